// Indenting: the author's line breaks stay, and the style says where each line starts.
import { requireObject } from "../text/arguments.js";
import { Joiner } from "../text/joiner.js";
import { isLineEnd } from "../text/line-ends.js";
import { BYTE_ORDER_MARK } from "../text/source.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { type Comment, ignoresNextForm, readGap } from "./comments/gap.js";
import { isPinned, mayPin } from "./described-blanks.js";
import { CAP, type Indenter, Style, type StyleOptions } from "./style/style.js";
import { type ParsedText, type TokenVisitor, Written } from "./written.js";

/**
 * Gives a parsed file's text with each line indented in its dialect's style. Nothing changes but
 * the blanks that start a line.
 * @param root - The very list that `SList.parse` or `parseFile` returned.
 * @example
 * ```ts
 * import { indent } from "immutable-sexpr";
 *
 * console.log(indent(SList.parse("(when ready\n(go))", { dialect: "scheme" })));
 * // => (when ready
 * // =>   (go))
 * ```
 */
export function indent(root: Sexpr, options: StyleOptions = {}): string {
  const written = Written.root("root", root);
  requireObject("options", options);
  const { parsed } = written;
  const style = Style.for(parsed.dialect, { styles: options.styles, parsed, root });
  const lines = new Lines(parsed, style, pinnedLines(written));
  written.scan(new Reindenter(parsed, style, lines));
  return lines.toString();
}

/** The starts of the lines on which a token must keep its column. */
function pinnedLines(root: Written): Set<number> {
  const { parsed } = root;
  const lines = new Set<number>();
  if (!mayPin(parsed)) return lines;
  root.scan({
    atom: (start) => {
      if (isPinned(parsed, start)) lines.add(start + 1 - parsed.source.positionAt(start).column);
    },
    gap: () => undefined,
    open: () => true,
    close: () => undefined,
  });
  return lines;
}

const NO_COMMENTS: readonly Comment[] = [];

/** Shows each list's elements to its indenter, and moves those that start a line. */
class Reindenter implements TokenVisitor {
  private readonly indenters: Indenter[] = [];
  /** For each open list that keeps its shape, as `loop` does: its opener's old and new column. */
  private readonly shapes: (readonly [number, number] | undefined)[] = [];
  /** What the last gap held, and where the blank that ends it starts. */
  private comments = NO_COMMENTS;
  private blankStart = 0;

  constructor(
    private readonly parsed: ParsedText,
    private readonly style: Style,
    private readonly lines: Lines,
  ) {}

  gap(start: number, end: number): void {
    const { parsed } = this;
    let at = start;
    while (at < end && parsed.dialect.isBlank(parsed.text.charCodeAt(at))) at++;
    const gap = at < end ? readGap(parsed, start, end) : undefined;
    this.comments = gap?.comments ?? NO_COMMENTS;
    this.blankStart = gap?.last.start ?? start;
    for (const comment of this.comments) this.placeComment(comment);
  }

  atom(start: number, end: number): void {
    this.placeElement(this.parsed.text.slice(start, end), false, start);
  }

  open(list: Written): boolean {
    const { opener, start, end } = list;
    const column = this.placeElement(opener, true, start);
    if (ignoresNextForm(this.comments) || this.lines.isOneLine(start, end)) return false;
    const parent = this.indenters.at(-1);
    this.indenters.push(this.style.indenter(opener, list.isPrefixed, column, parent, list.height));
    const keepsShape = this.style.table.clauseWords?.has(this.style.plainName(list.head));
    this.shapes.push(keepsShape ? [this.lines.oldColumnAt(start), column] : undefined);
    return true;
  }

  close(start: number, end: number): void {
    const indenter = this.indenters.pop();
    this.shapes.pop();
    const lineStart = this.lines.startBefore(this.blankStart, start);
    if (indenter === undefined || lineStart === undefined || start === end) return;
    this.lines.move(lineStart, start, indenter.closerColumn(this.comments.length > 0));
  }

