// Turns a ray under the pointer into the place in the building that the user means.
import { Plane, type Ray, Vector3 } from "three";
import type { Cutaway, Hit } from "../model/cutaway";
import { offSquare, UP } from "../model/frame";

const CLICK_HEIGHT = 1.2;
const SNAP_ANGLE = (6 * Math.PI) / 180;
const WALL_SAMPLES = 8;

export function onLevel(ray: Ray, z: number): Vector3 | null {
  return ray.intersectPlane(new Plane(UP, -z), new Vector3());
}

/** Above the floor at a place in plan, and under the ceiling where that is low. */
function aboveFloor(cutaway: Cutaway, place: Vector3): Vector3 {
  const span = cutaway.roomAt(place);
  const floor = Math.max(span?.low ?? cutaway.storey.floor, cutaway.storey.floor - CLICK_HEIGHT / 2);
  return place.clone().setZ(floor + Math.min(CLICK_HEIGHT, ((span?.high ?? Infinity) - floor) * 0.6));
}

const isUpright = (hit?: Hit) => hit?.normal !== undefined && Math.abs(hit.normal.z) < 0.5;

/** In the wall that was clicked, or else above the floor. */
export function placeAt(cutaway: Cutaway, ray: Ray): Vector3 | undefined {
  const hit = cutaway.pick(ray);
  if (hit?.part.item.kind === "wall" && hit.normal && isUpright(hit)) {
    return hit.point.addScaledVector(hit.normal, -hit.part.item.thickness / 2);
  }
  const point = hit?.point ?? onLevel(ray, cutaway.storey.floor);
  if (!point) return undefined;
  const place = aboveFloor(cutaway, point);
  return hit?.part.axis ? (cutaway.nearest(place, ["wall"], 0.01)?.point ?? place) : place;
}

/** In the room whose floor or wall was clicked. */
export function placeInRoom(cutaway: Cutaway, ray: Ray): Vector3 | undefined {
  const hit = cutaway.pick(ray);
  if (hit?.normal && isUpright(hit)) hit.point.addScaledVector(hit.normal, 0.2);
  return hit && cutaway.roomAt(hit.point) && aboveFloor(cutaway, hit.point);
}

/** Turns a line from `from` onto the first of the building's directions that is near, in whole centimetres. */
export function snapped(from: Vector3, to: Vector3, directions: number[]): Vector3 {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const off =
    directions.map((direction) => offSquare(angle - direction)).find((turn) => Math.abs(turn) < SNAP_ANGLE) ??
    0;
  const length = Math.round(from.distanceTo(to) * Math.cos(off) * 100) / 100;
  return new Vector3(length, 0, 0).applyAxisAngle(UP, angle - off).add(from);
}

/** From floor to ceiling of the rooms that a line crosses, or else of the nearest room. */
export function wallHeights(cutaway: Cutaway, from: Vector3, to: Vector3): [number, number] {
  const spans = Array.from({ length: WALL_SAMPLES }, (_, i) =>
    cutaway.roomAt(from.clone().lerp(to, (i + 0.5) / WALL_SAMPLES)),
  ).filter((span) => span !== undefined);
  if (spans.length)
    return [Math.min(...spans.map(({ low }) => low)), Math.max(...spans.map(({ high }) => high))];
  const middle = from.clone().lerp(to, 0.5);
  const [nearest] = cutaway.rooms
    .map(({ box }) => box)
    .sort((a, b) => a.distanceToPoint(middle) - b.distanceToPoint(middle));
  return nearest ? [nearest.min.z, nearest.max.z] : [cutaway.storey.floor, cutaway.storey.top];
}
