import { wrongType } from "./arguments.js";
import { ByteDecoder } from "./decoder.js";
import { ParseError } from "./errors.js";
import { locate } from "./location.js";
import { Source } from "./source.js";

/** Bytes are decoded this many at a time, so that overlong input is refused early. */
const DECODING_STEP = 2 ** 24;

/** How to turn input into text. */
export interface InputSettings {
  readonly source: string;
  readonly encoding: string | undefined;
  readonly keepInvalidBytes: boolean;
  readonly maxLength: number;
}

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
export function tooLong({ source, maxLength }: InputSettings): ParseError {
  const location = locate({ source: new Source(source, ""), start: 0, end: 0 });
  const reason = `the input is longer than maxLength, which is ${maxLength} characters`;
  return new ParseError("too-long", reason, location);
}

/** Turns a whole input into text, and refuses it if it is too long. */
export function decodeInput(input: unknown, settings: InputSettings): DecodedInput {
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
