import { type ParseOptions, resolveOptions } from "../../dialects/options.js";
import type { Dialect } from "../../syntax/dialect.js";
import { readTape, type ParseSettings } from "../../syntax/read.js";
import { Faults } from "../../syntax/recovery/faults.js";
import { FaultyDialect } from "../../syntax/recovery/faulty-dialect.js";
import { recover } from "../../syntax/recovery/recover.js";
import { requireInteger, requireLimit } from "../../text/arguments.js";
import { ParseError } from "../../text/errors.js";
import { decodeInput } from "../../text/input.js";
import { locate } from "../../text/location.js";
import { Source } from "../../text/source.js";
import { parsedList, type SList } from "../nodes/slist.js";

/** How to read text that may have faults. */
export interface TolerantParseOptions extends ParseOptions {
  /** How many faults are reported at most. By default 100,000. */
  readonly maxErrors?: number | undefined;
}

/** What could be read of a text. */
export interface TolerantParseResult {
  /** The forms, as `SList.parse` wraps them. */
  readonly root: SList;
  /** The faults, in the order of the text. It is empty exactly if `SList.parse` takes the text. */
  readonly errors: readonly ParseError[];
}

/**
 * Reads half-typed text, for editors and linters. Indentation decides where a list that is left
 * open ends, and which closer is one too many. An open string ends with its line.
 * @throws {@link ParseError} only if the input is past a limit.
 * @example
 * ```ts
 * import { parseTolerant } from "immutable-sexpr";
 *
 * const { root, errors } = parseTolerant("(a (b)\n(c)");
 * console.log(root, errors[0].code); // => ((a (b)) (c)) unclosed-list
 * ```
 */
export function parseTolerant(
  text: string | Uint8Array,
  options?: TolerantParseOptions,
): TolerantParseResult {
  const settings = resolveOptions(options);
  const maxErrors = requireLimit("maxErrors", options?.maxErrors, 100_000);
  if (maxErrors === 0) requireInteger("maxErrors", maxErrors, 1, Infinity);
  return readTolerantly(text, settings, maxErrors);
}

/** The tree that {@link parseTolerant} gives for a text in the dialect of an earlier parse. */
export function reparse(text: string, dialect: Dialect): SList {
  const settings = resolveOptions({ maxDepth: Infinity, maxLength: Infinity });
  return readTolerantly(text, { ...settings, dialect: FaultyDialect.baseOf(dialect) }, 1).root;
}

/**
 * As {@link parseTolerant}, with checked options.
 * @throws The first fault, if the text needs more than `maxRepairs`.
 */
export function readTolerantly(
  text: string | Uint8Array,
  settings: ParseSettings,
  maxErrors: number,
  maxRepairs = Infinity,
): TolerantParseResult {
  let input = decodeInput(text, settings);
  let errors: ParseError[] = [];
  if (input.fault !== undefined) {
    const { fault, text: before } = input;
    input = decodeInput(text, { ...settings, keepInvalidBytes: true });
    const source = new Source(settings.source, input.text);
    const location = locate({ source, start: before.length, end: before.length });
    errors.push(new ParseError("bad-encoding", fault, location));
  }

  try {
    return { root: parsedList(readTape({ text: input.text }, settings), 0), errors };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const faults = new Faults(error, maxErrors, maxRepairs);
    const tape = recover(input.text, settings, faults);
    errors = errors.concat(faults.errors.length > 0 ? faults.errors : [error]);
    errors.sort((left, right) => left.location.offset() - right.location.offset());
    return { root: parsedList(tape, 0), errors: errors.slice(0, maxErrors) };
  }
}
