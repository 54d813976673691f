import type { ParseSettings } from "../syntax/read.js";
import { requireChoice, requireLimit, requireObject, requireString } from "../text/arguments.js";
import { encodingNamed } from "../text/decoder.js";
import type { DefinedDialect } from "./define/defined-dialect.js";
import { type DialectName, dialectNamed, dialectOfFile } from "./registry.js";

/** How to read input. */
export interface ParseOptions {
  /** The syntax. By default `"standard"`, or for a file the one that its extension names. */
  readonly dialect?: DialectName | DefinedDialect | undefined;
  /** The name that locations and errors give. By default `"<input>"`, or the file's path. */
  readonly source?: string | undefined;
  /** Any `TextDecoder` label, for bytes with no byte-order mark. By default UTF-8 or UTF-16. */
  readonly encoding?: string | undefined;
  /** Whether bytes that are not valid UTF-8 are an error (the default), or kept for `bytes()`. */
  readonly invalidBytes?: "error" | "keep" | undefined;
  /** How deep lists may nest. By default 1,000,000. */
  readonly maxDepth?: number | undefined;
  /** How many UTF-16 units the input, or one form of a stream, may have. By default 256 Mi. */
  readonly maxLength?: number | undefined;
}

const DEFAULT_MAX_DEPTH = 1_000_000;
const DEFAULT_MAX_LENGTH = 256 * 2 ** 20;
/** Just below the longest string that V8 can make, so that the refusal is ours. */
export const LONGEST_TEXT = 500 * 2 ** 20;

/** Checks the options and fills in their defaults. */
export function resolveOptions(options: ParseOptions = {}): ParseSettings {
  requireObject("options", options);
  const { dialect = "standard", source = "<input>", encoding, invalidBytes = "error" } = options;
  const maxLength = requireLimit("maxLength", options.maxLength, DEFAULT_MAX_LENGTH);
  return {
    dialect: dialectNamed(dialect),
    source: requireString("source", source),
    encoding:
      encoding === undefined ? undefined : encodingNamed(requireString("encoding", encoding)),
    keepInvalidBytes: requireChoice("invalidBytes", invalidBytes, ["error", "keep"]) === "keep",
    maxDepth: requireLimit("maxDepth", options.maxDepth, DEFAULT_MAX_DEPTH),
    maxLength: Math.min(maxLength, LONGEST_TEXT),
  };
}

/** The options for a file: its path names the source, and its extension the dialect. */
export function fileSettings(path: string, options: ParseOptions = {}): ParseSettings {
  requireObject("options", options);
  const { source = path, dialect = dialectOfFile(path) } = options;
  return resolveOptions({ ...options, source, dialect });
}