  private placeComment({ kind, text, start, before }: Comment): void {
    const { lines, style } = this;
    const lineStart = lines.startBefore(before.start, start);
    if (kind === "page" || lineStart === undefined) return;
    const column = style.advance(0, this.parsed.text.slice(lineStart, start));
    if (style.keepsColumn(text, column)) return;
    lines.move(lineStart, start, this.columnFor(undefined, false, start));
  }

  /** The column of the token at `start`, which starts a line. */
  private columnFor(text: string | undefined, isList: boolean, start: number): number {
    const shape = this.shapes.at(-1);
    if (shape !== undefined) {
      const [oldOpener, opener] = shape;
      const offset = this.lines.oldColumnAt(start) - oldOpener;
      if (offset > 0 && opener + offset <= CAP) return opener + offset;
    }
    return this.indenters.at(-1)?.columnFor(text, isList) ?? 0;
  }

  /** Gives the column at which the element ends up. */
  private placeElement(text: string, isList: boolean, start: number): number {
    const { lines } = this;
    const indenter = this.indenters.at(-1);
    const lineStart = lines.startBefore(this.blankStart, start);
    if (lineStart === undefined) {
      const column = lines.columnAt(start);
      indenter?.add(text, isList, column, false);
      return column;
    }
    // Its neighbours take no notice of an element that is left out of line.
    const column = this.columnFor(text, isList, start);
    if (!ignoresNextForm(this.comments)) lines.move(lineStart, start, column);
    indenter?.add(text, isList, column, true);
    return lines.columnAt(start);
  }
}

/** A text whose lines are moved sideways. The offsets that it is given must never go back. */
class Lines {
  private readonly text: string;
  private readonly contentStart: number;
  private readonly result = new Joiner();
  private copied = 0;
  /** An offset, and the column that it has in the result. */
  private measured: number;
  private column = 0;
  /** An offset, and the column that it has in the text. */
  private oldMeasured: number;
  private oldColumn = 0;
  private readonly lineEnds = /[\r\n]/g;
  private nextLineEnd = -1;

  constructor(
    { text, source }: ParsedText,
    private readonly style: Style,
    private readonly pinned: ReadonlySet<number>,
  ) {
    this.text = text;
    this.measured = this.oldMeasured = this.contentStart = source.contentStart;
  }

  /** Where a token's line starts, if that is in the blank before the token and the line may move. */
  startBefore(blankStart: number, token: number): number | undefined {
    let at = token;
    while (at > blankStart && !isLineEnd(this.text[at - 1])) at--;
    const startsLine = at > blankStart || at === this.contentStart;
    return startsLine && !this.pinned.has(at) ? at : undefined;
  }

  isOneLine(start: number, end: number): boolean {
    if (this.nextLineEnd < start) {
      this.lineEnds.lastIndex = start;
      this.nextLineEnd = this.lineEnds.test(this.text) ? this.lineEnds.lastIndex - 1 : Infinity;
    }
    return this.nextLineEnd >= end;
  }

  /** Puts the first token of a line at a column. */
  move(lineStart: number, token: number, column: number): void {
    const { text, style } = this;
    const blanks = text.slice(lineStart, token);
    // A page break, or a comma in EDN, is a blank too, but it is no indentation.
    if (/[^ \t]/.test(blanks)) return;
    // An atom that starts with U+FEFF would lose it at the very start of the text.
    if (lineStart === 0 && text[token] === BYTE_ORDER_MARK) return;
    this.measured = token;
    this.column = column;
    if (style.advance(0, blanks) === column) return;
    this.result.add(text.slice(this.copied, lineStart) + style.indentation(column));
    this.copied = token;
  }

  columnAt(offset: number): number {
    this.column = this.style.advance(this.column, this.text.slice(this.measured, offset));
    this.measured = offset;
    return this.column;
  }

  oldColumnAt(offset: number): number {
    this.oldColumn = this.style.advance(this.oldColumn, this.text.slice(this.oldMeasured, offset));
    this.oldMeasured = offset;
    return this.oldColumn;
  }

  toString(): string {
    return this.result.toString() + this.text.slice(this.copied);
  }
}
