import type { Tape, TapeRecord } from "../syntax/tape/tape.js";
import { lastAtOrBefore } from "../text/source.js";
import { breaksIn, isComment, type Trivia, triviaBetween } from "./trivia.js";

/** What stands between two neighbours, divided by whom it belongs to. */
export interface OwnedGap {
  /** The comments that end the line of the element before. */
  readonly trailing: readonly Trivia[];
  /** Blanks, and comments that belong to neither. */
  readonly middle: readonly Trivia[];
  /** The comments on the lines just above the element after. */
  readonly leading: readonly Trivia[];
}

/** A shebang, a directive or Emacs's first line speaks of the file, not of the form below it. */
const ABOUT_THE_FILE = /^#!|-\*-/;

function divide(pieces: Trivia[], hasBefore: boolean, hasAfter: boolean): OwnedGap {
  const firstBreak = pieces.findIndex((piece) => breaksIn(piece) > 0);
  const endsLine = firstBreak >= 0 || !hasAfter;
  const sameLine = firstBreak >= 0 ? pieces.slice(0, firstBreak) : pieces;
  const middleStart = hasBefore && endsLine ? sameLine.findLastIndex(isComment) + 1 : 0;

  let middleEnd = pieces.length;
  for (let index = pieces.length - 1; hasAfter && index >= middleStart; index--) {
    const piece = pieces[index];
    if (breaksIn(piece) > 1 || ABOUT_THE_FILE.test(piece.text)) break;
    if (piece.ownLine) middleEnd = index;
  }
  return {
    trailing: pieces.slice(0, middleStart),
    middle: pieces.slice(middleStart, middleEnd),
    leading: pieces.slice(middleEnd),
  };
}

/** How a parsed list was written. Gap `n` lies before child `n`, and the last before the closer. */
export class ListLayout {
  private readonly gaps = new Map<number, OwnedGap>();

  constructor(
    readonly tape: Tape,
    readonly index: number,
    /** The children's records. Any that are left out count as part of the gap around them. */
    readonly children: readonly number[] = tape.children(index),
  ) {}

  /** Whether the record `index` lies in a child that is left out. */
  leavesOut(index: number): boolean {
    const slot = this.slotHolding(index);
    return slot >= 0 && index >= this.tape.after(this.children[slot]);
  }

  /** Whether any comment belongs to a child. */
  hasComments(slot: number): boolean {
    return this.gap(slot).leading.length + this.gap(slot + 1).trailing.length > 0;
  }

  gapStart(gap: number): number {
    const { tape, index } = this;
    if (gap > 0) return tape.end(this.children[gap - 1]);
    return tape.isRoot(index) ? tape.source.contentStart : tape.openerEnd(index);
  }

  gapEnd(gap: number): number {
    const { tape, children } = this;
    return gap < children.length ? tape.start(children[gap]) : tape.closerStart(this.index);
  }

  pieces(gap: number): Trivia[] {
    return triviaBetween(this.tape, this.gapStart(gap), this.gapEnd(gap));
  }

  gap(gap: number): OwnedGap {
    let owned = this.gaps.get(gap);
    if (owned === undefined) {
      owned = divide(this.pieces(gap), gap > 0, gap < this.children.length);
      this.gaps.set(gap, owned);
    }
    return owned;
  }

  /** Which child is the record `index` or holds it; -1 if none does. */
  slotHolding(index: number): number {
    return index < this.tape.after(this.index) ? lastAtOrBefore(this.children, index) : -1;
  }
}

/** A child of a parsed list. */
export interface Slot {
  readonly layout: ListLayout;
  readonly slot: number;
}

/** Finds the list that each record of a stretch of tape is a child of. */
function findParents(tape: Tape): Int32Array {
  const parents = new Int32Array(tape.cells.length).fill(-1);
  for (let list = 0; list < tape.cells.length; list = tape.following(list)) {
    if (!tape.isList(list)) continue;
    const end = tape.after(list);
    for (let child = tape.following(list); child < end; child = tape.after(child)) {
      parents[child] = list;
    }
  }
  return parents;
}

/** Looks up where records were written, remembering what it has worked out. */
export class SlotFinder {
  private readonly tapes = new Map<Tape, { parents: Int32Array; lists: Map<number, ListLayout> }>();

  /** The slot of a record, unless it is a root or comes from a stream, which keeps no comments. */
  find({ tape, index }: TapeRecord): Slot | undefined {
    if (!tape.isWhole()) return undefined;
    const known = this.tapes.get(tape) ?? { parents: findParents(tape), lists: new Map() };
    this.tapes.set(tape, known);
    const parent = known.parents[index];
    if (parent < 0) return undefined;
    const layout: ListLayout = known.lists.get(parent) ?? new ListLayout(tape, parent);
    known.lists.set(parent, layout);
    return { layout, slot: layout.slotHolding(index) };
  }
}
