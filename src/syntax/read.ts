import { wrongType } from "../text/arguments.js";
import { ByteDecoder } from "../text/decoder.js";
import { ParseError } from "../text/errors.js";
import { locate } from "../text/location.js";
import type { Settings } from "./options.js";
import { Scanner } from "./scanner.js";
import { Source } from "../text/source.js";
import { TapeBuilder } from "./tape/tape-builder.js";
import type { Tape } from "./tape/tape.js";

/** Bytes are decoded this many at a time, so that overlong input is refused early. */
const DECODING_STEP = 2 ** 24;
/** Typical files need up to 1.2 cells a character. Past the cap, the tape grows by doubling. */
const CELLS_PER_CHARACTER = 1.25;
const MOST_INITIAL_CELLS = 2 ** 24;

/** Input as text. */
export interface DecodedInput {
  readonly text: string;
  /** The encoding that the bytes were in. */
  readonly encoding?: string | undefined;
  /** Why the text stops short of the bytes' end. */
  readonly fault?: string | undefined;
}

/** Whether `value` is a `Uint8Array`, also one from another realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Reflect.get(value, Symbol.toStringTag) === "Uint8Array";
}

/** The refusal of input that is longer than `maxLength`. */
export function tooLong({ source, maxLength }: Settings): ParseError {
  const location = locate({ source: new Source(source, ""), start: 0, end: 0 });
  const reason = `the input is longer than maxLength, which is ${maxLength} characters`;
  return new ParseError("too-long", reason, location);
}

/** Turns a whole input into text, and refuses it if it is too long. */
export function decodeInput(input: unknown, settings: Settings): DecodedInput {
  if (typeof input === "string") {
    if (input.length > settings.maxLength) throw tooLong(settings);
    return { text: input };
  }
  if (!isBytes(input)) throw wrongType("text", "a string or a Uint8Array", input);

  const decoder = new ByteDecoder(settings.encoding, settings.keepInvalidBytes);
  const parts: string[] = [];
  let length = 0;
  for (let start = 0; start <= input.length && !decoder.fault; start += DECODING_STEP) {
    const end = start + DECODING_STEP;
    const part = decoder.decode(input.subarray(start, end), end > input.length);
    length += part.length;
    if (length > settings.maxLength) throw tooLong(settings);
    parts.push(part);
  }
  return { text: parts.join(""), encoding: decoder.encoding, fault: decoder.fault };
}

/** Parses a whole input. Record 0 of the tape is the list that wraps its forms. */
export function readTape({ text, fault }: DecodedInput, settings: Settings): Tape {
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
export function readInput(input: unknown, settings: Settings): Tape {
  return readTape(decodeInput(input, settings), settings);
}
