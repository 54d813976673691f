import { Joiner } from "./joiner.js";

// A byte that is not part of valid UTF-8 is held in a string as U+DC80 to U+DCFF. These are lone
// surrogates, which valid text never has, so the byte comes back exact.
const HELD_BYTE_BASE = 0xdc00;
const HELD_BYTE = /[\udc80-\udcff]/gu;

const encoder = new TextEncoder();
const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** The character that stands for one byte. */
export function byteToText(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : HELD_BYTE_BASE + byte);
}

/** The byte that a UTF-16 unit holds, if it is a held byte. */
export function heldByte(unit: number): number | undefined {
  const byte = unit - HELD_BYTE_BASE;
  return byte >= 0x80 && byte <= 0xff ? byte : undefined;
}

/** How many bytes the sequence that starts with `lead` should have; 0 if none starts so. */
export function announcedLength(lead: number): number {
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

function isValidSequence(bytes: Uint8Array, start: number, length: number): boolean {
  if (length === 0 || start + length > bytes.length) return false;
  for (let index = start + 1; index < start + length; index++) {
    if ((bytes[index] & 0xc0) !== 0x80) return false;
  }
  // These leads could also spell an overlong form, a surrogate, or a code past U+10FFFF.
  switch (bytes[start]) {
    case 0xe0:
      return bytes[start + 1] >= 0xa0;
    case 0xed:
      return bytes[start + 1] < 0xa0;
    case 0xf0:
      return bytes[start + 1] >= 0x90;
    case 0xf4:
      return bytes[start + 1] < 0x90;
    default:
      return true;
  }
}

/** The index of the first invalid byte from `start` on, or the length. */
export function validUntil(bytes: Uint8Array, start: number): number {
  let index = start;
  while (index < bytes.length) {
    const length = announcedLength(bytes[index]);
    if (!isValidSequence(bytes, index, length)) break;
    index += length;
  }
  return index;
}

/** Decodes UTF-8, or gives `undefined` if any byte is invalid. */
export function decodeValidUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** Decodes UTF-8, holding each invalid byte. */
export function decodeHoldingBytes(bytes: Uint8Array): string {
  const text = new Joiner();
  for (let start = 0; start < bytes.length;) {
    const end = validUntil(bytes, start);
    if (end > start) text.add(strictDecoder.decode(bytes.subarray(start, end)));
    if (end < bytes.length) text.add(byteToText(bytes[end]));
    start = end + 1;
  }
  return text.toString();
}

/** Calls `visit` with the bounds of each run of held bytes. */
function forEachHeldRun(text: string, visit: (start: number, end: number) => void): void {
  for (let end = 0; ;) {
    HELD_BYTE.lastIndex = end;
    if (!HELD_BYTE.test(text)) return;
    const start = HELD_BYTE.lastIndex - 1;
    for (end = start; heldByte(text.charCodeAt(end)) !== undefined;) end++;
    visit(start, end);
  }
}

function release(text: string, start: number, end: number, into: Uint8Array, at: number): void {
  for (let index = start; index < end; index++) {
    into[at + index - start] = text.charCodeAt(index) - HELD_BYTE_BASE;
  }
}

/** Encodes as UTF-8, giving held bytes back. */
export function encodeUtf8(text: string): Uint8Array {
  // A held byte takes three bytes here, so there is room to write the text again over itself.
  const bytes = encoder.encode(text);
  let position = 0;
  let length = 0;
  forEachHeldRun(text, (start, end) => {
    length += encoder.encodeInto(text.slice(position, start), bytes.subarray(length)).written;
    release(text, start, end, bytes, length);
    length += end - start;
    position = end;
  });
  if (position === 0) return bytes;
  length += encoder.encodeInto(text.slice(position), bytes.subarray(length)).written;
  return bytes.slice(0, length);
}

/** Turns held bytes that together form valid UTF-8 into the characters that they spell. */
export function mergeHeldBytes(text: string): string {
  const merged = new Joiner();
  let position = 0;
  forEachHeldRun(text, (start, end) => {
    if (end - start === 1) return;
    const bytes = new Uint8Array(end - start);
    release(text, start, end, bytes, 0);
    merged.add(text.slice(position, start) + decodeHoldingBytes(bytes));
    position = end;
  });
  return merged.toString() + text.slice(position);
}

/** Copies byte arrays into one. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}
