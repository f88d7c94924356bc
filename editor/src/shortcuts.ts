import type { Session } from "./server/session";
import { type ToolName, TOOLS } from "./tools/catalogue";
import type { Pointer } from "./tools/pointer";
import type { Stage } from "./view/stage";

export function listenForShortcuts(session: Session, stage: Stage, pointer: Pointer): void {
  const plain: Record<string, () => void> = {
    escape: () => pointer.escape(),
    f: () => stage.fit(),
    "2": () => stage.set({ view: "plan" }),
    "3": () => stage.set({ view: "3d" }),
    pageup: () => stage.set({ storey: stage.display.storey + 1 }),
    pagedown: () => stage.set({ storey: stage.display.storey - 1 }),
  };
  for (const [name, { key }] of Object.entries(TOOLS)) plain[key] = () => pointer.choose(name as ToolName);
  addEventListener("keydown", (event) => {
    if (event.altKey || document.querySelector("dialog[open], :popover-open, input[type=number]:focus"))
      return;
    const withControl: typeof plain = {
      z: () => (event.shiftKey ? session.redo() : session.undo()),
      y: () => session.redo(),
    };
    const action = (event.ctrlKey || event.metaKey ? withControl : plain)[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
