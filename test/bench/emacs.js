// Indentation on real Lisp code, with Emacs as the judge.
import { indent, SList } from "immutable-sexpr";
import { hasEmacs } from "../support/emacs.js";
import { judged, lispCorpus } from "./lisp-corpus.js";
import { printTable } from "./spawn.js";

const MOST_CHANGED_BY_INDENT = 1;

const isCode = (line) => /^\s*[^\s;]/.test(line);
const percent = (part, whole) => (100 * part) / Math.max(whole, 1);
const verdict = (value, target) => (value <= target ? "met" : "MISSED");

/** Counts the code lines of the files, and those that `indent` changes. */
function changedByIndent(files) {
  let lines = 0;
  let changed = 0;
  for (const { text, dialect } of files) {
    const after = indent(SList.parse(text, { dialect })).split("\n");
    text.split("\n").forEach((line, index) => {
      if (!isCode(line)) return;
      lines++;
      if (line !== after[index]) changed++;
    });
  }
  return { lines, share: percent(changed, lines) };
}

function reportIndent(groups) {
  const rows = groups.map(({ name, files, indented, unreadable }) => {
    const { lines, share } = changedByIndent(indented);
    const shipped = changedByIndent(files).share;
    const judgement = [MOST_CHANGED_BY_INDENT, verdict(share, MOST_CHANGED_BY_INDENT)];
    return [
      name,
      files.length,
      unreadable,
      lines,
      shipped.toFixed(2),
      share.toFixed(2),
      ...judgement,
    ];
  });
  const header = [
    "Folder",
    "Files",
    "Unreadable",
    "Lines",
    "As shipped",
    "After Emacs",
    "At most",
    "",
  ];
  printTable("Per cent of code lines that indent changes", header, rows);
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
}
