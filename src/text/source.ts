import { lineEndOf } from "./line-ends.js";
import { LineIndex } from "./line-index.js";

/** A point in the input. Lines and columns start at 1 and offsets at 0, in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

/** U+FEFF, which is skipped at the start of the input. */
export const BYTE_ORDER_MARK = "\ufeff";

/** Where every input begins. */
const BEGINNING: Position = { line: 1, column: 1, offset: 0 };

/** Named text: a whole input, or the part of a stream that starts at `origin`. */
export class Source {
  private lines: LineIndex | undefined;
  private firstLineEnd: string | undefined;

  constructor(
    readonly name: string,
    readonly text: string,
    readonly origin: Position = BEGINNING,
  ) {}

  /** The index of the first character after any byte-order mark. */
  get contentStart(): number {
    return this.origin.offset === 0 && this.text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  }

  /** The line end that the text uses first, or LF. */
  get lineEnd(): string {
    return (this.firstLineEnd ??= lineEndOf(this.text));
  }

  /** The position in the whole input of `text[index]`. */
  positionAt(index: number): Position {
    const { origin } = this;
    const offset = origin.offset + index;
    const { number, start } = (this.lines ??= new LineIndex(this.text)).lineAt(index);
    if (number > 0) return { line: origin.line + number, column: index - start + 1, offset };
    // Editors give a byte-order mark no column.
    const column = origin.column + Math.max(0, index - this.contentStart);
    return { line: origin.line, column, offset };
  }
}
