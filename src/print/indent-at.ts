// Indenting one line. The indenters are those of `indent`, but they see only the lists around the
// line, with each element in the column that it has now.
import { requireInteger, requireObject } from "../text/arguments.js";
import { Ruler } from "../text/columns.js";
import { isLineEnd } from "../text/line-ends.js";
import { countBefore } from "../tree/edit/offsets.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { type Comment, ignoresNextForm, readGap } from "./comments/gap.js";
import { isPinned } from "./described-blanks.js";
import type { Indenter } from "./style/indenter.js";
import { CAP, Style, type StyleOptions } from "./style/style.js";
import { type ParsedText, Written, writtenOf } from "./written.js";

/** Past so many elements, a list's rule depends only on its last line, and on `farAtoms`. */
const LEADING = 64;

/**
 * The column, from 0, for a line that starts at `offset`: one that is there, or the one that Enter
 * would make. It stands for the blanks that follow `offset`. Inside a string it is their width, so
 * the string keeps them, and inside a block comment it is that of the line which is being split.
 * @param root - The very list that `SList.parse`, `parseFile` or `parseTolerant` returned.
 * @throws `RangeError` if `offset` is not in the text.
 * @example
 * ```ts
 * import { indentAt, parseTolerant } from "immutable-sexpr";
 *
 * const text = "(when ready (list 1";
 * console.log(indentAt(parseTolerant(text, { dialect: "scheme" }).root, text.length)); // => 18
 * ```
 */
export function indentAt(root: Sexpr, offset: number, options: StyleOptions = {}): number {
  const { parsed } = Written.root("root", root);
  requireInteger("offset", offset, 0, parsed.text.length);
  requireObject("options", options);
  const style = new Style(parsed.dialect, { styles: options.styles, parsed, root });
  const caret = Math.max(offset, parsed.source.contentStart);
  const innermost = root.asList().mutator().enclosing(caret);
  const cursors = innermost ? [innermost, ...innermost.ancestors()] : [];
  const lists = cursors.map((cursor) => cursor.node().asList()).reverse();
  return new CaretLine(parsed, style, caret).columnIn(lists);
}

const isIndentation = (character: string): boolean => character === " " || character === "\t";

/** The line that starts at a caret. */
class CaretLine {
  /** Where its first token, or its end, stands. */
  private readonly first: number;
  private readonly ruler: Ruler;

  constructor(
    private readonly parsed: ParsedText,
    private readonly style: Style,
    private readonly caret: number,
  ) {
    this.first = this.skipIndentation(caret);
    this.ruler = new Ruler(parsed.source, style.advance);
  }

  /** @param lists - Those around the caret, from the root inwards. */
  columnIn(lists: readonly SList[]): number {
    let indenter: Indenter | undefined;
    let isIgnored = false;
    for (let depth = 1; depth < lists.length; depth++) {
      const [outer, list] = [lists[depth - 1], writtenOf(lists[depth])];
      isIgnored ||= ignoresNextForm(this.commentsBefore(outer, countBefore(outer, list.start)));
      const column = this.ruler.columnAt(list.start);
      indenter = this.style.indenter(list.opener, list.isPrefixed, column, indenter, list.height);
      this.showElements(lists[depth], indenter);
    }
    return this.place(lists[lists.length - 1], indenter, isIgnored);
  }

