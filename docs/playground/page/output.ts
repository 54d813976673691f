// The ways in which text leaves the page.
import { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { byId, debounced } from "./dom.js";
import type { Source } from "./source.js";

const NOTICE_MILLISECONDS = 8000;
const clearSoon = debounced(
  () => byId("notice").replaceChildren(),
  () => NOTICE_MILLISECONDS,
);

/** Tells how an action went, for a few seconds. */
export function notify(message: string): void {
  byId("notice").textContent = message;
  clearSoon();
}

/** Shows a text in a dialog. CodeMirror draws only the lines in sight, so it may be large. */
export function showWhole(text: string): void {
  const dialog = byId<HTMLDialogElement>("whole");
  dialog.showModal();
  const view = new EditorView({
    parent: byId("rewritten"),
    doc: text,
    extensions: [
      lineNumbers(),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ "aria-label": "Rewritten text" }),
    ],
  });
  dialog.addEventListener("close", () => view.destroy(), { once: true });
}

/** Puts a text on the clipboard. `what` names it in the notice. */
export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(`Copied ${what}.`);
  } catch {
    notify(`The browser did not allow copying ${what}.`);
  }
}

/** Downloads a text under the name of its file, and with that file's line ends. */
export function save(text: string, { name = "rewritten.sexp", hasCrLf }: Source): void {
  const content = hasCrLf ? text.replaceAll("\n", "\r\n") : text;
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  anchor.download = name;
  anchor.click();
  URL.revokeObjectURL(anchor.href);
  notify(`Saving ${name} as UTF-8.`);
}
