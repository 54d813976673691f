// A new list is spaced as its precedents are: the old lists of the same text that are like it.
import { hasLineEnd } from "../../text/line-ends.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Units } from "../../units/units.js";
import { blank } from "../comments/gap.js";
import { FREE, type SameLine, type Space, spaceOf, STYLED_LINE, TOUCHING } from "../write/parts.js";
import { Written, writtenOf } from "../written.js";
import type { ListToSpace, SpacingContext } from "./context.js";
import { OldLines } from "./old-lines.js";
import type { Precedents } from "./precedents.js";

/** So many children of a list may stand in columns. */
const MOST_COLUMNS = 8;

/**
 * The spaces that one new list takes from old ones.
 *     (def a⏎  (f 1))   makes a new `(def b (g 2))`
 *     (def b⏎  (g 2))
 */
export class Imitation {
  /** Whether lists like this one are broken even where they fit. Unset if none would have fitted. */
  readonly breaksByHabit: boolean | undefined;
  private readonly lines: OldLines | undefined;
  private readonly rows: readonly SList[] = [];

  constructor(
    private readonly list: ListToSpace,
    private readonly context: SpacingContext,
    precedents: Precedents,
    private readonly units: (list: SList) => Units,
  ) {
    const { gaps, style } = context;
    const all = precedents.of(list.spot).filter(isBracketed);
    if (style.isCode) this.rows = precedents.rows(list.spot).filter(isBracketed);
    const voters = style.isCode ? all.filter((each) => this.wouldFit(each)) : [];
    const broken = voters.filter(isBroken);
    if (voters.length > 0) this.breaksByHabit = 2 * broken.length > voters.length;
    const chosen = this.breaksByHabit ? broken[0] : all.at(0);
    this.lines = chosen && new OldLines(chosen, gaps.of(chosen), style);
  }

  /**
   * The space before a child or the closer.
   * @param beside - What keeps the child on its line for as long as that has room.
   */
  before(index: number, beside: SameLine): Space {
    const { lines, list, context } = this;
    const isCloser = index === list.parts.length;
    if (isCloser && context.style.isCode) return FREE;
    const padding = this.paddingBefore(index);
    if (padding > 0) return { kind: "same line", blank: blank(" ".repeat(padding)) };
    const gap = lines && (isCloser ? lines.list.size() : this.gapLike(index, lines));
    if (lines === undefined || gap === undefined) return FREE;

    const { space, comments } = lines.gaps[gap];
    const line = lines.relativeLine(gap, (child) => child);
    // A program lays out like lists alike, however long their lines get.
    if (!context.style.isCode) {
      return comments.length > 0 ? FREE : spaceOf(space, () => line ?? STYLED_LINE);
    }
    if (line !== undefined) return this.breaksByHabit ? line : { ...FREE, ifBroken: line };
    if (gap !== index) return FREE;
    if (space.text === "") return TOUCHING;
    return isBroken(lines.list) ? { ...FREE, ifBroken: beside } : FREE;
  }

  private wouldFit(old: SList): boolean {
    const room = this.context.width - old.location().column() + 1;
    const { spelling } = writtenOf(old);
    return old.treeSize() < room && spelling.replace(/\s+/g, " ").length < room;
  }

  private gapLike(index: number, lines: OldLines): number | undefined {
    const near = lines.gapsAround(Math.min(index, lines.list.size() - 1), 1);
    return lines.likeGap(near, this.list.spot.node as SList, index, this.units);
  }

  /**
   * How many spaces bring a child into a column that its rows have been padded to make, or 0.
   *     (one   1)⏎(three 3)   makes a new `(two 2)`
   *     (two   2)
   */
  private paddingBefore(index: number): number {
    const column = index <= MOST_COLUMNS ? this.columnOf(index) : undefined;
    if (column === undefined) return 0;
    const { parts, spot } = this.list;
    let end = (spot.node as SList).opener().length + parts[0].width;
    for (let at = 1; at < index; at++) {
      end = Math.max(end + 1, this.columnOf(at) ?? 0) + parts[at].width;
    }
    return Math.max(0, column - end);
  }

  /** How far from their openers two rows have a child, if one of them is padded for that. */
  private columnOf(index: number): number | undefined {
    const { rows } = this;
    if (!rows.some((row) => isPadded(row, index))) return undefined;
    const offsets = rows.map((row) => offsetOnFirstLine(row, index));
    const isShared = (offset: number | undefined): boolean =>
      offset !== undefined && offsets.indexOf(offset) !== offsets.lastIndexOf(offset);
    return offsets.find((offset, row) => isShared(offset) && isPadded(rows[row], index));
  }
}

function isBracketed(old: SList): boolean {
  return Written.of(old)?.isPrefixed === false;
}

function isBroken(old: SList): boolean {
  return hasLineEnd(writtenOf(old).spelling);
}

function isPadded(old: SList, index: number): boolean {
  const child = index < old.size() ? Written.of(old.get(index)) : undefined;
  return child?.parsed.text.endsWith("  ", child.start) ?? false;
}

function offsetOnFirstLine(old: SList, index: number): number | undefined {
  const [start, child] = [old.location(), old.at(index)?.location()];
  return child?.line() === start.line() ? child.column() - start.column() : undefined;
}
