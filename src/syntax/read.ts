import { type DecodedInput, decodeInput, type InputSettings } from "../text/input.js";
import { Source } from "../text/source.js";
import type { Dialect } from "./dialect.js";
import { Scanner } from "./scanner.js";
import { capacityFor } from "./tape/capacity.js";
import { TapeBuilder } from "./tape/tape-builder.js";
import type { Tape } from "./tape/tape.js";

/** Parse options that have been checked and given their defaults. */
export interface ParseSettings extends InputSettings {
  readonly dialect: Dialect;
  readonly maxDepth: number;
}

/** Parses a whole input. Record 0 of the tape is the list that wraps its forms. */
export function readTape({ text, fault }: DecodedInput, settings: ParseSettings): Tape {
  const source = new Source(settings.source, text);
  const scanner = new Scanner(source, settings.dialect, fault === undefined);
  const builder = new TapeBuilder(scanner, settings.maxDepth, capacityFor(text));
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
