import type { Vector2, Vector3 } from "three";
import { byId, svg } from "../dom";
import type { Part } from "../model/building";
import type { Cutaway } from "../model/cutaway";
import { labelSpot } from "../model/label-spot";
import type { Edit, XYZ } from "../server/documents";
import type { ListedEdit } from "../server/session";
import { metres, squareMetres } from "../units";
import type { Viewport } from "./viewport";

/** What a tool has drawn so far. A thickness makes it a wall. */
export interface Sketch {
  from: Vector3;
  to: Vector3;
  thickness?: number;
}

const LETTER_PIXELS = 6.6;
const LEAST_LABEL_RADIUS = 13;
const PIN_CLEARANCE = 27;
const spots = new WeakMap<Part, ReturnType<typeof labelSpot>>();

const line = (a: Vector2, b: Vector2, attributes = {}) =>
  svg("line", { x1: a.x, y1: a.y, x2: b.x, y2: b.y, ...attributes });
const moved = ({ x, y }: Vector2) => `translate(${x.toFixed(1)} ${y.toFixed(1)})`;

function roomLabel(room: Part, cutaway: Cutaway, viewport: Viewport, pins: Vector2[]): SVGElement[] {
  const spot = spots.get(room) ?? labelSpot(room, cutaway.building.frame);
  spots.set(room, spot);
  const at = viewport.toScreen(spot.at.clone().setZ(Math.min(cutaway.z, spot.at.z + 1)));
  const radius = spot.radius * viewport.pixelsPerMetre;
  if (room.item.kind !== "room" || radius < LEAST_LABEL_RADIUS || !viewport.shows(at)) return [];
  const letters = [...room.item.name];
  const most = Math.max(
    10,
    Math.floor(((room.box.max.x - room.box.min.x) * viewport.pixelsPerMetre) / LETTER_PIXELS),
  );
  const name = letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : room.item.name;
  const covering = pins.find(({ x, y }) => Math.abs(x - at.x) < 50 && Math.abs(y - at.y) < PIN_CLEARANCE);
  if (covering) at.y = covering.y - PIN_CLEARANCE;
  const area = svg("text", { y: 12, class: "area" }, squareMetres(room.item.area));
  return [svg("g", { class: "label", transform: moved(at) }, svg("text", { y: -3 }, name), area)];
}

function placesOf(edit: Edit, level: number): XYZ[] {
  if (edit.kind === "merge_rooms") return [edit.at, edit.with];
  if (edit.kind !== "add_wall") return [edit.at];
  const z = Math.min(Math.max(level, edit.z[0] + 0.01), edit.z[1] - 0.01);
  return [
    [...edit.from, z],
    [...edit.to, z],
  ];
}

interface Marker extends ListedEdit {
  from: Vector2;
  to: Vector2;
  pin: Vector2;
}

/** Empty for an edit on another storey. */
function markerOf(listed: ListedEdit, cutaway: Cutaway, viewport: Viewport): Marker[] {
  const { frame } = cutaway.building;
  const places = placesOf(listed.edit, cutaway.z + frame.origin.z).map((place) => frame.toView(place));
  if (places.every(({ z }) => z < cutaway.storey.floor || z > cutaway.storey.top)) return [];
  const [from, to = from] = places.map((place) => viewport.toScreen(place));
  return [{ ...listed, from, to, pin: from.clone().lerp(to, 0.5) }];
}

function drawn({ from, to, pin, number, applied, blamed }: Marker): SVGElement {
  const head = svg(
    "g",
    { transform: moved(pin) },
    svg("circle", { r: 9.5 }),
    svg("text", { y: 4 }, String(number)),
  );
  return svg(
    "g",
    { class: `marker${blamed ? " blamed" : ""}${applied ? "" : " unapplied"}` },
    line(from, to),
    head,
  );
}

/** Room labels and the edits' markers. */
export function drawAnnotations(
  viewport: Viewport,
  cutaway: Cutaway,
  edits: ListedEdit[],
  labels: boolean,
): void {
  const rooms = labels ? cutaway.rooms.filter((room) => room.item.storey === cutaway.options.storey) : [];
  const markers = edits.flatMap((edit) => markerOf(edit, cutaway, viewport));
  const pins = markers.map(({ pin }) => pin);
  byId("annotations").replaceChildren(
    ...rooms.flatMap((room) => roomLabel(room, cutaway, viewport, pins)),
    ...markers.map(drawn),
  );
}

export function drawSketch(viewport: Viewport, sketch?: Sketch): void {
  const group = byId("sketch");
  group.replaceChildren();
  if (!sketch) return;
  const [from, to] = [viewport.toScreen(sketch.from), viewport.toScreen(sketch.to)];
  group.append(line(from, to), ...[from, to].map(({ x, y }) => svg("circle", { cx: x, cy: y, r: 3.5 })));
  if (!sketch.thickness) return;
  group.prepend(
    line(from, to, { class: "body", "stroke-width": sketch.thickness * viewport.pixelsPerMetre }),
  );
  group.append(svg("text", { x: to.x + 16, y: to.y - 14 }, metres(sketch.from.distanceTo(sketch.to))));
}

export function drawScale({ pixelsPerMetre }: Viewport): void {
  const power = 10 ** Math.floor(Math.log10(110 / pixelsPerMetre));
  const length = power * ([5, 2].find((step) => step * power * pixelsPerMetre <= 110) ?? 1);
  byId("scale").style.width = `${length * pixelsPerMetre}px`;
  byId("scale").textContent = `${Number(length.toPrecision(1))} m`;
}
