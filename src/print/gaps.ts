// Works out the blanks and comments between the children of an edited list.
import { isKeywordSpelling, isMapOpener } from "../syntax/rules.js";
import type { Tape } from "../syntax/tape/tape.js";
import { lineEndOf } from "../text/source.js";
import type { Sexpr } from "../tree/sexpr.js";
import { parsedNode } from "../tree/slist.js";
import type { ListLayout, Slot } from "./layout.js";
import type { ListComments, LooseComments } from "./loose-comments.js";
import { NO_SLOT } from "./outline.js";
import type { Placement } from "./placement.js";
import { blank, breaksIn, isComment, newLineEnd, type Trivia, triviaBetween } from "./trivia.js";

/** A gap that is as it was written. It is cut into pieces only for those who need them. */
export interface UntouchedGap {
  readonly tape: Tape;
  readonly start: number;
  readonly end: number;
}

/** What stands between two neighbours. */
export type Gap = UntouchedGap | readonly Trivia[];

/** The blanks and comments of a gap. */
export function piecesOf(gap: Gap): readonly Trivia[] {
  return "tape" in gap ? triviaBetween(gap.tape, gap.start, gap.end) : gap;
}

/** Builds the gaps of one list from left to right. There is one more than there are children. */
export class GapBuilder {
  /** The first gap of the layout whose middle has not been used. */
  private unused = 0;

  /** @param looseComments - Unset for a list that is as it was parsed, which keeps all it has. */
  constructor(
    private readonly children: readonly Placement[],
    private readonly layout: ListLayout | undefined,
    private readonly isFile: boolean,
    private readonly looseComments: LooseComments | undefined,
  ) {}

  build(): Gap[] {
    const comments = this.layout && this.looseComments?.of(this.layout);
    const gaps: Gap[] = [];
    const keptBounds: number[] = [];
    for (let index = 0; index <= this.children.length; index++) {
      const untouched = this.untouched(index, comments);
      if (untouched) keptBounds.push(untouched.start, untouched.end);
      gaps.push(untouched ?? this.assemble(index));
    }
    comments?.keep(keptBounds);
    return gaps;
  }

  private untouched(index: number, comments: ListComments | undefined): UntouchedGap | undefined {
    const { children, layout, unused } = this;
    if (layout === undefined) return undefined;
    const startsSame = index === 0 || isSettledAt(children[index - 1], unused - 1);
    const endsSame =
      index === children.length
        ? unused === layout.children.length
        : isSettledAt(children[index], unused);
    if (!startsSame || !endsSame) return undefined;
    const start = layout.gapStart(unused);
    if (comments?.isTaken(start)) return undefined;
    this.unused++;
    return { tape: layout.tape, start, end: layout.gapEnd(unused) };
  }

  private assemble(index: number): Trivia[] {
    const { layout } = this;
    const before = index > 0 ? this.children[index - 1] : undefined;
    const after = this.children.at(index);
    const [left, right] = [before?.brings.at(0), after?.brings.at(0)];
    const leading = after?.brings
      .toReversed()
      .flatMap((from) => from.layout.gap(from.slot).leading);
    const startsFile = this.isFile && before === undefined;
    const separator = layout ? this.separator(index, layout) : freshSeparator(before, after);
    const endedItsList = before?.isOrphan && left?.slot === (left?.layout.children.length ?? 0) - 1;
    const pieces = [
      before?.brings.flatMap((from) => from.layout.gap(from.slot + 1).trailing),
      before?.keepsComments ? layout?.gap(before.slot + 1).trailing : [],
      endedItsList ? trimEnd(this.middle(left.layout, left.slot + 1)) : [],
      separator,
      right && after?.isOrphan ? this.rescued(right, separator.at(-1), startsFile) : [],
      after?.keepsComments ? layout?.gap(after.slot).leading : [],
      indentLike(leading ?? [], separator.at(-1), startsFile),
    ].flatMap((part) => part ?? []);
    return mendLines(pieces, startsFile, this.isFile && after === undefined);
  }

