// Gives each comment of a parsed list one owner, or finds it loose.
import type { OldSpot } from "../../align/spots.js";
import type { SList } from "../../tree/slist.js";
import { hasLineEnd, Written } from "../written.js";
import { type Blank, breaksIn, type Comment, firstJustAbove, type Gap, readGap } from "./gap.js";

/** A gap in the order of its text: `trailing`, `loose`, `space`, `leading`. */
export interface OwnedGap extends Gap {
  /** The comments that end the line of the element before. See {@link ownerOfTrailing}. */
  readonly trailing: readonly Comment[];
  /** The comments that belong to no element. */
  readonly loose: readonly Comment[];
  /** The blank that parts the next element, with its leading comments, from all before. */
  readonly space: Blank;
  /** The comments just above the next element. */
  readonly leading: readonly Comment[];
}

/** These speak of the file or a section, not of the form below: `#!`, `-*-` and `;;; Heading`. */
const HEADING = /^#!|-\*-|^;;;+\s/;
const LICENCE = /copyright|licen[cs]e|spdx-|©|\(c\) \d/i;
const AUTOLOAD = ";;;###";

/** The gaps of a parsed list: one before each child, and one before the closer. */
export function ownedGaps(list: SList): OwnedGap[] {
  const written = Written.of(list) as Written;
  const gaps: OwnedGap[] = [];
  // The head that a prefix stands for has the prefix's own text.
  let position = written.isPrefixed ? written.start : written.openerEnd;
  for (let index = 0; index <= list.size(); index++) {
    const next = index < list.size() ? Written.of(list.get(index)) : undefined;
    const gap = readGap(written.parsed, position, next?.start ?? written.closerStart);
    gaps.push(divide(gap, index === 0, next === undefined, written.isRoot));
    position = next?.end ?? position;
  }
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
  let looseStart = 0;
  if (!isFirst && !comments[0].ownLine) {
    const endsLine = comments.findIndex(({ after }) => breaksIn(after) > 0);
    looseStart = endsLine < 0 && isLast && isFile ? comments.length : endsLine + 1;
  }
  // As in `(;; note`, a comment beside the opener stands above the first element.
  const besideOpener = isFirst && !comments[0].ownLine && comments[0].kind === "line";
  const above = besideOpener ? [{ ...comments[0], ownLine: true }, ...comments.slice(1)] : comments;
  let looseEnd = isLast ? comments.length : firstJustAbove(above, looseStart);
  const isLicence =
    isFirst && isFile && comments.slice(looseEnd).some(({ text }) => LICENCE.test(text));
  const isLoose = ({ text }: Comment): boolean =>
    isLicence ? !text.startsWith(AUTOLOAD) : HEADING.test(text);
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

/**
 * Whose the comments are that end the line on which `child` ends: the outermost element that starts
 * and ends on that line, or else `child`. A subtree that survives whole answers for all inside it.
 */
export function ownerOfTrailing(child: OldSpot): OldSpot {
  const { parsed, end } = Written.of(child.node) as Written;
  const lineStart = end - (parsed.source.positionAt(end).column - 1);
  for (let spot: OldSpot | undefined = child; spot !== undefined; spot = spot.children.at(-1)) {
    const written = Written.of(spot.node) as Written;
    if (written.end <= lineStart) break;
    if (written.start >= lineStart || spot.partner?.isWhole) return spot;
  }
  return child;
}

/** The gaps of the old lists, each read once. */
export class OldGaps {
  private readonly known = new Map<SList, OwnedGap[]>();

  of(list: SList): readonly OwnedGap[] {
    const gaps = this.known.get(list) ?? ownedGaps(list);
    this.known.set(list, gaps);
    return gaps;
  }

  /** The gap before a node, unless it is the top of its tree. */
  before({ parent, index }: OldSpot): OwnedGap | undefined {
    return parent && this.of(parent.node as SList)[index];
  }

  /** Whether a line ends just before a node or its leading comments. */
  startsLine(spot: OldSpot): boolean {
    const gap = this.before(spot);
    return gap !== undefined && (gap.leading.length > 0 || hasLineEnd(gap.space.text));
  }
}
