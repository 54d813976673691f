// What the oracles of Common Lisp, Racket and Scheme share. Each has a program that takes the paths
// of texts, and writes beside each a `.forms` and a `.meaning`, or else an `.error`.
// In `.forms` a string is a checksum of its code points, and any other atom is `_`.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The files in some folders whose names match, if `command` is installed. */
export function filesIn(folders, names, command) {
  if (spawnSync(command, ["--version"]).status !== 0) return [];
  return folders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => names.test(path))
    .sort()
    .map((path) => ({ path, text: readFileSync(path, "utf8") }));
}

/** Runs a reader's program once, on all the texts. */
export function readWith(command, options, texts) {
  const folder = mkdtempSync(join(tmpdir(), "sexpr-oracle-"));
  try {
    const names = texts.map((_, index) => String(index));
    names.forEach((name, index) => writeFileSync(join(folder, name), texts[index]));
    execFileSync(command, [...options, ...names], { cwd: folder, stdio: "pipe" });
    const result = (name) => readFileSync(join(folder, name), "utf8");
    return names.map((name) =>
      existsSync(join(folder, `${name}.error`))
        ? { error: result(`${name}.error`).trim().split("\n")[0] }
        : { forms: result(`${name}.forms`), meaning: result(`${name}.meaning`) },
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function checksum(text) {
  let sum = 0;
  for (const character of text) sum = (31 * sum + character.codePointAt(0)) % 1000003;
  return sum;
}

const isDot = (node) => node?.isAtom() && node.kind() === "bare" && node.content() === ".";
const isPairs = (node) => node.isList() && node.opener().length === 1;

/** A list's elements as its reader conses them: a dotted tail is spliced, and an infix moved. */
function elementsOf(list, emptyList) {
  const elements = [...list];
  const dot = elements.findIndex(isDot);
  if (dot < 0) return elements;
  const [before, next] = [elements.slice(0, dot), elements[dot + 1]];
  if (isDot(elements[dot + 2])) return [next, ...before, ...elements.slice(dot + 3)];
  if (isPairs(next)) return [...before, ...elementsOf(next, emptyList)];
  return next.isAtom() && emptyList?.test(next.content()) ? before : elements;
}

/**
 * Our tree, as the programs write `.forms`. Only lists and plain vectors show their elements.
 * `emptyList` matches the name that stands for `()`, if there is one.
 */
export function outline(node, emptyList) {
  if (node.isAtom()) {
    if (isDot(node)) return ".";
    return node.kind() === "string" ? `"${checksum(node.content())}` : "_";
  }
  if (/^#c[is]$/.test(node.head())) return outline(node.get(1), emptyList);
  if (node.opener() === "#(") {
    return `#(${[...node].map((each) => `${outline(each, emptyList)} `).join("")})`;
  }
  if (!isPairs(node) || node.isEmpty()) return "_";
  return `(${elementsOf(node, emptyList)
    .map((each) => `${outline(each, emptyList)} `)
    .join("")})`;
}
