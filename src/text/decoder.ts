import { quoteText } from "./arguments.js";
import {
  announcedLength,
  decodeHoldingBytes,
  decodeValidUtf8,
  joinBytes,
  validUntil,
} from "./utf8.js";

const NO_BYTES: Uint8Array = new Uint8Array(0);
const BLOCK = 2 ** 16;

/** The canonical name of an encoding label. */
export function encodingNamed(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new RangeError(
      `encoding must be a label that TextDecoder knows, but got ${quoteText(label)}`,
    );
  }
}

/** A mark outranks the option. Without either, a zero in the first pair of bytes means UTF-16. */
function detectEncoding(bytes: Uint8Array, requested: string | undefined): string {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (requested !== undefined) return requested;
  if (first > 0 && second === 0) return "utf-16le";
  if (first === 0 && second > 0) return "utf-16be";
  return "utf-8";
}

/** The length of `bytes` without a UTF-8 sequence that the next chunk may complete. */
function completeLength(bytes: Uint8Array): number {
  for (let start = bytes.length - 1; start >= Math.max(0, bytes.length - 3); start--) {
    if ((bytes[start] & 0xc0) === 0x80) continue;
    return start + announcedLength(bytes[start]) > bytes.length ? start : bytes.length;
  }
  return bytes.length;
}

/** Turns chunks of bytes into text, keeping any byte-order mark and replacing nothing. */
export class ByteDecoder {
  /** Known once the first bytes have been seen. */
  encoding: string | undefined;
  /** Why decoding stopped. The text returned so far ends just before the fault. */
  fault: string | undefined;

  private pending: Uint8Array = NO_BYTES;
  private decodeOther: ((bytes: Uint8Array, final: boolean) => string) | undefined;

  constructor(
    private readonly requested: string | undefined,
    private readonly keepInvalid: boolean,
  ) {}

  /** Whether some bytes wait for the next chunk. */
  get hasPendingBytes(): boolean {
    return this.pending.length > 0;
  }

  /** Decodes as much as is complete. `final` says that no more bytes follow. */
  decode(chunk: Uint8Array, final: boolean): string {
    const bytes = this.pending.length === 0 ? chunk : joinBytes([this.pending, chunk]);
    this.pending = NO_BYTES;
    if (this.encoding === undefined) {
      if (!final && bytes.length < (bytes[0] === 0xef ? 3 : 2)) {
        this.pending = Uint8Array.from(bytes);
        return "";
      }
      this.encoding = detectEncoding(bytes, this.requested);
    }
    if (this.encoding === "utf-8") return this.decodeUtf8(bytes, final);
    this.decodeOther ??= this.decoderFor(this.encoding);
    return this.decodeOther(bytes, final);
  }

  private decodeUtf8(bytes: Uint8Array, final: boolean): string {
    const complete = bytes.subarray(0, final ? bytes.length : completeLength(bytes));
    // A copy, since the caller may reuse its buffer.
    this.pending = Uint8Array.from(bytes.subarray(complete.length));
    const text = decodeValidUtf8(complete);
    if (text !== undefined) return text;
    if (this.keepInvalid) return decodeHoldingBytes(complete);

    const invalid = validUntil(complete, 0);
    this.fault =
      `expected UTF-8, but found the byte 0x${complete[invalid].toString(16).toUpperCase()}; ` +
      `set the encoding option (such as "windows-1252"), or invalidBytes: "keep"`;
    return decodeHoldingBytes(complete.subarray(0, invalid));
  }

  private decoderFor(encoding: string): (bytes: Uint8Array, final: boolean) => string {
    // A decoder does not say where it failed. Its twin is kept one block behind, to try that block
    // again byte by byte.
    const [ahead, behind] = [0, 1].map(
      () => new TextDecoder(encoding, { ignoreBOM: true, fatal: true }),
    );
    // Node 20 decodes 0x80 to 0x9F of windows-1252 correctly only when streaming.
    const streaming = { stream: true };
    return (bytes, final) => {
      let text = "";
      let block = NO_BYTES;
      try {
        for (let start = 0; start < bytes.length; start += BLOCK) {
          block = bytes.subarray(start, start + BLOCK);
          text += ahead.decode(block, streaming);
          behind.decode(block, streaming);
        }
        block = NO_BYTES;
        return final ? text + ahead.decode() : text;
      } catch {
        this.fault = `expected ${encoding}, but found other bytes; check the encoding option`;
      }
      try {
        for (const byte of block) text += behind.decode(Uint8Array.of(byte), streaming);
      } catch {
        // This is the byte at fault.
      }
      return text;
    };
  }
}
