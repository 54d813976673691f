// A byte that is not part of valid UTF-8 is held in a string as U+DC80 to U+DCFF. These are lone
// surrogates, which valid text never has, so the byte comes back exact.
const HELD_BYTE_BASE = 0xdc00;
const HELD_BYTES = /([\udc80-\udcff]+)/gu;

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
  let text = "";
  for (let start = 0; start < bytes.length;) {
    const end = validUntil(bytes, start);
    if (end > start) text += strictDecoder.decode(bytes.subarray(start, end));
    if (end < bytes.length) text += byteToText(bytes[end]);
    start = end + 1;
  }
  return text;
}

/** Encodes as UTF-8, giving held bytes back. */
export function encodeUtf8(text: string): Uint8Array {
  // Splitting on a group leaves the held runs at the odd indexes.
  const parts = text.split(HELD_BYTES);
  if (parts.length === 1) return encoder.encode(text);
  return joinBytes(parts.map((part, index) => (index % 2 ? release(part) : encoder.encode(part))));
}

function release(held: string): Uint8Array {
  return Uint8Array.from(held, (unit) => unit.charCodeAt(0) - HELD_BYTE_BASE);
}

/** Turns held bytes that together form valid UTF-8 into the characters that they spell. */
export function mergeHeldBytes(text: string): string {
  return text.replace(HELD_BYTES, (held) => decodeHoldingBytes(release(held)));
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
