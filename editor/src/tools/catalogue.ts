import type { Edit } from "../server/documents";

export type ToolName = "select" | Edit["kind"];

export interface Tool {
  label: string;
  key: string;
  hint: string;
  icon: string;
  /** Starts a group in the toolbar. */
  heading?: string;
  /** Sizes that the user may set, in metres. */
  sizes?: Record<string, number>;
}

export const TOOLS: Record<ToolName, Tool> = {
  select: {
    label: "Select",
    key: "v",
    hint: "Click an element to see its sizes and accuracy.",
    icon: "M5 3v13l3.6-3.4 2.2 4.6 2-1-2.2-4.4H15.5z",
  },
  inside: {
    heading: "Rooms",
    label: "Inside",
    key: "i",
    hint: "Click a place that must be part of a room.",
    icon: "M3.5 3.5h13v13h-13zM7 10h6M10 7v6",
  },
  outside: {
    label: "Outside",
    key: "o",
    hint: "Click a place that must not be part of a room.",
    icon: "M3.5 3.5h6v7h7v6h-13zM13 3.5l4 4M17 3.5l-4 4",
  },
  merge_rooms: {
    label: "Merge rooms",
    key: "m",
    hint: "Click one room, then the other.",
    icon: "M2.5 4.5h15v11h-15zM10 4.5v2M10 13.5v2M6 10h8M8 8l-2 2 2 2M12 8l2 2-2 2",
  },
  name_room: {
    label: "Name room",
    key: "n",
    hint: "Click the room to name.",
    icon: "M5 16 10 4l5 12M6.7 12h6.6",
  },
  add_wall: {
    heading: "Walls",
    label: "Draw wall",
    key: "w",
    hint: "Click both ends, or drag. Alt turns snapping off.",
    icon: "M3.5 16.5l1-4 9-9 3 3-9 9zM11.5 5.5l3 3",
    sizes: { thickness: 0.2 },
  },
  wall: {
    label: "Force wall",
    key: "k",
    hint: "Click a place that must be in a wall.",
    icon: "M2.5 5.5h15v9h-15zM2.5 10h15M10 5.5V10M6.5 10v4.5M13.5 10v4.5",
  },
  no_wall: {
    label: "Remove wall",
    key: "x",
    hint: "Click the wall that must go.",
    icon: "M6 6.5H2.5v7H6M14 6.5h3.5v7H14M7.5 7.5l5 5M12.5 7.5l-5 5",
  },
  add_door: {
    heading: "Openings",
    label: "Add door",
    key: "d",
    hint: "Click a wall at the door's middle.",
    icon: "M2 16.5h3.5v-11a10 11 0 0 1 10 11H18",
    sizes: { width: 0.9, height: 2.1 },
  },
  add_window: {
    label: "Add window",
    key: "g",
    hint: "Click a wall at the window's middle.",
    icon: "M4.5 3.5h11v13h-11zM10 3.5v13M4.5 10h11",
    sizes: { width: 1.2, height: 1.2, sill: 0.9 },
  },
  remove_opening: {
    label: "Remove opening",
    key: "r",
    hint: "Click a door, window or passage.",
    icon: "M2 16.5h3v-13h10v13h3M8 8l4 4M12 8l-4 4",
  },
};
