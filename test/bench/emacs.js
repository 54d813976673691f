// Indentation on real Lisp code, with Emacs as the judge.
import { indent, prettyForms, reprint, SList } from "immutable-sexpr";
import { pattern, rewrite, rule } from "immutable-sexpr/query";
import { areNew, CODEMODS } from "../support/codemods.js";
import { hasEmacs } from "../support/emacs.js";
import { commentsIn } from "./comments.js";
import { judged, lispCorpus } from "./lisp-corpus.js";
import { printTable } from "./spawn.js";

const MOST_CHANGED_BY_INDENT = { elisp: 1, scheme: 1, "common-lisp": 3 };
const MOST_MOVED_BY_EMACS = 2;

const parse = ({ text, dialect }) => SList.parse(text, { dialect });
const isCode = (line) => /^\s*[^\s;]/.test(line);
const codeLines = (text) => text.split("\n").filter(isCode);
const withoutTabs = (line) => line.replace(/^\t+/, (tabs) => " ".repeat(8 * tabs.length));
const count = (flags) => flags.filter(Boolean).length;
const percent = (flags) => (100 * count(flags)) / Math.max(flags.length, 1);
const verdict = (isMet) => (isMet ? "met" : "MISSED");

/** For each code line, whether it differs in a text that has the same lines. */
function areMoved(text, indented) {
  const after = codeLines(indented);
  return codeLines(text).map((line, index) => line !== after[index]);
}

/** For each code line, whether it is inside a `loop` of Common Lisp, which keeps its shape. */
function areInLoop(root, { text, dialect }) {
  const loops = dialect === "common-lisp" ? [...root.nodes()] : [];
  const spans = loops
    .filter((node) => node.isList() && node.head() === "loop")
    .map((node) => [node.location().offset(), node.location().endOffset()]);
  return [...text.matchAll(/[^\n]+/g)]
    .filter(([line]) => isCode(line))
    .map(({ index }) => spans.some(([start, end]) => start < index && index < end));
}

function movedByIndent(file) {
  const root = parse(file);
  const isInLoop = areInLoop(root, file);
  return areMoved(file.text, indent(root)).filter((_, line) => !isInLoop[line]);
}

function reportIndent(groups) {
  const rows = groups.map(({ name, files, indented, unreadable }) => {
    const lines = indented.flatMap(movedByIndent);
    const shares = [percent(files.flatMap(movedByIndent)), percent(lines)];
    const most = MOST_CHANGED_BY_INDENT[files[0].dialect];
    const judgement = [most, verdict(shares[1] <= most)];
    const sizes = [files.length, unreadable, lines.length];
    return [name, ...sizes, ...shares.map((share) => share.toFixed(2)), ...judgement];
  });
  printTable(
    "Per cent of code lines that indent changes",
    ["Folder", "Files", "Unreadable", "Lines", "As shipped", "After Emacs", "At most", ""],
    rows,
  );
}

function reportFormat(groups) {
  const rows = groups.map(({ name, indented }) => {
    const formatted = indented.map((file) => {
      return { ...file, text: prettyForms(parse(file), { dialect: file.dialect }) };
    });
    const changed = indented.flatMap(({ text }, index) =>
      areNew(codeLines(formatted[index].text), codeLines(text).map(withoutTabs)),
    );
    const moved = judged(formatted).flatMap((text, index) => areMoved(formatted[index].text, text));
    return [name, percent(changed).toFixed(1), percent(moved).toFixed(2)];
  });
  printTable("Per cent of code lines", ["Folder", "Changed by fmt", "Then moved by Emacs"], rows);
}

function applyCodemod(file, codemod) {
  const [from, to] = codemod[file.dialect];
  const root = parse(file);
  const edited = rewrite(root, rule(pattern(from, { dialect: file.dialect }), to));
  return { ...file, text: reprint(root, edited, { reindent: "aligned" }), before: file };
}

function reportCodemods(files) {
  const rows = Object.entries(CODEMODS).map(([name, codemod]) => {
    const edited = files
      .filter(({ dialect }) => dialect in codemod)
      .map((file) => applyCodemod(file, codemod))
      .filter(({ text, before }) => text !== before.text);
    const isChanged = edited.flatMap(({ text, before }) =>
      areNew(codeLines(before.text), codeLines(text)),
    );
    const isMoved = judged(edited).flatMap((text, index) => areMoved(edited[index].text, text));
    const changed = isMoved.filter((_, line) => isChanged[line]);
    const others = count(isMoved) - count(changed);
    const lost = count(edited.flatMap((file) => areNew(commentsIn(file), commentsIn(file.before))));
    const isMet = percent(changed) <= MOST_MOVED_BY_EMACS && lost === 0;
    const figures = [changed.length, percent(changed).toFixed(2), MOST_MOVED_BY_EMACS];
    return [name, edited.length, ...figures, others, lost, verdict(isMet)];
  });
  printTable(
    'Code lines that Emacs moves after a codemod with reindent: "aligned"',
    [
      "Codemod",
      "Files",
      "Changed",
      "Per cent moved",
      "At most",
      "Others moved",
      "Comments lost",
      "",
    ],
    rows,
  );
}

export function report() {
  const groups = (hasEmacs ? lispCorpus() : []).map((group) => {
    const texts = judged(group.files);
    const indented = group.files.map((file, index) => ({ ...file, text: texts[index] }));
    return { ...group, indented };
  });
  if (groups.length === 0) {
    console.log("\nSkipped emacs: it needs the packages emacs-nox, emacs-el and guile-3.0-libs");
    return;
  }
  reportIndent(groups);
  reportFormat(groups);
  reportCodemods(groups.flatMap(({ indented }) => indented));
}
