import { byId } from "../dom";

export function askName(current: string, take: (name: string) => void): void {
  const dialog = byId<HTMLDialogElement>("name-dialog");
  const input = byId<HTMLInputElement>("room-name");
  byId("name-cancel").onclick = () => dialog.close();
  byId("name-form").onsubmit = (event) => {
    event.preventDefault();
    dialog.close();
    const name = input.value.trim();
    if (name && name !== current) take(name);
  };
  input.value = current;
  dialog.showModal();
  input.select();
}
