// How far text reaches on its line.
import { encodeUtf8 } from "../../text/utf8.js";
import type { ParsedText } from "../written.js";

/** A tab reaches the next multiple of this. */
export const TAB_WIDTH = 8;

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const LAST_ASCII = 127;

/** The column after `text`, in UTF-16 units and with tab stops. */
export function advanceInUnits(column: number, text: string): number {
  let reached = column;
  for (let index = 0; index < text.length; index++) {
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
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === LINE_FEED || code === CARRIAGE_RETURN) lineStart = index + 1;
    else if (code > LAST_ASCII) isAscii = false;
  }
  const length = isAscii ? text.length - lineStart : encodeUtf8(text.slice(lineStart)).length;
  return lineStart === 0 ? column + length : length;
}

/** Measures a text from left to right, so the offsets that it is given must never go back. */
export class Ruler {
  private readonly text: string;
  /** An offset, and its column. */
  private measured: number;
  private column = 0;
  private readonly lineEnds = /[\r\n]/g;
  private nextLineEnd = -1;

  constructor(
    { text, source }: ParsedText,
    private readonly advance: (column: number, text: string) => number,
  ) {
    this.text = text;
    this.measured = source.contentStart;
  }

  columnAt(offset: number): number {
    this.moveTo(offset, this.advance(this.column, this.text.slice(this.measured, offset)));
    return this.column;
  }

  /** Measures on as if `offset` stood in `column`. */
  moveTo(offset: number, column: number): void {
    this.measured = offset;
    this.column = column;
  }

  isOneLine(start: number, end: number): boolean {
    if (this.nextLineEnd < start) {
      this.lineEnds.lastIndex = start;
      this.nextLineEnd = this.lineEnds.test(this.text) ? this.lineEnds.lastIndex - 1 : Infinity;
    }
    return this.nextLineEnd >= end;
  }
}
