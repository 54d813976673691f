import { fileSettings, type ParseOptions, resolveOptions } from "../../dialects/options.js";
import { DIALECT_NAMES } from "../../dialects/registry.js";
import { readInput } from "../../syntax/read.js";
import type { Tape } from "../../syntax/tape/tape.js";
import { wrongType } from "../../text/arguments.js";
import type { FilePath } from "../../text/file-path.js";
import { readBytes, toPath } from "../../text/files.js";
import { isBytes } from "../../text/input.js";

/** Parses for `SList.parse`, whose first argument is the source's name if the second is text. */
export function parseArguments(first: unknown, second: unknown, third: unknown): Tape {
  if (typeof second !== "string" && !isBytes(second)) {
    return readInput(first, resolveOptions(second as ParseOptions | undefined));
  }
  if (third === undefined && DIALECT_NAMES.some((name) => name === second)) {
    throw new TypeError(
      `options must be an object: write parse(text, { dialect: "${String(second)}" })`,
    );
  }
  if (typeof first !== "string") throw wrongType("source", "a string", first);
  return readInput(second, { ...resolveOptions(third as ParseOptions | undefined), source: first });
}

/** Reads and parses a file. */
export function readFileTape(file: FilePath, options: ParseOptions | undefined): Tape {
  const path = toPath("file", file);
  const settings = fileSettings(path, options);
  return readInput(readBytes(path, settings), settings);
}
