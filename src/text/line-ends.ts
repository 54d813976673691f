// A line ends with LF, CR LF or a lone CR.

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
/** Up to this length, a loop is faster than two searches. */
const SHORT = 24;

/** Whether a character is a line end, or a part of one. */
export function isLineEnd(character: string | undefined): boolean {
  return character === "\n" || character === "\r";
}

/** Whether a text holds the end of a line. */
export function hasLineEnd(text: string): boolean {
  if (text.length > SHORT) return text.includes("\n") || text.includes("\r");
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === LINE_FEED || code === CARRIAGE_RETURN) return true;
  }
  return false;
}

/** A text's lines without their ends. After a final line end comes an empty one. */
export function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

/** The line end that a text uses first, or LF. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}
