// Spaces the children of an edited list as those of the old list were.
import type { NewSpot, OldSpot } from "../../align/spots.js";
import type { SList } from "../../tree/slist.js";
import { MADE_BY } from "../../tree/template-layout.js";
import { type Units, unitsOf } from "../../units/units.js";
import { breaksIn } from "../comments/gap.js";
import type { OwnedGap } from "../comments/owners.js";
import type { Style } from "../style/style.js";
import { type NewLine, STYLED_LINE } from "../write/parts.js";
import type { OldLines } from "./old-lines.js";
import { firstPairIndex, type Role, roleOf } from "./roles.js";

/** How far a key or a value looks for one of its kind. A list or an atom asks only its neighbours. */
const REACH = 8;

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
  private readonly units = new Map<SList, Units>();
  private pairs: { readonly first: number | undefined } | undefined;

  /**
   * @param first - The first child that is written: 1 after a prefix, and otherwise 0.
   * @param realigns - Whether lines follow the elements that they were aligned with.
   */
  constructor(
    private readonly spot: NewSpot,
    model: OldSpot,
    readonly lines: OldLines,
    private readonly first: number,
    private readonly style: Style,
    private readonly realigns: boolean,
  ) {
    this.list = spot.node as SList;
    const [head, oldHead] = spot.parent ? [this.list.head(), model.node.head()] : [];
    const isMoved = ({ origin }: NewSpot): boolean => !!origin && origin.parent !== model;
    this.isNew =
      this.list.meta(MADE_BY) !== undefined || (head !== oldHead && spot.children.some(isMoved));
    this.isRestyled = this.isNew && style.headStyle(head) !== style.headStyle(oldHead);
    this.bodyStart = style.bodyStart(head);
    this.takeGaps();
  }

  /** The gap that a child takes over, if any. The index after the last child is the closer's. */
  gapIndex(index: number): number | undefined {
    return index === this.list.size() ? this.lines.list.size() : this.taken[index];
  }

  roleAt(index: number, list = this.list): Role {
    this.pairs ??= { first: firstPairIndex(this.lines) };
    const { parent } = this.spot;
    const place = parent && { head: parent.node.head(), index: this.spot.index };
    const units = this.units.get(list) ?? unitsOf(list, place, this.style.dialect.units);
    this.units.set(list, units);
    return roleOf(list, index, this.pairs.first, units);
  }

  /** The gap of the nearest sibling that is like a child, which has none of its own. */
  siblingGap(index: number): number | undefined {
    const role = this.roleAt(index);
    const isGrouped = role === "key" || role === "value";
    const near = this.gapsNear(index, isGrouped ? REACH : 1);
    const { list } = this.lines;
    const head = this.list.get(index).head();
    // A block of lists with one head is often tighter than what surrounds it.
    const alike =
      near.find((gap) => role === "list" && head !== undefined && list.get(gap).head() === head) ??
      near.find((gap) => this.roleAt(gap, list) === role);
    return role === "value" ? alike : (alike ?? near.at(0));
  }

  /** How a child is indented if it starts a line: as its gap has it, or else as a sibling's does. */
  lineAt(index: number, gap = this.gapIndex(index)): NewLine {
    const { lines, bodyStart } = this;
    const startsLine = (each: number): boolean => lines.columnAt(each) !== undefined;
    const model =
      gap !== undefined && startsLine(gap) ? gap : this.gapsNear(index, REACH).find(startsLine);
    if (model === undefined || this.isRestyled) return STYLED_LINE;
    // The arguments before a body are indented unlike the body.
    const isElement = index < this.list.size() && model < lines.list.size();
    if (isElement && bodyStart && index < bodyStart !== model < bodyStart) return STYLED_LINE;

    const aligned = this.realigns || this.isNew ? lines.alignedWith(model) : undefined;
    const under = aligned === undefined ? undefined : this.childTaking.get(aligned);
    return {
      ...STYLED_LINE,
      oldColumn: lines.columnAt(model),
      under: under === undefined ? undefined : under - this.first,
    };
  }

  /** The gaps before the old children around a child, nearest first. A body imitates only a body. */
  private gapsNear(index: number, reach: number): number[] {
    const { lines, first, bodyStart = Infinity } = this;
    const size = lines.list.size();
    const next = this.nextPlace[index] ?? size;
    const lowest = lines.columnAt(first) === undefined ? first + 1 : first;
    const from = index >= bodyStart && size > bodyStart ? bodyStart : lowest;
    const gaps: number[] = [];
    for (let step = 0; step < reach; step++) gaps.push(next + step, next - step - 1);
    const near = gaps.filter((gap) => gap >= from && gap < size);
    return near.length === 0 && from < size ? [from] : near;
  }

  private takeGaps(): void {
    const { first, taken, lines } = this;
    const { children } = this.spot;
    let unused = first + 1;
    children.forEach(({ place }, index) => {
      const own = place?.index ?? -1;
      this.nextPlace[index] = own >= unused ? own : unused;
      if (index === first) taken[index] = first;
      else if (index > first && own >= unused) taken[index] = widest(lines.gaps, unused, own);
      unused = Math.max(unused, own + 1);
    });
    if (this.succeedsFirstArgument()) {
      const displaced = taken.indexOf(1);
      if (displaced >= 0) taken[displaced] = undefined;
      taken[1] = 1;
    }
    taken.forEach((gap, index) => gap !== undefined && this.childTaking.set(gap, index));
  }

  /** A first argument on the head's line leaves that place to whichever of its kind comes first. */
  private succeedsFirstArgument(): boolean {
    const { spot, lines } = this;
    const [head, argument] = spot.children;
    if (this.first > 0 || spot.parent === undefined || argument === undefined) return false;
    if (head.place?.index !== 0 || argument.place?.index === 1 || lines.list.size() < 2) {
      return false;
    }
    const isAlike = this.roleAt(1) === this.roleAt(1, lines.list) || argument.place === undefined;
    return lines.columnAt(1) === undefined && isAlike;
  }
}

/** Of the gaps around removed children, the last with the most line ends stays. */
function widest(gaps: readonly OwnedGap[], from: number, to: number): number {
  const rank = ({ space }: OwnedGap): number => (space.text === "" ? -1 : breaksIn(space));
  let best = to;
  for (let gap = to - 1; gap >= from; gap--) if (rank(gaps[gap]) > rank(gaps[best])) best = gap;
  return best;
}
