import type { Scanner } from "../syntax/scanner.js";
import { isLineEnd } from "../text/line-ends.js";

/** Moves a scanner on to the next line, which may be some chunks away. */
export class LineSkipper {
  /** Whether the end of the dropped line is still to come. */
  isSkipping = false;

  constructor(private readonly scanner: Scanner) {}

  /** Drops the unfinished token. If what is dropped ends its line, no more is skipped. */
  begin(isAtFault: boolean, isInsideList: boolean): void {
    const { scanner } = this;
    // A run stops short of a last character that it cannot judge yet, but that is its own too.
    if (scanner.running) scanner.position = scanner.window.length;
    const reached = scanner.base + scanner.position;
    // A character that starts no token is a fault on its own line, whatever came before it.
    const hasDroppedText = isAtFault ? reached > scanner.start : scanner.running || isInsideList;
    this.isSkipping = !(hasDroppedText && isLineEnd(scanner.source.text[reached - 1]));

    scanner.running = false;
    scanner.nesting = 0;
    scanner.terminator = "";
  }

  /** Skips what has arrived of the line, and tells whether that was all of it. */
  finish(): boolean {
    const { scanner } = this;
    while (this.isSkipping && scanner.position < scanner.window.length) {
      this.isSkipping = !isLineEnd(scanner.window[scanner.position++]);
    }
    // This lets the next chunk release the text, so a line of any length can be skipped.
    scanner.start = scanner.base + scanner.position;
    return !this.isSkipping;
  }
}
