// Real files, with each dialect's real reader as the judge. Each module in `oracles/` exports:
//   dialect        the dialect's name
//   needs          the Debian packages that hold the reader and the files
//   files(repos)   `{ path, text }` for each file, or none if a package is absent
//   read(texts)    for each text `{ error }`, or `{ forms, meaning }`: two strings, of which
//                  `meaning` holds all that the reader saw, and `forms` what `formsOf` can tell too
//   formsOf(root)  our tree of a text, written as `read` writes `forms`
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { indent, ParseError, prettyForms, reprint, SList } from "immutable-sexpr";
import { reportWriting } from "./writing.js";
import { printTable } from "./spawn.js";

const FOLDER = new URL("oracles/", import.meta.url);
const CACHE = join(tmpdir(), "immutable-sexpr-oracles");
const CHECKS = ["Same forms", "Reprinted", "Same after fmt", "Same after indent"];
const EXCERPT = 40;

/** The oracle's `read`, started once for all the texts that no earlier run has shown it. */
function cachedReader(oracle, name) {
  const stem = name.replace(/js$/, "");
  const program = createHash("sha256");
  for (const file of readdirSync(FOLDER).filter((each) => each.startsWith(stem))) {
    program.update(readFileSync(new URL(file, FOLDER)));
  }
  const pathOf = (text) => join(CACHE, program.copy().update(text).digest("hex"));
  return (texts) => {
    mkdirSync(CACHE, { recursive: true });
    const missing = [...new Set(texts)].filter((text) => !existsSync(pathOf(text)));
    const readings = missing.length > 0 ? oracle.read(missing) : [];
    readings.forEach((each, index) => writeFileSync(pathOf(missing[index]), JSON.stringify(each)));
    return texts.map((text) => JSON.parse(readFileSync(pathOf(text), "utf8")));
  };
}

/** Where two texts part, or `undefined` if they are the same. */
function difference(expected, found) {
  if (expected === found) return undefined;
  let index = 0;
  while (expected[index] === found[index]) index++;
  const excerpt = (text) => text.slice(Math.max(0, index - EXCERPT), index + EXCERPT);
  return `expected ${JSON.stringify(excerpt(expected))}, found ${JSON.stringify(excerpt(found))}`;
}

function withOutputs(file, dialect) {
  try {
    const root = SList.parse(file.text, { dialect });
    return { ...file, root, outputs: [prettyForms(root, { dialect }), indent(root)] };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { ...file, outputs: [], refusal: error.message.split("\n")[0] };
  }
}

/** For each of `CHECKS`, why the file fails it, or `undefined`. */
function faultsOf({ text, root, outputs, refusal }, oracle, readings) {
  if (refusal !== undefined) return CHECKS.map(() => refusal);
  const { forms, meaning } = readings.get(text);
  const after = outputs.map((output) => readings.get(output));
  return [
    difference(forms, oracle.formsOf(root)),
    difference(text, reprint(root, root)),
    ...after.map((reading) => reading.error ?? difference(meaning, reading.meaning)),
  ];
}

/** For each line of code, whether `indent` leaves it alone. */
function areLeftAlone({ text, outputs: [, indented] }) {
  const codeLines = (all) => all.split("\n").filter((line) => /^\s*[^\s;]/.test(line));
  if (indented === undefined) return [];
  const after = codeLines(indented);
  return codeLines(text).map((line, index) => line === after[index]);
}

function judge(oracle, read, repositories) {
  const files = oracle.files(repositories).map((file) => withOutputs(file, oracle.dialect));
  const texts = files.flatMap(({ text, outputs }) => [text, ...outputs]);
  const readings = new Map(read(texts).map((reading, index) => [texts[index], reading]));
  const passes = CHECKS.map(() => 0);
  const exceptions = [];
  const taken = [];
  for (const file of files) {
    const { error } = readings.get(file.text);
    if (error !== undefined) {
      exceptions.push(`${file.path}: its own reader refuses it: ${error}`);
      continue;
    }
    taken.push(file);
    faultsOf(file, oracle, readings).forEach((fault, check) => {
      if (fault === undefined) passes[check]++;
      else if (check === 0 || file.root) {
        exceptions.push(`${file.path}: ${CHECKS[check]}: ${fault}`);
      }
    });
  }
  const lines = taken.flatMap(areLeftAlone);
  const share = (100 * lines.filter(Boolean).length) / Math.max(lines.length, 1);
  return { counts: [files.length, taken.length, ...passes, share.toFixed(1)], exceptions };
}

/** Judges the dialects that the variable `ORACLES` lists, or else all. */
export async function report({ repositories }) {
  const chosen = process.env.ORACLES?.split(",");
  const rows = [];
  const notes = [];
  for (const name of readdirSync(FOLDER).filter((each) => each.endsWith(".js"))) {
    const oracle = await import(new URL(name, FOLDER));
    if (chosen && !chosen.includes(oracle.dialect)) continue;
    const { counts, exceptions } = judge(oracle, cachedReader(oracle, name), repositories);
    if (counts[0] === 0) notes.push(`Skipped ${oracle.dialect}: it needs ${oracle.needs}`);
    else rows.push([oracle.dialect, ...counts]);
    for (const exception of exceptions) notes.push(exception);
  }
  printTable(
    "Real files, judged by their own reader",
    ["Dialect", "Files", "It takes", ...CHECKS, "Per cent of lines that indent leaves"],
    rows,
  );
  for (const note of notes) console.log(note);
  reportWriting(chosen);
}
