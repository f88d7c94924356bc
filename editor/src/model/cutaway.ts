import { Ray, Vector3 } from "three";
import type { Building, Part, Storey } from "./building";
import { UP } from "./frame";
import { type Section, sectionOf } from "./section";

export interface CutawayOptions {
  storey: number;
  /** Above the storey's floor. */
  height: number;
  ceilings: boolean;
  below: boolean;
}

export interface Hit {
  part: Part;
  point: Vector3;
  /** Absent on a cut face. */
  normal?: Vector3;
}

/** Lifts a room's floor clear of its slab and of the noise in the floor's points. */
export const FLOOR_LIFT = 0.02;
const LOWEST_CEILING = 1.5;
const STEP = 0.1;

/** What shows of one storey under the section. */
export class Cutaway {
  readonly storey: Storey;
  readonly z: number;
  readonly parts: Part[];
  readonly rooms: Part[];
  readonly sections = new Map<Part, Section>();

  constructor(
    readonly building: Building,
    readonly options: CutawayOptions,
  ) {
    this.storey = building.storeys[options.storey] ?? { name: "", floor: 0, top: 3 };
    // A hair off round heights, where sills and lintels lie.
    this.z = this.storey.floor + options.height + 0.0013;
    this.parts = building.parts.filter(
      (part) => this.isNear(part) && (options.ceilings || !this.isCeiling(part)),
    );
    this.rooms = this.parts.filter(
      ({ item, box }) => item.kind === "room" && box.max.z > this.storey.floor + STEP,
    );
    for (const part of this.parts) {
      if (part.item.kind !== "room" && part.box.max.z > this.z)
        this.sections.set(part, sectionOf(part.triangles, this.z));
    }
  }

  /** The first thing that a ray meets. A room is met at its floor. */
  pick(ray: Ray): Hit | undefined {
    const hits: Hit[] = [];
    for (const [part, { fill }] of this.sections) {
      if (ray.intersectsBox(part.box))
        hits.push(...meetings(ray, fill).map(({ point }) => ({ part, point })));
    }
    for (const part of this.parts) {
      if (!ray.intersectsBox(part.box)) continue;
      const isRoom = part.item.kind === "room";
      for (const { point, normal } of meetings(ray, part.triangles)) {
        if (point.z > this.z || (isRoom && normal.z > -0.5)) continue;
        hits.push({
          part,
          point: isRoom ? point.addScaledVector(ray.direction, -FLOOR_LIFT) : point,
          normal,
        });
      }
    }
    return hits.sort((a, b) => a.point.distanceTo(ray.origin) - b.point.distanceTo(ray.origin))[0];
  }

  /** The room of this storey at a place in plan, with its floor and ceiling there. */
  roomAt(place: Vector3): { room: Part; low: number; high: number } | undefined {
    for (const room of this.rooms) {
      const ray = new Ray(place.clone().setZ(room.box.min.z - 1), UP);
      const heights = ray.intersectsBox(room.box)
        ? meetings(ray, room.triangles).map(({ point }) => point.z)
        : [];
      if (heights.length > 1) return { room, low: Math.min(...heights), high: Math.max(...heights) };
    }
  }

  /** The part of one of some kinds whose axis passes nearest in plan, and the place on that axis. */
  nearest(place: Vector3, kinds: string[], reach: number): Hit | undefined {
    const flat = place.clone().setZ(0);
    let best: Hit | undefined;
    for (const part of this.building.parts) {
      const { item, axis, box } = part;
      if (!axis || !kinds.includes(item.kind)) continue;
      if (item.storey !== this.options.storey && (place.z < box.min.z || place.z > box.max.z)) continue;
      const point = axis.closestPointToPoint(flat, true, new Vector3());
      const gap = point.distanceTo(flat) - (item.kind === "wall" ? item.thickness / 2 : 0);
      if (gap < reach) [best, reach] = [{ part, point: point.setZ(place.z) }, gap];
    }
    return best;
  }

  private isNear({ item, box }: Part): boolean {
    if (box.min.z > this.z) return false;
    if (this.options.below || item.storey === this.options.storey) return true;
    return box.max.z > this.storey.floor + (item.kind === "slab" ? -STEP : STEP);
  }

  /** A pitched roof that the section passes through stands in for a wall, so it is not one. */
  private isCeiling({ item, box }: Part): boolean {
    if (item.kind !== "slab" || box.max.z < this.storey.floor + LOWEST_CEILING) return false;
    return box.max.z < this.z || box.max.z - box.min.z < item.thickness + STEP;
  }
}

function meetings(ray: Ray, triangles: Part["triangles"]): { point: Vector3; normal: Vector3 }[] {
  return triangles.flatMap((triangle) => {
    const point = ray.intersectTriangle(triangle.a, triangle.b, triangle.c, false, new Vector3());
    return point ? [{ point, normal: triangle.getNormal(new Vector3()) }] : [];
  });
}
