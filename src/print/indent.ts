// Indenting: the author's line breaks stay, and the style says where each line starts.
import { requireObject } from "../text/arguments.js";
import { Joiner } from "../text/joiner.js";
import { isLineEnd } from "../text/line-ends.js";
import { BYTE_ORDER_MARK } from "../text/source.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { type Comment, ignoresNextForm, readUnlessBlank } from "./comments/gap.js";
import { isPinned, mayPin } from "./described-blanks.js";
import { Ruler } from "../text/columns.js";
import type { Indenter } from "./style/indenter.js";
import { CAP, Style, type StyleOptions } from "./style/style.js";
import { type ParsedText, type TokenVisitor, Written } from "./written.js";

/**
 * Gives a parsed file's text with each line indented in its dialect's style. Nothing changes but
 * the blanks that start a line.
 * @param root - The very list that `SList.parse` or `parseFile` returned.
 * @example
 * ```ts
 * import { indent, SList } from "immutable-sexpr";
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
  const style = new Style(parsed.dialect, { styles: options.styles, parsed, root });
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
    const gap = readUnlessBlank(this.parsed, start, end);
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
    if (ignoresNextForm(this.comments) || this.lines.before.isOneLine(start, end)) return false;
    const parent = this.indenters.at(-1);
    this.indenters.push(this.style.indenter(opener, list.isPrefixed, column, parent, list.height));
    const keepsShape = this.style.table.clauseWords?.has(this.style.plainName(list.head));
    this.shapes.push(keepsShape ? [this.lines.before.columnAt(start), column] : undefined);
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
      const offset = this.lines.before.columnAt(start) - oldOpener;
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
      const column = lines.after.columnAt(start);
      indenter?.add(text, isList, column, false);
      return column;
    }
    // Its neighbours take no notice of an element that is left out of line.
    const column = this.columnFor(text, isList, start);
    if (!ignoresNextForm(this.comments)) lines.move(lineStart, start, column);
    indenter?.add(text, isList, column, true);
    return lines.after.columnAt(start);
  }
}

/** A text whose lines are moved sideways. The offsets that it is given must never go back. */
class Lines {
  /** These give the column that an offset has in the text, and in the result. */
  readonly before: Ruler;
  readonly after: Ruler;
  private readonly text: string;
  private readonly contentStart: number;
  private readonly result = new Joiner();
  private copied = 0;

  constructor(
    parsed: ParsedText,
    private readonly style: Style,
    private readonly pinned: ReadonlySet<number>,
  ) {
    this.text = parsed.text;
    this.contentStart = parsed.source.contentStart;
    this.before = new Ruler(parsed.source, style.advance);
    this.after = new Ruler(parsed.source, style.advance);
  }

  /** Where a token's line starts, if that is in the blank before the token and the line may move. */
  startBefore(blankStart: number, token: number): number | undefined {
    let at = token;
    while (at > blankStart && !isLineEnd(this.text[at - 1])) at--;
    const startsLine = at > blankStart || at === this.contentStart;
    return startsLine && !this.pinned.has(at) ? at : undefined;
  }

  /** Puts the first token of a line at a column. */
  move(lineStart: number, token: number, column: number): void {
    const { text, style } = this;
    const blanks = text.slice(lineStart, token);
    // A page break, or a comma in EDN, is a blank too, but it is no indentation.
    if (/[^ \t]/.test(blanks)) return;
    // An atom that starts with U+FEFF would lose it at the very start of the text.
    if (lineStart === 0 && text[token] === BYTE_ORDER_MARK) return;
    this.after.moveTo(token, column);
    if (style.advance(0, blanks) === column) return;
    this.result.add(text.slice(this.copied, lineStart) + style.indentation(column));
    this.copied = token;
  }

  toString(): string {
    return this.result.toString() + this.text.slice(this.copied);
  }
}
