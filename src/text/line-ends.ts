// A line ends with LF, CR LF or a lone CR.

/** Whether a character is a line end, or a part of one. */
export function isLineEnd(character: string | undefined): boolean {
  return character === "\n" || character === "\r";
}

/** A text's lines without their ends. After a final line end comes an empty one. */
export function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

/** The line end that a text uses first, or LF. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}
