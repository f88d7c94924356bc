import { byId } from "../dom";
import { boundsOf, Building, type Part } from "../model/building";
import { Cutaway } from "../model/cutaway";
import { Frame } from "../model/frame";
import type { Report } from "../server/documents";
import type { ListedEdit } from "../server/session";
import { Cloud } from "./cloud";
import { drawAnnotations, drawScale, drawSketch, type Sketch } from "./overlay";
import type { Colouring } from "./palette";
import { Solids } from "./solids";
import { type View, Viewport } from "./viewport";

export interface Display {
  view: View;
  storey: number;
  heights: Record<View, number>;
  colouring: Colouring;
  cloud: boolean;
  labels: boolean;
  ceilings: boolean;
  below: boolean;
}

/** Keeps the picture in step with the model, the display settings and the selection. */
export class Stage {
  readonly display: Display = {
    view: "3d",
    storey: 0,
    heights: { plan: 1.2, "3d": 1.8 },
    colouring: "room",
    cloud: true,
    labels: true,
    ceilings: false,
    below: false,
  };
  cutaway?: Cutaway;
  selected?: Part;
  private readonly solids = new Solids();
  private readonly cloud = new Cloud();
  readonly viewport = new Viewport(
    byId<HTMLCanvasElement>("canvas"),
    [...this.solids.objects, this.cloud.object],
    () => this.beforeDraw(),
  );
  private points?: ArrayBuffer;
  private edits: ListedEdit[] = [];
  private sketch?: Sketch;

  constructor(private readonly onChange: () => void) {}

  setModel(report: Report, points: ArrayBuffer): void {
    // The first model's frame stays, so that an edit does not move the picture.
    const frame = this.cutaway?.building.frame;
    const building = new Building(report, frame ?? new Frame(report));
    this.points = points;
    this.selected = undefined;
    this.cut(building);
    if (!frame) this.fit();
  }

  set(changes: Partial<Display>): void {
    const turned = changes.view && changes.view !== this.display.view;
    Object.assign(this.display, changes);
    this.viewport.view = this.display.view;
    if (this.cutaway) this.cut(this.cutaway.building);
    if (turned || "below" in changes) this.fit();
    this.onChange();
  }

  select(part: Part | undefined): void {
    if (part === this.selected || !this.cutaway) return;
    this.selected = part;
    this.solids.show(this.cutaway, this.display.colouring, part);
    this.viewport.redraw();
    this.onChange();
  }

  fit(): void {
    if (!this.cutaway) return;
    const box = boundsOf(this.cutaway.parts);
    box.max.z = Math.min(box.max.z, this.cutaway.z);
    this.viewport.fit(box);
  }

  showEdits(edits: ListedEdit[]): void {
    this.edits = edits;
    if (this.cutaway) drawAnnotations(this.viewport, this.cutaway, edits, this.display.labels);
  }

  showSketch(sketch?: Sketch): void {
    this.sketch = sketch;
    drawSketch(this.viewport, sketch);
  }

  private cut(building: Building): void {
    const { display } = this;
    display.storey = Math.max(0, Math.min(display.storey, building.storeys.length - 1));
    this.cutaway = new Cutaway(building, { ...display, height: display.heights[display.view] });
    this.solids.show(this.cutaway, display.colouring, this.selected);
    this.cloud.object.visible = display.cloud;
    if (this.points && display.cloud) this.cloud.show(this.points, this.cutaway, display.colouring);
    this.viewport.redraw();
  }

  private beforeDraw(): void {
    this.cloud.thin(this.viewport.moving);
    this.showEdits(this.edits);
    this.showSketch(this.sketch);
    if (this.cutaway) drawScale(this.viewport);
  }
}
