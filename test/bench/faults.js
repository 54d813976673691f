// Where `parseTolerant` puts the blame, when one closer is deleted or added at a line's end.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseTolerant, SList } from "immutable-sexpr";
import { dialectOfFile, isKnownFile } from "../../dist/dialects/registry.js";
import { CORPUS } from "./inputs.js";
import { filesOf, nameOf } from "./repositories.js";
import { printTable } from "./spawn.js";

const TRIALS = 200;
const LEAST_PERCENT = 85;
/** Each trial parses its file again. */
const MOST_CHARACTERS = 400_000;
const REST_OF_LINE = /[ \t]*(?:;.*)?(?:[\r\n]|$)/y;

function readFile(path) {
  try {
    const [dialect, text] = [dialectOfFile(path), readFileSync(path, "utf8")];
    return [{ dialect, text, root: SList.parse(text, { dialect }) }];
  } catch {
    return [];
  }
}

function corpusFiles() {
  const names = existsSync(CORPUS) ? readdirSync(CORPUS, { recursive: true }) : [];
  return names
    .filter(isKnownFile)
    .sort()
    .map((name) => join(CORPUS, name));
}

/** The lists whose closer is the last token of its line. */
function sitesOf({ text, root }) {
  return Array.from(root.nodes()).filter((node) => {
    if (node === root || !node.isList()) return false;
    const end = node.location().endOffset();
    REST_OF_LINE.lastIndex = end;
    // A prefix's list ends with its last form.
    return node.toArray().at(-1)?.location().endOffset() !== end && REST_OF_LINE.test(text);
  });
}

/** The same numbers below `limit` in every run. */
function seeded() {
  let state = 1;
  return (limit) => (state = (state * 48_271) % 0x7fffffff) % limit;
}

function trial({ text, dialect }, list, isDeleted) {
  const location = list.location();
  const end = location.endOffset();
  const before = isDeleted ? text.slice(0, end - 1) : text.slice(0, end) + text[end - 1];
  const { errors } = parseTolerant(before + text.slice(end), { dialect });
  const blamed = errors[0].location;
  const isAtOpener = blamed.offset() === location.offset();
  const isNear = isAtOpener || Math.abs(blamed.line() - location.endLine()) <= 1;
  return { isNear, isAlone: errors.length === 1 };
}

function rowOf(name, files) {
  const random = seeded();
  const [deleted, added] = [[], []];
  for (let count = 0; count < TRIALS; count++) {
    const file = files[random(files.length)];
    deleted.push(trial(file, file.sites[random(file.sites.length)], true));
    added.push(trial(file, file.sites[random(file.sites.length)], false));
  }
  const all = [...deleted, ...added];
  const percent = (trials, key) =>
    (100 * trials.filter((each) => each[key]).length) / trials.length;
  const near = percent(all, "isNear");
  const shares = [percent(deleted, "isNear"), percent(added, "isNear"), near];
  return [
    name,
    files[0].dialect ?? "default",
    files.length,
    ...[...shares, percent(all, "isAlone")].map((share) => share.toFixed(1)),
    `${LEAST_PERCENT}: ${near >= LEAST_PERCENT ? "met" : "MISSED"}`,
  ];
}

/** A row for each dialect. */
function rowsOf(name, files) {
  const usable = files
    .filter(({ text }) => text.length <= MOST_CHARACTERS)
    .map((file) => ({ ...file, sites: sitesOf(file) }))
    .filter(({ sites }) => sites.length > 0);
  const dialects = [...new Set(usable.map(({ dialect }) => dialect))];
  return dialects.map((each) =>
    rowOf(
      name,
      usable.filter(({ dialect }) => dialect === each),
    ),
  );
}

export function report({ named, repositories }) {
  const isDefault = named.length === 0 && repositories.length === 0;
  const rows = [
    ...rowsOf(
      isDefault ? "corpus" : "files",
      (isDefault ? corpusFiles() : named).flatMap(readFile),
    ),
    ...repositories.flatMap((directory) => rowsOf(nameOf(directory), filesOf(directory))),
  ];
  printTable(
    `Per cent of ${2 * TRIALS} faults whose first error is at the list's opener or within a line of the damage`,
    ["Source", "Dialect", "Files", "Deleted", "Added", "Both", "Only one error", "Least"],
    rows,
  );
}