  /** The middle of a gap, or only its spacing if its comments have been used elsewhere. */
  private middle(layout: ListLayout, gap: number): readonly Trivia[] {
    const { middle } = layout.gap(gap);
    if (!middle.some(isComment)) return middle;
    if (this.looseComments?.of(layout).take(layout.gapStart(gap)) ?? true) return middle;
    return middle.filter((piece) => !isComment(piece)).slice(-1);
  }

  /** The loose comments before a child whose list is gone. */
  private rescued(from: Slot, spacing: Trivia | undefined, startsFile: boolean): readonly Trivia[] {
    const middle = this.middle(from.layout, from.slot);
    if (!middle.some(isComment)) return [];
    return indentLike(startsFile ? trimStart(middle) : middle, spacing, startsFile);
  }

  /** Takes the unused middles up to the gap `last`. Those of removed children are among them. */
  private takeMiddles(layout: ListLayout, last: number): (readonly Trivia[])[] {
    const middles = [];
    while (this.unused <= last) middles.push(this.middle(layout, this.unused++));
    return middles;
  }

  private separator(index: number, layout: ListLayout): readonly Trivia[] {
    const isLast = index === this.children.length;
    const slot = isLast ? layout.children.length : this.children[index].slot;
    const middles = this.takeMiddles(layout, index === 0 ? Math.max(slot, 0) : slot);
    if (middles.length === 0) {
      const endsEmptyFile = this.isFile && layout.children.length === 0;
      if (isLast) return endsEmptyFile ? [blank(newLineEnd(layout.tape))] : [];
      const spacing = blank(this.siblingSeparator(index, layout));
      const former =
        breaksIn(spacing) > 0 ? [] : freshSeparator(this.children[index - 1], this.children[index]);
      return breaksIn(former.at(0)) > 0 ? former : [spacing];
    }
    if (index > 0 && !isLast) {
      // A list's first argument is often spaced unlike the rest, and its successor takes that over.
      const succeedsFirst = index === 1 && !this.isFile && this.isLike(index, layout, 1);
      return succeedsFirst && !middles.flat().some(isComment) ? middles[0] : middles.flat();
    }

    // At either end, the list's own spacing stays and a removed child leaves only loose comments.
    const loose = middles.filter((middle) => middle.some(isComment)).flat();
    if (index === 0 && isLast) return middles[0].some(isComment) ? loose : trimStart(loose);
    if (index === 0) {
      return middles[0].some(isComment) ? loose : middles[0].concat(trimStart(loose));
    }
    const closing = middles[middles.length - 1];
    return closing.some(isComment) ? loose : trimEnd(loose).concat(closing);
  }

  /** The spacing that a child with no gap of its own copies from the siblings nearest to it. */
  private siblingSeparator(index: number, layout: ListLayout): string {
    const { tape, children } = layout;
    const next = this.unused;
    const near = [next, next - 1, next - 2, next + 1];
    const inner = near.filter((gap) => gap > 0 && gap < children.length);
    // In a map, keys are spaced like keys. Elsewhere lists are spaced like lists, and so on.
    const isMap = isMapOpener(tape.opener(layout.index));
    const isAlike = (gap: number): boolean =>
      isMap ? gap % 2 === index % 2 : this.isLike(index, layout, gap);
    const model = inner.find(isAlike) ?? inner.at(0);
    if (model !== undefined) return spacingOf(layout, model);
    if (this.isFile) return newLineEnd(tape);
    return children.length > 0 ? spacingOf(layout, 0) : " ";
  }

  private isLike(index: number, { tape, children }: ListLayout, slot: number): boolean {
    return sortOf(this.children[index].node) === sortOf(parsedNode(tape, children[slot]));
  }
}

function sortOf(node: Sexpr): "list" | "keyword" | "atom" {
  if (node.isList()) return "list";
  return node.kind() === "bare" && isKeywordSpelling(node.content()) ? "keyword" : "atom";
}

function isSettledAt({ slot, keepsComments, from }: Placement, expected: number): boolean {
  return slot !== NO_SLOT && slot === expected && keepsComments && from === undefined;
}

