const CAPACITY = 2 ** 16;
/** A longer piece is cheaper to keep as the string that it is. */
const LONGEST_COPIED = 256;

// One array serves every buffer, since making one costs more than writing a small tree.
const bytes = new Uint8Array(CAPACITY);
/** The one buffer that may have text in `bytes`. A callback can start another at any time. */
let holder: TextBuffer | undefined;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Joins many short pieces of text. ASCII is copied as bytes, which makes no string for a piece. */
export class TextBuffer {
  private readonly parts: string[] = [];
  /** All but the holder count as full, so that the check for room is the only one needed. */
  private used = CAPACITY;

  /** Appends one ASCII character. */
  addCode(code: number): void {
    if (this.used === CAPACITY) this.takeBytes();
    bytes[this.used++] = code;
  }

  /**
   * Appends a stretch of `text`, if every character in it is ASCII and has the bit `mask` in
   * `classes`. Otherwise appends nothing, and returns false.
   */
  addIfAll(text: string, start: number, end: number, classes: Uint8Array, mask: number): boolean {
    if (this.used + end - start > CAPACITY) this.takeBytes();
    if (end - start > CAPACITY) return false;
    let { used } = this;
    for (let index = start; index < end; index++) {
      const code = text.charCodeAt(index);
      if (code > 0x7f || !(classes[code] & mask)) return false;
      bytes[used++] = code;
    }
    this.used = used;
    return true;
  }

  add(text: string): void {
    if (text.length <= LONGEST_COPIED && this.addIfAll(text, 0, text.length, ANY, 1)) return;
    this.releaseBytes();
    this.parts.push(text);
  }

  toString(): string {
    this.releaseBytes();
    return this.parts.join("");
  }

  private takeBytes(): void {
    holder?.releaseBytes();
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- it records who holds the array
    holder = this;
    this.used = 0;
  }

  /** Moves this buffer's text out of `bytes`. */
  private releaseBytes(): void {
    if (holder !== this) return;
    if (this.used > 0) this.parts.push(decoder.decode(bytes.subarray(0, this.used)));
    this.used = CAPACITY;
    holder = undefined;
  }
}

const ANY = new Uint8Array(128).fill(1);
