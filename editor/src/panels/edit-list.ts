import { button, byId, html, icon } from "../dom";
import type { Edit } from "../server/documents";
import type { ListedEdit, Session } from "../server/session";
import { TOOLS } from "../tools/catalogue";
import { metres } from "../units";

function detailOf(edit: Edit): string {
  if (edit.kind === "name_room") return edit.name;
  if (edit.kind === "add_wall")
    return metres(Math.hypot(edit.to[0] - edit.from[0], edit.to[1] - edit.from[1]));
  if ("width" in edit && edit.width && edit.height)
    return `${edit.width.toFixed(2)} × ${metres(edit.height)}`;
  return `${edit.at[0].toFixed(2)}, ${edit.at[1].toFixed(2)}`;
}

function row(listed: ListedEdit, session: Session): HTMLElement {
  const { edit, number, applied, blamed } = listed;
  const remove = button(
    { class: "quiet", "aria-label": `Delete edit ${number}`, title: "Delete" },
    () => session.remove(listed),
    icon("M6 6l8 8M14 6l-8 8"),
  );
  const node = html(
    "li",
    {},
    html("b", {}, String(number)),
    html("span", {}, TOOLS[edit.kind].label),
    html("small", {}, applied ? detailOf(edit) : "not applied"),
    remove,
  );
  node.classList.toggle("blamed", blamed);
  node.classList.toggle("unapplied", !applied);
  return node;
}

/** The edits, their history and alpha. Returns what brings them up to date. */
export function editList(session: Session): () => void {
  const alpha = byId<HTMLInputElement>("alpha");
  alpha.onchange = () => {
    if (!alpha.reportValidity()) return;
    session.setAlpha(alpha.value ? alpha.valueAsNumber : undefined);
    alpha.blur();
  };
  byId("undo").onclick = () => session.undo();
  byId("redo").onclick = () => session.redo();
  let shown = "";
  return () => {
    const { listed } = session;
    byId<HTMLButtonElement>("undo").disabled = !session.past.length;
    byId<HTMLButtonElement>("redo").disabled = !session.future.length;
    if (!session.busy && document.activeElement !== alpha) alpha.value = String(session.file.alpha ?? "");
    // Rows that are rebuilt under a pressed button lose its click.
    if (shown === JSON.stringify(listed)) return;
    shown = JSON.stringify(listed);
    byId("edits").replaceChildren(...listed.map((edit) => row(edit, session)));
    byId("no-edits").hidden = listed.length > 0;
  };
}