function spacingOf(layout: ListLayout, gap: number): string {
  return layout.gap(gap).middle.findLast((piece) => !isComment(piece))?.text ?? " ";
}

/** In a new list, children that were neighbours keep the spacing that they had. */
function freshSeparator(before: Placement | undefined, after: Placement | undefined): Trivia[] {
  if (before === undefined || after === undefined) return [];
  const [from, to] = [before.from, after.from];
  const wereNeighbours = from && to && from.layout === to.layout && from.slot + 1 === to.slot;
  return [blank(wereNeighbours ? spacingOf(to.layout, to.slot) : " ")];
}

/** Lines up comments that have moved, and their element, with the place that they moved to. */
function indentLike(
  pieces: readonly Trivia[],
  spacing: Trivia | undefined,
  startsFile: boolean,
): readonly Trivia[] {
  if (breaksIn(spacing) === 0 && !startsFile) return pieces;
  const indent = spacing?.kind === "blank" ? spacing.text.split(/[\r\n]/).at(-1) : "";
  return pieces.map((piece) =>
    breaksIn(piece) === 0 ? piece : blank(lineEndOf(piece.text).repeat(breaksIn(piece)) + indent),
  );
}

function trimStart(pieces: readonly Trivia[]): readonly Trivia[] {
  return pieces.slice(Math.max(0, pieces.findIndex(isComment)));
}

function trimEnd(pieces: readonly Trivia[]): readonly Trivia[] {
  return pieces.slice(0, pieces.findLastIndex(isComment) + 1);
}

const INDENT = /[ \t]*/y;
const NEXT_INDENT = /(?:\r\n?|\n)[ \t]*/y;

/** A line end, and the indentation of a comment's line, or of the next if that was a continuation. */
function breakLike({ tape, start, text: comment, ownLine }: Trivia): Trivia {
  const { text } = tape as Tape;
  let lineStart = start;
  while (lineStart > 0 && !"\r\n".includes(text[lineStart - 1])) lineStart--;
  INDENT.lastIndex = lineStart;
  NEXT_INDENT.lastIndex = start + comment.length;
  const own = INDENT.exec(text)?.[0] ?? "";
  const next = ownLine ? "" : (NEXT_INDENT.exec(text)?.[0].replace(/[\r\n]/g, "") ?? "");
  return blank(newLineEnd(tape as Tape) + (next.length > own.length ? next : own));
}

function endsComment(comment: Trivia, next: Trivia | undefined): boolean {
  if (next === undefined || breaksIn(next) === 0) return false;
  // Anything before the line end would join the comment, where only spaces do no harm.
  const pattern = comment.tape?.dialect.table.commentsNeedLineFeed
    ? /^[ \t]*\r?\n/
    : /^[ \t]*[\r\n]/;
  return pattern.test(next.text);
}

/**
 * Makes pieces from different places fit together: one blank at a time, a line end after each line
 * comment, and one before each comment that had its own line.
 */
export function mendLines(
  pieces: readonly Trivia[],
  startsFile: boolean,
  endsFile: boolean,
): Trivia[] {
  const mended: Trivia[] = [];
  let spacing: Trivia | undefined;
  const addSpacing = (next: Trivia | undefined): void => {
    const previous = mended.at(-1);
    const isOpen = previous?.kind === "line" && !endsComment(previous, spacing);
    if (isOpen && (next !== undefined || !endsFile)) {
      spacing = breakLike(previous);
    } else if (next?.ownLine && breaksIn(spacing) === 0 && (previous || !startsFile)) {
      spacing = breakLike(next);
    }
    if (spacing !== undefined) mended.push(spacing);
    spacing = undefined;
  };

  for (const piece of pieces) {
    if (isComment(piece)) {
      addSpacing(piece);
      mended.push(piece);
    } else if (breaksIn(piece) >= breaksIn(spacing)) {
      spacing = piece;
    }
  }
  addSpacing(undefined);
  return mended;
}
