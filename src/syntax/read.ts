import { type DecodedInput, decodeInput, type InputSettings } from "../text/input.js";
import { Source } from "../text/source.js";
import type { Dialect } from "./dialect.js";
import { Scanner } from "./scanner.js";
import { TapeBuilder } from "./tape/tape-builder.js";
import type { Tape } from "./tape/tape.js";

/** Parse options that have been checked and given their defaults. */
export interface ParseSettings extends InputSettings {
  readonly dialect: Dialect;
  readonly maxDepth: number;
}

/** Typical files need up to 1.2 cells a character. Past the cap, the tape grows by doubling. */
const CELLS_PER_CHARACTER = 1.25;
const MOST_INITIAL_CELLS = 2 ** 24;

/** Parses a whole input. Record 0 of the tape is the list that wraps its forms. */
export function readTape({ text, fault }: DecodedInput, settings: ParseSettings): Tape {
  const source = new Source(settings.source, text);
  const scanner = new Scanner(source, settings.dialect, fault === undefined);
  const capacity = Math.min(Math.ceil(text.length * CELLS_PER_CHARACTER) + 16, MOST_INITIAL_CELLS);
  const builder = new TapeBuilder(scanner, settings.maxDepth, capacity);
  builder.openRoot();
  // A syntax error before a bad byte is reported first, as it is in a stream.
  builder.advance(false);
  if (fault !== undefined) throw scanner.error("bad-encoding", fault, text.length, text.length);
  return builder.takeRoot();
}

/** Decodes and parses a whole input. */
export function readInput(input: unknown, settings: ParseSettings): Tape {
  return readTape(decodeInput(input, settings), settings);
}
