// A new list is spaced as its precedents are: the old lists of the same text that are like it.
import { hasLineEnd } from "../../text/line-ends.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Units } from "../../units/units.js";
import { FREE, type SameLine, type Space, spaceOf, STYLED_LINE, TOUCHING } from "../write/parts.js";
import { Written, writtenOf } from "../written.js";
import type { ListToSpace, SpacingContext } from "./context.js";
import { OldLines } from "./old-lines.js";
import type { Precedents } from "./precedents.js";

/**
 * The spaces that one new list takes from old ones.
 *     (def a⏎  (f 1))   makes a new `(def b (g 2))`
 *     (def b⏎  (g 2))
 */
export class Imitation {
  /** Whether lists like this one are broken even where they fit. Unset if none would have fitted. */
  readonly breaksByHabit: boolean | undefined;
  private readonly lines: OldLines | undefined;

  constructor(
    private readonly list: ListToSpace,
    private readonly context: SpacingContext,
    precedents: Precedents,
    private readonly units: (list: SList) => Units,
  ) {
    const { gaps, style } = context;
    const all = precedents.of(list.spot).filter(isBracketed);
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
}

function isBracketed(old: SList): boolean {
  return Written.of(old)?.isPrefixed === false;
}

function isBroken(old: SList): boolean {
  return hasLineEnd(writtenOf(old).spelling);
}
