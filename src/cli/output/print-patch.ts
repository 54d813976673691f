// What `--diff` prints for one input.
import { isAbsolute, relative, sep } from "node:path";
import { readEditable, refuseJson } from "../../print/refusals.js";
import { resolveOptions } from "../../dialects/options.js";
import type { ParseSettings } from "../../syntax/read.js";
import { encodeText } from "../../text/encoder.js";
import { type DecodedInput, decodeInput } from "../../text/input.js";
import { decodeHoldingBytes } from "../../text/utf8.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Input } from "../input/inputs.js";
import { realPath } from "../input/paths.js";
import { escapeLine, paint, warn, write } from "./terminal.js";
import { unifiedDiff } from "./unified-diff.js";

/** Git takes no path that is absolute, holds `.` or `..`, or goes through a link. */
function nameInPatch({ path, name }: Input): string {
  if (path === undefined) return name;
  return relative(realPath("."), realPath(path)).replaceAll(sep, "/");
}

function forTerminal(line: string): string {
  const shown = escapeLine(line.replace(/\r$/, ""));
  if (line.startsWith("@")) return paint("magenta", shown);
  if (line.startsWith("-")) return paint("red", shown);
  return line.startsWith("+") ? paint("green", shown) : shown;
}

/** A function of its own, so that the tree is gone before the texts are compared. */
function newTextOf(
  decoded: DecodedInput,
  settings: ParseSettings,
  toText: (root: SList) => string,
): string {
  const root = readEditable(decoded, settings);
  const text = toText(root);
  if (text !== decoded.text) refuseJson(decoded.text, root, settings.dialect);
  return text;
}

/**
 * Prints a unified diff from an input to the text that `toText` makes of its root. A terminal gets
 * it to read, with controls escaped. Anything else gets the file's own bytes, for `git apply`.
 * @returns Whether there is a difference.
 */
export async function printPatch(input: Input, toText: (root: SList) => string): Promise<boolean> {
  const settings = resolveOptions(input.options);
  const bytes = await input.bytes();
  const decoded = decodeInput(bytes, settings);
  const text = newTextOf(decoded, settings, toText);
  if (text === decoded.text) return false;

  const name = nameInPatch(input);
  if (process.stdout.isTTY) {
    for (const line of unifiedDiff(name, decoded.text, text)) await write(`${forTerminal(line)}\n`);
    return true;
  }
  const encoding = decoded.encoding ?? "utf-8";
  if (encoding.startsWith("utf-16")) {
    throw new Error("a patch cannot hold UTF-16; use --write, or see the diff on a terminal");
  }
  const newBytes = encodeText(text, encoding, settings);
  // Texts from UTF-8 stand for their bytes already, and a large file has no room for two more.
  const [before, after] =
    encoding === "utf-8" ? [decoded.text, text] : [bytes, newBytes].map(decodeHoldingBytes);
  if (name.startsWith("../") || isAbsolute(name)) {
    await warn(input.name, "git apply takes no file outside the current folder");
  }
  for (const line of unifiedDiff(name, before, after)) await write(`${line}\n`);
  return true;
}
