// Which gap of the old list stands, or is imitated, before each child of an edited list.
import type { NewSpot, OldSpot } from "../../align/history/spots.js";
import { isFileRoot } from "../../tree/nodes/origin.js";
import type { SList } from "../../tree/nodes/slist.js";
import { MADE_BY } from "../../tree/parse/template-layout.js";
import type { Units } from "../../units/units.js";
import { breaksIn } from "../comments/gap.js";
import type { Style } from "../style/style.js";
import { type NewLine, STYLED_LINE } from "../write/parts.js";
import type { OldLines } from "./old-lines.js";

/** Gives each child of an edited list a gap of its model: its own, or a sibling's to imitate. */
export class ModelSpacing {
  /** Whether the list was made anew in the old one's place, so that all in it counts as moved. */
  readonly isNew: boolean;
  /** For each child, the gap that it takes over, if any. */
  private readonly taken: (number | undefined)[] = [];
  /** For each child, the first old child whose place is still to come. */
  private readonly nextPlace: number[] = [];
  private readonly childTaking = new Map<number, number>();
  private readonly list: SList;
  private readonly bodyStart: number | undefined;
  private readonly isRestyled: boolean;

  /**
   * @param first - The first child that is written: 1 after a prefix, and otherwise 0.
   * @param realigns - Whether lines follow the elements that they were aligned with.
   */
  constructor(
    private readonly spot: NewSpot,
    readonly lines: OldLines,
    private readonly units: (list: SList) => Units,
    private readonly first: number,
    style: Style,
    private readonly realigns: boolean,
  ) {
    this.list = spot.node as SList;
    const [head, oldHead] = isFileRoot(lines.list) ? [] : [this.list.head(), lines.list.head()];
    const isMoved = ({ origin }: NewSpot): boolean => !!origin && origin.parent !== spot.model;
    this.isNew =
      this.list.meta(MADE_BY) !== undefined || (head !== oldHead && spot.children.some(isMoved));
    // A list that keeps its head, or has one line, needs nothing of the file's habits.
    const usesHabit = head !== oldHead && lines.gaps.some(({ space }) => breaksIn(space) > 0);
    const own = style.headStyle(head, usesHabit);
    // A name that is new to the file takes over the old one's habit.
    const old = style.headStyle(oldHead, usesHabit && own !== undefined);
    this.isRestyled = (this.isNew || realigns) && own !== old;
    this.bodyStart = style.bodyStart(head, usesHabit);
    this.takeGaps();
  }

  /** The gap that a child takes over, if any. The index after the last child is the closer's. */
  gapIndex(index: number): number | undefined {
    return index === this.list.size() ? this.lines.list.size() : this.taken[index];
  }

  /** The old gap for a child to imitate: of those near it, the one that `likeGap` prefers. */
  siblingGap(index: number): number | undefined {
    const { lines, list, units } = this;
    // Beside a head stands only one argument, if the others are under it or there are none.
    const size = lines.list.size();
    const isStack = size === 2 || (size > 2 && lines.alignedWith(2) === 1);
    const isHeadGap = index > 1 && isStack && lines.list.head() !== undefined;
    const skipsFirst = isHeadGap && !this.isValue(index) && !lines.startsLine(1);
    const near = this.gapsNear(index).filter((gap) => gap !== 1 || !skipsFirst);
    return lines.likeGap(near, list, index, units);
  }

  /** How a child is indented if it starts a line: as its gap has it, or else as a sibling's does. */
  lineAt(index: number, gap = this.gapIndex(index)): NewLine {
    const { lines, bodyStart } = this;
    const startsLine = (each: number): boolean => lines.startsLine(each);
    const model =
      gap !== undefined && startsLine(gap) ? gap : this.gapsNear(index).find(startsLine);
    if (model === undefined || this.isRestyled) return STYLED_LINE;
    // The arguments before a body are indented unlike the body.
    const isElement = index < this.list.size() && model < lines.list.size();
    if (isElement && bodyStart && index < bodyStart !== model < bodyStart) return STYLED_LINE;

    const aligned = this.realigns || this.isNew ? lines.alignedWith(model) : undefined;
    const under = aligned === undefined ? undefined : this.childTaking.get(aligned);
    const oldColumn = lines.columnAt(model);
    const element = under === undefined ? under : under - this.first;
    return { kind: "new line", blank: STYLED_LINE.blank, oldColumn, under: element };
  }

  private isValue(index: number, list = this.list): boolean {
    return this.units(list).bondAt(index) !== undefined;
  }

  /** The gaps before the old children around a child, nearest first. A body imitates only a body. */
  private gapsNear(index: number): number[] {
    const { lines, first, bodyStart = Infinity } = this;
    const size = lines.list.size();
    const lowest = lines.startsLine(first) ? first : first + 1;
    const from = index >= bodyStart && !this.isValue(index) ? bodyStart : lowest;
    return lines.gapsAround(this.nextPlace[index] ?? size, from);
  }

  private takeGaps(): void {
    const { first, taken, spot } = this;
    let unused = first + 1;
    spot.children.forEach(({ predecessor }, index) => {
      const own = predecessor?.index ?? -1;
      this.nextPlace[index] = Math.max(own, unused);
      if (index === first) taken[index] = first;
      else if (index > first && own >= unused) taken[index] = this.gapLeft(index, unused, own);
      unused = Math.max(unused, own + 1);
    });
    if (this.succeedsFirstArgument()) {
      const displaced = taken.indexOf(1);
      if (displaced >= 0) taken[displaced] = undefined;
      taken[1] = 1;
    }
    taken.forEach((gap, index) => gap !== undefined && this.childTaking.set(gap, index));
  }

  /**
   * Of the gaps around removed children, the last with the most line ends stays. A gap inside a unit
   * never comes to part two, nor the reverse, unless its old neighbours are still there.
   *     (a)⏎⏎(b)⏎(c)   without `(b)`
   *     (a)⏎⏎(c)
   */
  private gapLeft(index: number, from: number, to: number): number | undefined {
    const { gaps, list } = this.lines;
    if (from === to && this.spot.children[index - 1].predecessor?.index === to - 1) return to;
    const rank = (gap: number): number => (gaps[gap].space.text ? breaksIn(gaps[gap].space) : -1);
    let best: number | undefined;
    for (let gap = to; gap >= from; gap--) {
      if (this.isValue(gap, list) !== this.isValue(index)) continue;
      if (best === undefined || (!this.isValue(index) && rank(gap) > rank(best))) best = gap;
    }
    return best;
  }

  /**
   * A first argument on the head's line leaves that place to whichever of its kind comes first.
   *     (and a⏎     b)   with `c` put first
   *     (and c⏎     a⏎     b)
   */
  private succeedsFirstArgument(): boolean {
    const { spot, lines } = this;
    const [head, argument] = spot.children;
    const old = (spot.model as OldSpot).children.at(1);
    if (this.first > 0 || isFileRoot(lines.list) || !argument || !old || lines.startsLine(1)) {
      return false;
    }
    if (head.predecessor?.index !== 0 || argument.predecessor === old) return false;
    const isStack = lines.list.size() > 2 && lines.alignedWith(2) === 1;
    return isStack || !argument.predecessor || argument.node.isList() === old.node.isList();
  }
}
