// How far text reaches on its line.
import { isLineEnd } from "./line-ends.js";
import type { Source } from "./source.js";
import { encodeUtf8 } from "./utf8.js";

/** A tab reaches the next multiple of this. */
export const TAB_WIDTH = 8;

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const LAST_ASCII = 127;
/** Of a longer text, only the last line is read. */
const LONG = 200;

function firstToRead(text: string): number {
  return text.length > LONG ? Math.max(0, text.lastIndexOf("\n")) : 0;
}

/** The column after `text`, in UTF-16 units and with tab stops. */
export function advanceInUnits(column: number, text: string): number {
  let reached = column;
  for (let index = firstToRead(text); index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > CARRIAGE_RETURN) reached++;
    else if (code === LINE_FEED || code === CARRIAGE_RETURN) reached = 0;
    else reached += code === TAB ? TAB_WIDTH - (reached % TAB_WIDTH) : 1;
  }
  return reached;
}

/** The column after `text` as KiCad counts it: in UTF-8 bytes, with a tab as one. */
export function advanceInBytes(column: number, text: string): number {
  let lineStart = 0;
  let isAscii = true;
  for (let index = firstToRead(text); index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === LINE_FEED || code === CARRIAGE_RETURN) lineStart = index + 1;
    else if (code > LAST_ASCII) isAscii = false;
  }
  const length = isAscii ? text.length - lineStart : encodeUtf8(text.slice(lineStart)).length;
  return lineStart === 0 ? column + length : length;
}

/** Measures a text from left to right, so that a long line is read once. */
export class Ruler {
  private readonly text: string;
  private readonly start: number;
  /** An offset, and its column. */
  private measured: number;
  private column = 0;
  private readonly lineEnds = /[\r\n]/g;
  private nextLineEnd = -1;

  constructor(
    { text, contentStart }: Source,
    private readonly advance: (column: number, text: string) => number,
  ) {
    this.text = text;
    this.measured = this.start = contentStart;
  }

  columnAt(offset: number): number {
    if (offset < this.measured) this.moveTo(this.lineStart(offset), 0);
    this.moveTo(offset, this.advance(this.column, this.text.slice(this.measured, offset)));
    return this.column;
  }

  /** Measures on as if `offset` stood in `column`. */
  moveTo(offset: number, column: number): void {
    this.measured = offset;
    this.column = column;
  }

  /** Where the line of an offset starts. */
  lineStart(offset: number): number {
    let at = offset;
    while (at > this.start && !isLineEnd(this.text[at - 1])) at--;
    return at;
  }

  /** Whether a stretch holds no line end. Its start must not lie before that of an earlier one. */
  isOneLine(start: number, end: number): boolean {
    if (this.nextLineEnd < start) {
      this.lineEnds.lastIndex = start;
      this.nextLineEnd = this.lineEnds.test(this.text) ? this.lineEnds.lastIndex - 1 : Infinity;
    }
    return this.nextLineEnd >= end;
  }
}
