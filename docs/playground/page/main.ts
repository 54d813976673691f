// Connects the panes. The tree and the search have a worker each, so a slow pattern stalls neither
// the text nor the tree, and the next keystroke ends it.
import type { DialectName } from "immutable-sexpr";
import type { Query } from "../worker/search.js";
import { DIALECT_NAMES, dialectOfFile } from "../../../src/dialects/registry.js";
import { byId, debounced, element, errorBlock } from "./dom.js";
import { Editor } from "./editor.js";
import { EXAMPLE, EXAMPLE_CARET } from "./example.js";
import { LineList } from "./line-list.js";
import { copy, notify, save, showWhole } from "./output.js";
import { Remote } from "./remote.js";
import { drawDiff, drawFaults, drawMatches } from "./results.js";
import { TreeView } from "./tree-view.js";
import { keep, keptWork, linkedWork, linkTo, type Work } from "./work.js";

const dialectField = byId<HTMLSelectElement>("dialect");
const fileField = byId<HTMLInputElement>("file");
const patternField = byId<HTMLTextAreaElement>("pattern");
const templateField = byId<HTMLTextAreaElement>("template");
const actions = byId<HTMLFieldSetElement>("actions");

const outline = new Remote();
const searcher = new Remote();
/** Apart from the others, so that typing does not cancel the opening of a file. */
const decoder = new Remote();
const editor = new Editor(byId("editor"), {
  edit: textChanged,
  move: () => revealSoon(),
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
const keepSoon = debounced(keepWork, () => 500);

const dialect = (): DialectName => editor.source().dialect;

/** Whether the text has changed since it was last parsed. */
let unread = true;
/** The text after the rewrite. The actions on it are disabled while it is out of date. */
let rewritten = "";

// An answer about an older text or pattern is never drawn, because a change cancels its call.
function textChanged(): void {
  const { name = "", fault } = editor.source();
  byId("name").textContent = fault === undefined ? name : `${name}: ${fault}`;
  dialectField.value = dialect();
  unread = true;
  outline.cancel();
  readSoon();
  queryChanged();
}

function queryChanged(): void {
  searcher.cancel();
  byId("results").ariaBusy = "true";
  actions.disabled = true;
  notify("");
  searchSoon();
  keepSoon();
}

function currentWork(): Work {
  const [pattern, template] = [patternField.value, templateField.value];
  return { text: editor.text(), source: editor.source(), pattern, template };
}

function keepWork(): void {
  if (!keep(currentWork())) notify("The browser cannot store this text, so a reload will lose it.");
}

function loadWork(work: Work, options?: Parameters<Editor["load"]>[2]): void {
  patternField.value = work.pattern;
  templateField.value = work.template;
  editor.load(work.text, work.source, options);
}

function followLink(): void {
  if (location.hash === "") return;
  try {
    loadWork(linkedWork(location.hash));
  } catch {
    notify("This link is damaged, or was cut short.");
  }
  // A reload must bring back later edits, and not the link's text.
  history.replaceState(null, "", location.pathname + location.search);
}

async function copyLink(): Promise<void> {
  const link = linkTo(currentWork());
  if (link === undefined) notify("The text is too long for a link.");
  else await copy(link, "a link to this text, pattern and template");
}

function applyRewrite(): void {
  editor.load(rewritten, editor.source(), { caret: editor.selection().from });
  editor.focus();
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
  if (await showMatches(query)) await showDiff(query, templateField.value);
  else diffList.show([element("p", "tally", "Type a pattern and a template to see the diff.")]);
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
  try {
    const diff = await searcher.call("findDiff", query, template);
    diffList.show(drawDiff(diff, editor));
    rewritten = diff.rewritten;
    actions.disabled = false;
  } catch (error) {
    diffList.show([errorBlock(error)]);
  }
}

async function open(file: File | undefined): Promise<void> {
  if (file === undefined) return;
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const { text, fault } = await decoder.call("decode", bytes);
    const { name } = file;
    const hasCrLf = text[text.indexOf("\n") - 1] === "\r";
    editor.load(text, { dialect: dialectOfFile(name) ?? dialect(), name, fault, hasCrLf });
  } catch (error) {
    faultList.show([errorBlock(error)]);
  }
}

dialectField.addEventListener("change", () => editor.setDialect(dialectField.value as DialectName));
patternField.addEventListener("input", queryChanged);
templateField.addEventListener("input", queryChanged);
byId("link").addEventListener("click", copyLink);
byId("view").addEventListener("click", () => showWhole(rewritten));
byId("copy").addEventListener("click", () => copy(rewritten, "the rewritten text"));
byId("save").addEventListener("click", () => save(rewritten, editor.source()));
byId("apply").addEventListener("click", applyRewrite);
byId("close").addEventListener("click", () => byId<HTMLDialogElement>("whole").close());
addEventListener("hashchange", followLink);
addEventListener("pagehide", keepWork);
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
const kept = keptWork();
loadWork(kept ?? EXAMPLE, { caret: kept ? 0 : EXAMPLE_CARET, undoable: false });
followLink();
