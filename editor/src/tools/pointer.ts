import { type Ray, Vector3 } from "three";
import { byId } from "../dom";
import type { Cutaway } from "../model/cutaway";
import { askName } from "../panels/name-dialog";
import type { Edit } from "../server/documents";
import type { Stage } from "../view/stage";
import { type ToolName, TOOLS } from "./catalogue";
import { onLevel, placeAt, placeInRoom, snapped, wallHeights } from "./placing";

const DRAG_PIXELS = 5;
const REACH_PIXELS = 10;
const SHORTEST_WALL = 0.1;

/** Turns clicks and drags in the view into selections and edits. */
export class Pointer {
  tool: ToolName = "select";
  sizes: Record<string, number> = {};
  /** Why the last click did nothing. */
  miss?: string;
  private start?: Vector3;
  private press?: PointerEvent;

  constructor(
    private readonly stage: Stage,
    private readonly onEdit: (edit: Edit) => void,
    private readonly onChange: () => void,
  ) {
    const { canvas } = stage.viewport;
    canvas.addEventListener("pointerdown", (event) => this.down(event));
    canvas.addEventListener("pointermove", (event) => this.move(event));
    canvas.addEventListener("pointerup", (event) => this.up(event));
  }

  choose(tool: ToolName): void {
    this.tool = tool;
    this.sizes = TOOLS[tool].sizes ?? {};
    this.miss = undefined;
    this.dropSketch();
    this.onChange();
  }

  /** Backs out by one step: the sketch, then the tool, then the selection. */
  escape(): void {
    if (this.start) this.dropSketch();
    else if (this.tool !== "select") this.choose("select");
    else this.stage.select(undefined);
  }

  private dropSketch(): void {
    this.start = undefined;
    this.stage.showSketch();
  }

  private down(event: PointerEvent): void {
    this.press = event.button === 0 ? event : undefined;
    if (this.press && this.tool === "add_wall") this.start ??= this.wallEnd(event);
  }

  private move(event: PointerEvent): void {
    const { cutaway, viewport } = this.stage;
    const place = cutaway && onLevel(viewport.rayAt(event), cutaway.storey.floor);
    if (!place) return;
    const [x, y] = cutaway.building.frame.toModel(place);
    byId("position").textContent = `x ${x.toFixed(3)}  y ${y.toFixed(3)}`;
    const drawing = this.tool === "add_wall";
    const to = drawing ? this.wallEnd(event) : place;
    if (this.start && to)
      this.stage.showSketch({ from: this.start, to, thickness: drawing ? this.sizes.thickness : undefined });
  }

  private up(event: PointerEvent): void {
    const { press, stage } = this;
    this.press = undefined;
    if (!press || !stage.cutaway) return;
    if (this.tool === "add_wall") return this.endWall(stage.cutaway, event);
    if (Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > DRAG_PIXELS) return;
    this.miss = this.click(stage.cutaway, stage.viewport.rayAt(event));
    this.onChange();
  }

  /** Walls are drawn on the section, where the cut walls that they meet are seen. */
  private wallEnd(event: PointerEvent): Vector3 | undefined {
    const { cutaway, viewport } = this.stage;
    const place = cutaway && onLevel(viewport.rayAt(event), cutaway.z);
    if (!place) return undefined;
    return this.start && !event.altKey ? snapped(this.start, place, cutaway.building.directions) : place;
  }

  private endWall(cutaway: Cutaway, event: PointerEvent): void {
    const [start, end] = [this.start, this.wallEnd(event)];
    const shortest = Math.max(SHORTEST_WALL, DRAG_PIXELS / this.stage.viewport.pixelsPerMetre);
    if (!start || !end || start.distanceTo(end) < shortest) return;
    const { frame } = cutaway.building;
    const [low, high] = wallHeights(cutaway, start, end);
    const [from, to] = [frame.toModel(start.clone().setZ(low)), frame.toModel(end.setZ(high))];
    this.dropSketch();
    this.onEdit({
      kind: "add_wall",
      from: [from[0], from[1]],
      to: [to[0], to[1]],
      z: [from[2], to[2]],
      thickness: this.sizes.thickness,
    });
  }

  /** Returns why the click did nothing, if so. */
  private click(cutaway: Cutaway, ray: Ray): string | undefined {
    const kind = this.tool;
    if (kind === "select") return void this.stage.select(cutaway.pick(ray)?.part);
    if (kind === "merge_rooms" || kind === "name_room") return this.clickRoom(cutaway, ray);
    const place = placeAt(cutaway, ray);
    if (!place || kind === "add_wall") return undefined;
    const { frame } = cutaway.building;
    const reach = REACH_PIXELS / this.stage.viewport.pixelsPerMetre;
    const wall = cutaway.nearest(place, ["wall"], reach);
    if (kind === "remove_opening") {
      const opening = cutaway.nearest(place, ["door", "window", "passage"], reach + 0.15);
      if (!opening) return "There is no opening there.";
      this.onEdit({ kind, at: frame.toModel(opening.part.box.getCenter(new Vector3())) });
    } else if (kind === "add_door" || kind === "add_window") {
      if (!wall) return "There is no wall there.";
      const { width, height, sill = 0 } = this.sizes;
      this.onEdit({
        kind,
        at: frame.toModel(wall.point.setZ(cutaway.storey.floor + sill + height / 2)),
        width,
        height,
      });
    } else {
      this.onEdit({ kind, at: frame.toModel(kind === "no_wall" && wall ? wall.point : place) });
    }
  }

  private clickRoom(cutaway: Cutaway, ray: Ray): string | undefined {
    const place = placeInRoom(cutaway, ray);
    const room = place && cutaway.roomAt(place)?.room;
    if (!room) return "There is no room there.";
    const { frame } = cutaway.building;
    const at = frame.toModel(place);
    if (this.tool === "name_room") {
      askName(room.item.name, (name) => this.onEdit({ kind: "name_room", at, name }));
    } else if (!this.start) {
      this.start = place;
      this.stage.showSketch({ from: place, to: place });
    } else if (room.box.containsPoint(this.start) && cutaway.roomAt(this.start)?.room === room) {
      return "That is the same room.";
    } else {
      this.onEdit({ kind: "merge_rooms", at: frame.toModel(this.start), with: at });
      this.dropSketch();
    }
  }
}
