import { displayPanel } from "./panels/display";
import { downloadMenu } from "./panels/downloads";
import { editList } from "./panels/edit-list";
import { showInspector } from "./panels/inspector";
import { showBlocker, statusPanel } from "./panels/status";
import { toolbar } from "./panels/toolbar";
import { messageOf } from "./server/api";
import { Session } from "./server/session";
import { listenForShortcuts } from "./shortcuts";
import { Pointer } from "./tools/pointer";
import { Stage } from "./view/stage";

function start(): void {
  const stage = new Stage(update);
  const session = new Session(update, (report, points) => stage.setModel(report, points));
  const pointer = new Pointer(stage, (edit) => session.add(edit), update);
  const panels = [
    toolbar(pointer),
    displayPanel(stage),
    editList(session),
    statusPanel(session),
    downloadMenu(session),
  ];

  function update(): void {
    for (const updatePanel of panels) updatePanel();
    stage.viewport.lendLeftButton(pointer.tool === "add_wall");
    stage.showEdits(session.listed);
    if (stage.cutaway) showInspector(stage.cutaway, stage.selected);
  }

  listenForShortcuts(session, stage, pointer);
  update();
  void session.run();
}

try {
  start();
} catch (error) {
  showBlocker("The editor cannot start", `It needs a browser with WebGL 2. ${messageOf(error)}`);
}
