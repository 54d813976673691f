// Connects the panes. The tree and the search have a worker each, so a slow pattern stalls neither
// the text nor the tree, and the next keystroke ends it.
import type { DialectName } from "immutable-sexpr";
import type { Query } from "../worker/search.js";
import { DIALECT_NAMES, dialectOfFile } from "../../../src/dialects/registry.js";
import { byId, debounced, element, errorBlock } from "./dom.js";
import { Editor } from "./editor.js";
import { EXAMPLE } from "./example.js";
import { LineList } from "./line-list.js";
import { Remote } from "./remote.js";
import { drawDiff, drawFaults, drawMatches } from "./results.js";
import { TreeView } from "./tree-view.js";

const dialectField = byId<HTMLSelectElement>("dialect");
const fileField = byId<HTMLInputElement>("file");
const patternField = byId<HTMLTextAreaElement>("pattern");
const templateField = byId<HTMLTextAreaElement>("template");

const outline = new Remote();
const searcher = new Remote();
/** Apart from the others, so that typing does not cancel the opening of a file. */
const decoder = new Remote();
const editor = new Editor(byId("editor"), {
  edit: textChanged,
  move: () => revealSoon(),
  dialect: () => dialect(),
});
const tree = new TreeView(byId("tree"), outline, editor);
const faultList = new LineList(byId("faults"));
const matchList = new LineList(byId("matches"));
const diffList = new LineList(byId("diff"));

/** Each run copies the whole text, so a large one waits for a pause in the typing. */
const pause = (): number => (editor.length() > 200_000 ? 250 : 30);
const readSoon = debounced(read, pause);
const searchSoon = debounced(search, pause);
const revealSoon = debounced(reveal, () => 30);

const dialect = (): DialectName => dialectField.value as DialectName;

/** Whether the text has changed since it was last parsed. */
let unread = true;

// An answer about an older text or pattern is never drawn, because a change cancels its call.
function textChanged(): void {
  unread = true;
  outline.cancel();
  readSoon();
  queryChanged();
}

function queryChanged(): void {
  searcher.cancel();
  byId("results").ariaBusy = "true";
  searchSoon();
}

async function reveal(): Promise<void> {
  if (!unread) await tree.reveal(editor.selection());
}

async function read(): Promise<void> {
  try {
    const { faults, summary } = await outline.call("read", editor.text(), dialect());
    editor.underline(faults);
    editor.keepingCaret(() => faultList.show(drawFaults(faults, editor)));
    byId("summary").textContent = summary;
  } catch (error) {
    editor.underline([]);
    editor.keepingCaret(() => faultList.show([errorBlock(error)]));
    byId("summary").textContent = "";
  }
  unread = false;
  await reveal();
}

async function search(): Promise<void> {
  const query = { text: editor.text(), dialect: dialect(), pattern: patternField.value };
  const found = await showMatches(query);
  await showDiff(query, found ? templateField.value : "");
  byId("results").ariaBusy = "false";
}

/** Tells whether there is a pattern that works. */
async function showMatches(query: Query): Promise<boolean> {
  let message = element("p", "tally", "Type a pattern to see its matches.");
  try {
    if (query.pattern.trim() !== "") {
      const matches = await searcher.call("findMatches", query);
      const captures = matches.listed.flatMap((match) => match.captures);
      editor.highlight(
        matches.spans,
        captures.flatMap((capture) => capture.spans),
      );
      matchList.show(drawMatches(matches, editor));
      return true;
    }
  } catch (error) {
    message = errorBlock(error);
  }
  editor.highlight([], []);
  matchList.show([message]);
  return false;
}

async function showDiff(query: Query, template: string): Promise<void> {
  let content = [element("p", "tally", "Type a pattern and a template to see the diff.")];
  try {
    if (template.trim() !== "") {
      content = drawDiff(await searcher.call("findDiff", query, template), editor);
    }
  } catch (error) {
    content = [errorBlock(error)];
  }
  diffList.show(content);
}

async function open(file: File | undefined): Promise<void> {
  if (file === undefined) return;
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const { text, fault } = await decoder.call("decode", bytes);
    dialectField.value = dialectOfFile(file.name) ?? dialect();
    editor.load(text);
    byId("name").textContent = fault === undefined ? file.name : `${file.name}: ${fault}`;
  } catch (error) {
    faultList.show([errorBlock(error)]);
  }
}

dialectField.addEventListener("change", textChanged);
patternField.addEventListener("input", queryChanged);
templateField.addEventListener("input", queryChanged);
byId("open").addEventListener("click", () => fileField.click());
fileField.addEventListener("change", () => {
  void open(fileField.files?.[0]);
  // Choosing the same file again must count as a change.
  fileField.value = "";
});
addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});
addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (file !== undefined) event.preventDefault();
  void open(file);
});

for (const name of DIALECT_NAMES) dialectField.add(new Option(name));
dialectField.value = EXAMPLE.dialect;
patternField.value = EXAMPLE.pattern;
templateField.value = EXAMPLE.template;
editor.load(EXAMPLE.text, EXAMPLE.caret);
