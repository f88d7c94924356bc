import { Triangle, Vector3 } from "three";

type Segment = [Vector3, Vector3];

export interface Section {
  outline: Segment[];
  fill: Triangle[];
}

function crossing({ a, b, c }: Triangle, z: number): Segment | undefined {
  let rising, falling;
  for (const [from, to] of [
    [a, b],
    [b, c],
    [c, a],
  ]) {
    if (from.z < z && to.z >= z) rising = from.clone().lerp(to, (z - from.z) / (to.z - from.z));
    if (to.z < z && from.z >= z) falling = to.clone().lerp(from, (z - to.z) / (from.z - to.z));
  }
  return rising && falling && [falling, rising];
}

const pointAtX = ([a, b]: Segment, x: number) => a.clone().lerp(b, (x - a.x) / (b.x - a.x));

/** Fills strip by strip, by winding number, so holes and touching pieces need no loops to be traced. */
function fill(outline: Segment[]): Triangle[] {
  const stops = [...new Set(outline.flat().map((point) => point.x))].sort((a, b) => a - b);
  const triangles: Triangle[] = [];
  for (let i = 1; i < stops.length; i++) {
    const [left, right] = [stops[i - 1], stops[i]];
    if (right - left < 1e-5) continue;
    const middle = (left + right) / 2;
    const edges = outline
      .filter(([a, b]) => a.x < middle !== b.x < middle)
      .map((edge) => ({
        left: pointAtX(edge, left),
        right: pointAtX(edge, right),
        turn: Math.sign(edge[1].x - edge[0].x),
      }))
      .sort((a, b) => a.left.y + a.right.y - b.left.y - b.right.y);
    let winding = 0;
    for (let e = 1; e < edges.length; e++) {
      const [low, high] = [edges[e - 1], edges[e]];
      winding += low.turn;
      if (winding)
        triangles.push(
          new Triangle(low.left, low.right, high.right),
          new Triangle(low.left, high.right, high.left),
        );
    }
  }
  return triangles;
}

/** The cut through a closed mesh at a height. */
export function sectionOf(triangles: Triangle[], z: number): Section {
  const outline = triangles
    .map((triangle) => crossing(triangle, z))
    .filter((segment) => segment !== undefined);
  return { outline, fill: fill(outline) };
}
