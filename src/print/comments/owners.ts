// Gives each comment of a parsed list one owner, or finds it loose.
import type { OldSpot } from "../../align/history/spots.js";
import { nearest } from "../../align/spots.js";
import { hasLineEnd } from "../../text/line-ends.js";
import type { SList } from "../../tree/nodes/slist.js";
import { writtenOf } from "../written.js";
import { type Blank, breaksIn, type Comment, firstJustAbove, type Gap, readGap } from "./gap.js";

/** A gap in the order of its text: `trailing`, `loose`, `space`, `leading`. */
export interface OwnedGap extends Gap {
  /** The comments that end the line of the element before. See `ownerOfTrailing`. */
  readonly trailing: readonly Comment[];
  /** The comments that belong to no element. */
  readonly loose: readonly Comment[];
  /** The blank that parts the next element, with its leading comments, from all before. */
  readonly space: Blank;
  /** The comments just above the next element. */
  readonly leading: readonly Comment[];
}

/** These speak of the file or a section, not of the form below: `#!`, `#lang`, `-*-` and `;;; Heading`. */
const HEADING = /^#!|^#lang |-\*-|^;;;+\s/;
const LICENCE = /copyright|licen[cs]e|spdx-|©|\(c\) \d/i;
const AUTOLOAD = ";;;###";

/** The gaps of a parsed list before some of its children. Its size stands for its closer. */
export function ownedGaps(list: SList, indexes?: readonly number[]): OwnedGap[] {
  const written = writtenOf(list);
  const size = list.size();
  const gapBefore = (index: number): OwnedGap => {
    // The head that a prefix stands for has the prefix's own text.
    const first = written.isPrefixed ? written.start : written.openerEnd;
    const start = index > 0 ? writtenOf(list.get(index - 1)).end : first;
    const end = index < size ? writtenOf(list.get(index)).start : written.closerStart;
    return divide(readGap(written.parsed, start, end), index === 0, index === size, written.isRoot);
  };
  if (indexes !== undefined) return indexes.map(gapBefore);
  const gaps: OwnedGap[] = [];
  for (let index = 0; index <= size; index++) gaps.push(gapBefore(index));
  return gaps;
}

function divide(
  { comments, last }: Gap,
  isFirst: boolean,
  isLast: boolean,
  isFile: boolean,
): OwnedGap {
  if (comments.length === 0) {
    return { comments, last, trailing: comments, loose: comments, space: last, leading: comments };
  }
  const looseStart = isFirst ? 0 : trailingCount({ comments, last }, isLast && isFile);
  // As in `(;; note`, a comment beside the opener stands above the first element.
  const besideOpener = isFirst && !comments[0].ownLine && comments[0].kind === "line";
  const beside = besideOpener
    ? [{ ...comments[0], ownLine: true }, ...comments.slice(1)]
    : comments;
  // A dropped marker belongs to the next form, also on that form's own line.
  const marker = isLast ? undefined : markerOf(comments);
  const above = marker ? beside.with(-1, { ...marker, ownLine: true }) : beside;
  let looseEnd = isLast ? comments.length : firstJustAbove(above, looseStart);
  const isLicence =
    isFirst && isFile && comments.slice(looseEnd).some(({ text }) => LICENCE.test(text));
  // Any other dropped form is a sibling that is switched off, and says nothing about the next.
  const isLoose = (comment: Comment): boolean => {
    if (comment.kind === "form") return comment !== marker;
    return isLicence ? !comment.text.startsWith(AUTOLOAD) : HEADING.test(comment.text);
  };
  looseEnd = Math.max(looseEnd, comments.findLastIndex(isLoose) + 1);
  return {
    comments,
    last,
    trailing: comments.slice(0, looseStart),
    loose: comments.slice(looseStart, looseEnd),
    space: comments.at(looseEnd)?.before ?? last,
    leading: comments.slice(looseEnd),
  };
}

