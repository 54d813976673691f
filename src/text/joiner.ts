const BATCH = 4096;

/**
 * Joins any number of short strings. Adding them with `+`, or keeping them all for one `join`, holds
 * an object for each, which can take thirty times the memory of the result.
 */
export class Joiner {
  private readonly batches: string[] = [];
  private pieces: string[] = [];

  add(piece: string): void {
    if (this.pieces.push(piece) < BATCH) return;
    this.batches.push(this.pieces.join(""));
    this.pieces = [];
  }

  toString(): string {
    return this.batches.join("") + this.pieces.join("");
  }
}

/** As `text.replace` with a global `pattern`, which would hold every match at once. */
export function replaceEach(
  text: string,
  pattern: RegExp,
  replace: (found: string) => string,
): string {
  pattern.lastIndex = 0;
  let match = pattern.exec(text);
  if (match === null) return text;
  const result = new Joiner();
  let position = 0;
  for (; match !== null; match = pattern.exec(text)) {
    result.add(text.slice(position, match.index) + replace(match[0]));
    position = pattern.lastIndex;
  }
  result.add(text.slice(position));
  return result.toString();
}
