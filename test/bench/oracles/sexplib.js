// The `.sexp` and dune files of installed libraries and of repositories, generated texts, and parsexp.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { filesIn, readWith } from "../lisp-oracle.js";
import { git, nameOf } from "../repositories.js";

const PROGRAM = fileURLToPath(new URL("sexplib.ml", import.meta.url));
const NAMES = /(?:\.sexp|(?:^|\/)(?:jbuild|dune(?:-project|-package)?))$/;

const MARKS = [..."#|'`,[]{}\\.a1é😀\v \t\f\n", "\r\n", "#;", "; (\n", "()", '""', '#|"|#"|#'];
const ESCAPES = [..."\\'\"ntbrq% \né", "\r\n \t", "\n\f", "195", "169", "000", "xff", "x4A"];
const GENERATED = 2000;

export const dialect = "sexplib";
export const needs = "ocaml-findlib and libparsexp-ocaml-dev";

/** The flags that load parsexp and what it needs, if it is installed. */
export function libraries() {
  const query = ["query", "-r", "-predicates", "byte", "-format", "-I\n%d\n%A", "parsexp"];
  const { status, stdout } = spawnSync("ocamlfind", query, { encoding: "utf8" });
  return status === 0 ? stdout.split("\n").filter(Boolean) : undefined;
}

export const read = (texts) => readWith("ocaml", [...libraries(), PROGRAM], texts);

function filesOfRepository(directory) {
  return git(directory, "ls-tree", "-r", "-z", "--name-only", "HEAD")
    .split("\0")
    .filter((path) => NAMES.test(path))
    .map((path) => ({
      path: `${nameOf(directory)}/${path}`,
      text: git(directory, "show", `HEAD:${path}`),
    }));
}

/** Awkward texts, of which those that parsexp takes are kept. */
function generatedFiles() {
  const joined = (...pieces) => fc.string({ unit: fc.oneof(...pieces), maxLength: 8 });
  const mark = fc.constantFrom(...MARKS);
  const escape = fc.constantFrom(...ESCAPES).map((text) => `\\${text}`);
  const string = joined(escape, fc.constantFrom(..."a;#|( \n\r")).map((text) => `"${text}"`);
  const flat = joined(mark, mark, mark, string);
  const nested = joined(
    mark,
    string,
    flat.map((text) => `(${text})`),
    flat.map((text) => ` #|${text}|#`),
  );
  const texts = [...new Set(fc.sample(nested, { seed: 1, numRuns: GENERATED }))];
  const readings = read(texts);
  return texts
    .filter((_, index) => readings[index].error === undefined)
    .map((text) => ({ path: `generated ${JSON.stringify(text)}`, text }));
}

export function files(repositories = []) {
  if (libraries() === undefined) return [];
  const installed = filesIn(["/usr/lib/ocaml"], NAMES, "ocaml");
  return [...installed, ...repositories.flatMap(filesOfRepository), ...generatedFiles()];
}

export function formsOf(node) {
  if (node.isAtom()) return `"${Buffer.from(node.bytes()).toString("hex")}`;
  return `(${[...node].map(formsOf).join("")})`;
}
