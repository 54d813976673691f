import { fileSettings, type ParseOptions } from "../dialects/options.js";
import { requireFunction } from "../text/arguments.js";
import { encodeText } from "../text/encoder.js";
import type { FilePath } from "../text/file-path.js";
import { readBytes, toPath } from "../text/files.js";
import { decodeInput } from "../text/input.js";
import { prepareToReplace } from "../text/replace-file.js";
import { requireList } from "../tree/nodes/node-checks.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { readEditable, refuseJson } from "./refusals.js";
import { reprint, type ReprintOptions } from "./reprint.js";

/**
 * Reads a file, gives its root to `edit`, and saves the {@link reprint} of the result. The file is
 * replaced atomically, and keeps its encoding, byte-order mark, mode and any symbolic link. On any
 * error, or with no change, it is not touched. A file that holds a merge conflict, or turns out to
 * be JSON or in another syntax, is refused.
 * @returns Whether the file was changed.
 * @example
 * ```ts
 * import { readFileSync, writeFileSync } from "node:fs";
 * import { editFile, sexpr } from "immutable-sexpr";
 *
 * writeFileSync("job.sexpr", "(retries  3) ; at night");
 * editFile("job.sexpr", (root) => root.mutator().child("retries").last().set(sexpr`5`));
 * console.log(readFileSync("job.sexpr", "utf8")); // => (retries  5) ; at night
 * ```
 */
export function editFile(
  file: FilePath,
  edit: (root: SList) => Sexpr,
  options?: ParseOptions & ReprintOptions,
): boolean {
  requireFunction("edit", edit);
  const toText = (root: SList): string =>
    reprint(root, requireList("the result of edit", edit(root)), options);
  return rewriteFile(toPath("file", file), toText, options);
}

/** Replaces a file's text by what `toText` makes of its root, and tells whether that differs. */
export function rewriteFile(
  path: string,
  toText: (root: SList) => string,
  options?: ParseOptions,
): boolean {
  const settings = fileSettings(path, options);
  const replace = prepareToReplace(path);
  const input = decodeInput(readBytes(path, settings), settings);
  const root = readEditable(input, settings);
  const text = toText(root);
  if (text === input.text) return false;
  refuseJson(input.text, root, settings.dialect);
  replace(encodeText(text, input.encoding ?? "utf-8", settings));
  return true;
}