/** The last comment, if it is a dropped form such as `#_:clj-kondo/ignore`, and no dropped value. */
function markerOf(comments: readonly Comment[]): Comment | undefined {
  const { kind, text, parsed, ownLine, after } = comments[comments.length - 1];
  const isMarker = kind === "form" && parsed?.dialect.units.droppedMarker?.test(text);
  const endsLine = !ownLine && breaksIn(after) > 0;
  return isMarker && !endsLine && comments.at(-2)?.kind !== "form" ? comments.at(-1) : undefined;
}

/** How many comments end the line of the element before, or go on in the column of the last. */
function trailingCount({ comments, last }: Gap, endsFile: boolean): number {
  if (comments[0].ownLine) return 0;
  const endsLine = comments.findIndex(({ after }) => breaksIn(after) > 0);
  let count = endsLine < 0 && endsFile ? comments.length : endsLine + 1;
  if (count === 0 || comments.slice(0, count).some(({ kind }) => kind === "form")) return 0;
  const columnAt = (offset: number): unknown => last.parsed?.source.positionAt(offset).column;
  const column = count < comments.length ? columnAt(comments[count - 1].start) : undefined;
  if (column === undefined || column === columnAt(last.start + last.text.length)) return count;
  const goesOn = ({ kind, before, start }: Comment): boolean =>
    kind === "line" && breaksIn(before) === 1 && columnAt(start) === column;
  while (count < comments.length && goesOn(comments[count])) count++;
  return count;
}

function findOwnerOfTrailing(child: OldSpot): OldSpot {
  const { parsed, end } = writtenOf(child.node);
  const lineStart = end - (parsed.source.positionAt(end).column - 1);
  let whole: OldSpot | undefined;
  for (let spot: OldSpot | undefined = child; spot !== undefined; spot = spot.children.at(-1)) {
    const written = writtenOf(spot.node);
    if (written.end <= lineStart) break;
    if (spot.partner?.isWhole) whole ??= spot;
    if (written.start >= lineStart) return whole ?? spot;
  }
  return child;
}

/** The gaps of the old lists, each read once. */
export class OldGaps {
  private readonly known: Map<SList, OwnedGap[]>;
  private readonly owners = new Map<OldSpot, OldSpot>();
  /** From a node, the outermost one that it ends. The gap after that may hold its comments. */
  private readonly outermostEnded = nearest<OldSpot>(
    (spot) => spot.parent?.children.at(-1) !== spot || this.trailingAfter(spot).length > 0,
    ({ parent }) => parent,
  );

  /** @param excerpts - The gaps of lists that are only a part of a parsed one. */
  constructor(excerpts?: Iterable<[SList, OwnedGap[]]>) {
    this.known = new Map(excerpts);
  }

  of(list: SList): readonly OwnedGap[] {
    const gaps = this.known.get(list) ?? ownedGaps(list);
    this.known.set(list, gaps);
    return gaps;
  }

  /** The gap before a node, unless it is the top of its tree. */
  before({ parent, index }: OldSpot): OwnedGap | undefined {
    return parent && this.of(parent.node as SList)[index];
  }

  /**
   * Whose the comments are that end the line on which `child` ends: the outermost element that starts
   * and ends on that line, or else `child`. A subtree that survives whole answers for all inside it.
   */
  ownerOfTrailing(child: OldSpot): OldSpot {
    const owner = this.owners.get(child) ?? findOwnerOfTrailing(child);
    this.owners.set(child, owner);
    return owner;
  }

  /** The trailing comments of a node, which may stand after the closers that follow it. */
  trailingOf(spot: OldSpot): readonly Comment[] {
    const ended = this.outermostEnded(spot) as OldSpot;
    const trailing = this.trailingAfter(ended);
    return trailing.length > 0 && this.ownerOfTrailing(ended) === spot ? trailing : [];
  }

  private trailingAfter({ parent, index }: OldSpot): readonly Comment[] {
    return parent ? this.of(parent.node as SList)[index + 1].trailing : [];
  }

  /** Whether a line ends just before a node or its leading comments. */
  startsLine(spot: OldSpot): boolean {
    const gap = this.before(spot);
    return gap !== undefined && (gap.leading.length > 0 || hasLineEnd(gap.space.text));
  }
}
