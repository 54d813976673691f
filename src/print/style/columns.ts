// How far text reaches on its line.
import { encodeUtf8 } from "../../text/utf8.js";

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