  private place(list: SList, indenter: Indenter | undefined, isIgnored: boolean): number {
    const { parsed, style, caret, first } = this;
    const count = countBefore(list, caret);
    const previous = count > 0 ? writtenOf(list.get(count - 1)) : undefined;
    if (previous && caret < previous.end && !previous.isList) {
      const atom = list.get(count - 1).asAtom();
      const isWord = atom.kind() === "bare" && !/["\s]/.test(previous.spelling);
      if (!isWord) return style.advance(0, parsed.text.slice(caret, first));
    }

    const isBlankLine = first === parsed.text.length || isLineEnd(parsed.text[first]);
    const own = !isBlankLine && this.startsLine(first) ? this.ruler.columnAt(first) : undefined;
    const comments = this.commentsBefore(list, count);
    const comment = comments.find(({ start, text }) => first < start + text.length);
    if (comment && comment.start < caret && (comment.kind !== "line" || own !== undefined)) {
      return this.ruler.columnAt(this.skipIndentation(this.ruler.lineStart(caret)));
    }

    const { start, end, closerStart, head } = writtenOf(list);
    const child = count < list.size() ? writtenOf(list.get(count)) : undefined;
    const next = child?.start === first ? child : undefined;
    const isCloser = first === closerStart && first < end;
    // These are the lines that `indent` leaves where they are.
    if (own !== undefined) {
      if (isIgnored || (next && (ignoresNextForm(comments) || isPinned(parsed, first)))) return own;
      if (parsed.dialect.isBlank(parsed.text.charCodeAt(first))) return own;
      if (previous?.end === this.ruler.lineStart(first)) return own;
      if (comment?.start === first && style.keepsColumn(comment.text, own)) return own;
      const keepsShape = indenter && style.table.clauseWords?.has(style.plainName(head));
      if (keepsShape && !isCloser && own > this.ruler.columnAt(start) && own <= CAP) return own;
    }
    if (isCloser) return indenter?.closerColumn(comments.length > 0) ?? 0;
    return indenter?.columnFor(next && textOf(next), next?.isList ?? false) ?? 0;
  }

  /** Shows an indenter the elements before the caret, but not the middle of a wide list. */
  private showElements(list: SList, indenter: Indenter): void {
    const count = countBefore(list, this.caret);
    const startsLine = (index: number): boolean => this.startsOwnLine(list, index);
    const isHeeded = indenter.farAtoms();
    let lastLine = count - 1;
    while (lastLine > LEADING && !startsLine(lastLine)) lastLine--;

    for (let index = Number(writtenOf(list).isPrefixed); index < count; index++) {
      if (index >= LEADING && index < lastLine) {
        const node = list.get(index);
        if (isHeeded === undefined) index = lastLine;
        else if (!node.isAtom() || !isHeeded(node.content())) continue;
      }
      const element = writtenOf(list.get(index));
      const [text, isFirst] = [textOf(element), startsLine(index)];
      // Its neighbours take no notice of an element that is left out of line.
      const isLeft =
        isFirst &&
        (!this.startsLine(element.start) || ignoresNextForm(this.commentsBefore(list, index)));
      const column = isLeft
        ? indenter.columnFor(text, element.isList)
        : this.ruler.columnAt(element.start);
      indenter.add(text, element.isList, column, isFirst);
    }
  }

  /** The comments before a list's child, or before its closer. */
  private commentsBefore(list: SList, index: number): readonly Comment[] {
    const { closerStart, end } = writtenOf(list);
    const next = index < list.size() ? writtenOf(list.get(index)).start : closerStart;
    // The gap of an unclosed list goes on past its end.
    const gapEnd = next === end ? Math.max(next, this.first) : next;
    return readGap(this.parsed, gapStart(list, index), gapEnd).comments;
  }

  /** Whether only blanks stand before a child on its line. */
  private startsOwnLine(list: SList, index: number): boolean {
    const { text, dialect } = this.parsed;
    const least = gapStart(list, index);
    for (let at = writtenOf(list.get(index)).start - 1; at >= least; at--) {
      if (isLineEnd(text[at])) return true;
      if (!dialect.isBlank(text.charCodeAt(at))) break;
    }
    return false;
  }

  private startsLine(offset: number): boolean {
    return this.skipIndentation(this.ruler.lineStart(offset)) === offset;
  }

  private skipIndentation(offset: number): number {
    let at = offset;
    while (isIndentation(this.parsed.text[at])) at++;
    return at;
  }
}

function gapStart(list: SList, index: number): number {
  return index === 0 ? writtenOf(list).openerEnd : writtenOf(list.get(index - 1)).end;
}

/** What an indenter is told of an element. */
function textOf(element: Written): string {
  return element.isList ? element.opener : element.spelling;
}
