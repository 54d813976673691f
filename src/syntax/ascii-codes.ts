/** Stands for any character that is not ASCII, and for the end of the text. */
export const NOT_ASCII = 0x80;

/** One character that is not ASCII sends this many down the slow path. */
const BLOCK = 2 ** 11;

const encoder = new TextEncoder();

/**
 * One byte for each UTF-16 unit of `text`, and then {@link NOT_ASCII}. A loop over these is more
 * than twice as fast as one over `charCodeAt`, which finds out the string's form on every call.
 * @param spare - An earlier result, which is reused if it is large enough.
 */
export function asciiCodes(text: string, spare: Uint8Array | undefined): Uint8Array {
  const { length } = text;
  const codes = spare !== undefined && spare.length > length ? spare : new Uint8Array(length + 1);
  for (let start = 0; start < length; start += BLOCK) {
    const end = Math.min(start + BLOCK, length);
    // Only ASCII fits in as many bytes as it has units.
    const { read } = encoder.encodeInto(text.slice(start, end), codes.subarray(start, end));
    if (read === end - start) continue;
    for (let index = start; index < end; index++) {
      codes[index] = Math.min(text.charCodeAt(index), NOT_ASCII);
    }
  }
  codes[length] = NOT_ASCII;
  return codes;
}
