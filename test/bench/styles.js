// Learnt styles on real projects: learn from every other file, and indent the rest.
import { indent, learnStyles } from "immutable-sexpr";
import { filesOf, nameOf } from "./repositories.js";
import { printTable } from "./spawn.js";

/** The per cent of lines that may change, for the projects that have a limit. */
const MOST_CHANGED = new Map([
  ["nonguix+nonguix", 5],
  ["jackfirth+rebellion", 2.5],
  ["magit+magit", 2],
]);

const stylesOf = (files) => learnStyles(files.map(({ root }) => root));
const filledLines = (text) => text.split("\n").filter((line) => line.trim() !== "");

/** The files in the dialect that has most of them. */
function mainFiles(files) {
  const dialects = [...new Set(files.map(({ dialect }) => dialect))];
  const groups = dialects.map((name) => files.filter(({ dialect }) => dialect === name));
  return groups.reduce((most, group) => (group.length > most.length ? group : most), []);
}

function percentChanged(files, styles) {
  const areChanged = files.flatMap(({ text, root }) => {
    const after = filledLines(indent(root, { styles }));
    return filledLines(text).map((line, index) => line !== after[index]);
  });
  return (100 * areChanged.filter(Boolean).length) / Math.max(areChanged.length, 1);
}

function rowOf(directory) {
  const name = nameOf(directory);
  const files = mainFiles(filesOf(directory));
  const [seen, unseen] = [0, 1].map((half) => files.filter((_, index) => index % 2 === half));
  const styles = stylesOf(seen);
  const changed = percentChanged(unseen, styles);
  const start = performance.now();
  const fromAll = stylesOf(files);
  const time = performance.now() - start;
  const shares = [
    percentChanged(unseen, {}),
    changed,
    percentChanged(seen, stylesOf(unseen)),
    percentChanged(files, fromAll),
  ];
  const most = MOST_CHANGED.get(name);
  return [
    name,
    files.at(0)?.dialect ?? "",
    files.length,
    unseen.flatMap(({ text }) => filledLines(text)).length,
    Object.keys(styles).length,
    ...shares.map((share) => share.toFixed(2)),
    time.toFixed(0),
    most === undefined ? "" : `${most}: ${changed <= most ? "met" : "MISSED"}`,
  ];
}

export function report({ repositories }) {
  if (repositories.length === 0) {
    console.log("\nThe suite styles needs --repo with the git directory of a project.");
    return;
  }
  printTable(
    "Per cent of lines that indent changes in every other file, with styles learnt from the rest",
    [
      "Project",
      "Dialect",
      "Files",
      "Lines",
      "Styles",
      "Built in",
      "Learnt",
      "Halves swapped",
      "All from all",
      "Learning all, ms",
      "At most",
    ],
    repositories.map(rowOf),
  );
}
