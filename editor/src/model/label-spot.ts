import { Line3, Vector3 } from "three";
import type { Part } from "./building";
import type { Frame } from "./frame";

const STEPS = 12;

function clearance(point: Vector3, edges: Line3[]): number {
  const nearest = new Vector3();
  let inside = false;
  let least = Infinity;
  for (const edge of edges) {
    const { start: a, end: b } = edge;
    if (a.y > point.y !== b.y > point.y && point.x < a.x + ((point.y - a.y) * (b.x - a.x)) / (b.y - a.y))
      inside = !inside;
    least = Math.min(least, edge.closestPointToPoint(point, true, nearest).distanceTo(point));
  }
  return inside ? least : -least;
}

/** A place on a room's floor that is far from its walls and near its middle, and the free radius there. */
export function labelSpot({ item, box }: Part, frame: Frame): { at: Vector3; radius: number } {
  const rings =
    item.kind === "room" ? item.outline.flat().map((ring) => ring.map((corner) => frame.toView(corner))) : [];
  const edges = rings.flatMap((ring) =>
    ring.map((corner, i) => new Line3(corner, ring[(i + 1) % ring.length])),
  );
  const middle = box.getCenter(new Vector3()).setZ(box.min.z);
  const step = box.getSize(new Vector3()).divideScalar(STEPS);
  let best = { at: middle, radius: 0, score: -Infinity };
  for (let i = 1; i < STEPS; i++) {
    for (let j = 1; j < STEPS; j++) {
      const at = new Vector3(i, j, 0).multiply(step).add(box.min);
      const radius = clearance(at, edges);
      const score = radius - 0.05 * at.distanceTo(middle);
      if (score > best.score) best = { at, radius, score };
    }
  }
  return best;
}
