import { wouldFuse } from "../syntax/spelling.js";
import type { Tape } from "../syntax/tape/tape.js";
import { BYTE_ORDER_MARK } from "../text/source.js";

/** One change to a text: replace from `start` up to `end`, in UTF-16 offsets, by `text`. */
export interface TextEdit {
  /** Where the old text starts. */
  readonly start: number;
  /** Just past the old text. Equal to `start` for an insertion. */
  readonly end: number;
  /** The new text. */
  readonly text: string;
}

/**
 * Takes a new text piece by piece, and records how it differs from the parsed one. Each piece is
 * whole tokens. Where two pieces meet that did not meet before, they are kept from fusing.
 */
export class EditWriter {
  /** Text past this offset is still to be kept in place, so an earlier use of it is a copy. */
  limit: number;

  private readonly edits: TextEdit[] = [];
  /** The source before this offset is accounted for. */
  private cursor: number;
  private inserted = "";
  /** The last piece: new text, or else the source from `lastStart` to `lastEnd`. */
  private lastText: string | undefined;
  private lastStart: number;
  private lastEnd: number;
  private lastIsClosed = false;

  constructor(private readonly tape: Tape) {
    this.cursor = this.lastStart = this.lastEnd = tape.source.contentStart;
    this.limit = tape.text.length;
  }

  /** Writes a stretch of the source. `isClosed` says that it ends with a closing bracket. */
  copy(start: number, end: number, isClosed = false): void {
    if (start === end) return;
    const { text } = this.tape;
    if (this.lastText !== undefined || start !== this.lastEnd) {
      this.separateFrom(text.slice(start, end));
    }
    if (start >= this.cursor && end <= this.limit) {
      this.replaceUpTo(start);
      this.cursor = end;
    } else {
      this.inserted += text.slice(start, end);
    }
    this.lastText = undefined;
    this.lastStart = start;
    this.lastEnd = end;
    this.lastIsClosed = isClosed;
  }

  /** Writes new text. */
  insert(text: string, isClosed = false): void {
    if (text === "") return;
    this.separateFrom(text);
    this.inserted += text;
    this.lastText = text;
    this.lastIsClosed = isClosed;
  }

  /** The edits, in ascending order and not overlapping. */
  finish(): TextEdit[] {
    this.replaceUpTo(this.tape.text.length);
    return this.edits;
  }

  private separateFrom(next: string): void {
    if (this.lastIsClosed) return;
    const { text, dialect } = this.tape;
    const last = this.lastText ?? text.slice(this.lastStart, this.lastEnd);
    const fuses = last === "" ? next.startsWith(BYTE_ORDER_MARK) : wouldFuse(last, next, dialect);
    if (fuses) this.inserted += " ";
  }

  private replaceUpTo(end: number): void {
    const { cursor: start, inserted: text } = this;
    if (end === start && text === "") return;
    const isSame = end - start === text.length && this.tape.text.startsWith(text, start);
    if (!isSame) this.edits.push({ start, end, text });
    this.inserted = "";
  }
}
