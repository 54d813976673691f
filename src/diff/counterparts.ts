// Follows the alignment of two lists as far as it is beyond doubt.
import { ChildAligner } from "../align/content/align-children.js";
import { SpotUnits } from "../align/content/by-key.js";
import { pairMoved } from "../align/content/moves.js";
import type { Sameness } from "../align/content/sameness.js";
import { type AfterSpot, type BeforeSpot, isFree } from "../align/content/spots.js";
import type { Spot } from "../align/spots.js";
import type { UnitTable } from "../syntax/unit-table.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { bySignature, byValue, Doubts } from "./doubts.js";

/** What goes into a gap. */
export interface Arriving {
  readonly node: Sexpr;
  /** Whether the same diff takes the left neighbour away, so that the node succeeds that one. */
  readonly isSubstitute: boolean;
}

/** Which children of a list, and which gaps between them, stand for those of an old list. */
export class Counterparts {
  private readonly units: SpotUnits;
  private readonly doubts: Doubts;
  private readonly known = new Map<BeforeSpot, AfterSpot | undefined>();

  /** Both spots must be new to any alignment. */
  constructor(
    private readonly model: BeforeSpot,
    private readonly list: AfterSpot,
    table: UnitTable,
    private readonly isSame: Sameness,
  ) {
    this.units = new SpotUnits(table);
    this.doubts = new Doubts(model.children, list.children);
    new ChildAligner(this.units, isSame).align(model, list);
    pairMoved(model.children.filter(isFree), list.children.filter(isFree));
  }

  /** The counterpart of an old child, unless it has none, or two that are as good. */
  child(index: number): AfterSpot | undefined {
    const old = this.model.children[index];
    if (!this.known.has(old)) {
      this.known.set(
        old,
        this.candidatesFor(old).find((spot) => spot && this.isSure(old, spot)),
      );
    }
    return this.known.get(old);
  }

  /** The child that succeeds an old one, whether or not it stands for it. */
  successor(index: number): AfterSpot | undefined {
    return this.model.children[index].successor;
  }

  /** Whether the old list's head is still in the list, or was none of a call. */
  hasKeptHead(): boolean {
    const list = this.model.node.asList();
    return list.opener() !== "(" || list.head() === undefined || this.child(0) !== undefined;
  }

  /** Whether the list has gained this very node in a gap. Half of an entry does not count. */
  hasInGap(gap: number, node: Sexpr): boolean {
    const [start, end] = [this.bound(gap - 1, -1).index + 1, this.bound(gap, 1).index];
    return this.list.children
      .slice(start, end)
      .some(
        (spot) =>
          spot.node.equals(node) &&
          this.units.speaksForUnit(spot) &&
          !this.isInUnit(this.list, spot.index),
      );
  }

  /** The index that lies between the counterparts of a gap's neighbours, if one does. */
  gap(gap: number, arriving: Arriving): number | undefined {
    const index = this.between(gap, arriving);
    if (index === undefined || this.isInUnit(this.model, gap)) return index;
    if (!this.isInUnit(this.list, index)) return index;
    return this.units.unitOf(this.list.children[index]).end;
  }

  private between(gap: number, { node, isSubstitute }: Arriving): number | undefined {
    const [left, right] = [this.bound(gap - 1, -1), this.bound(gap, 1)];
    const [start, end] = [left.index + 1, right.index];
    const [hasLeft, hasRight] = [left.oldIndex === gap - 1, right.oldIndex === gap];
    const next = this.model.children.at(gap);
    // A map's order means nothing, so an entry needs no neighbours.
    if (this.units.table.maps?.test(this.list.node.asList().opener())) {
      if (!this.isInUnit(this.model, gap)) return hasRight ? end : start;
    }
    if (start > end) return undefined;
    // Where both sides have added, a comment makes two positions of one gap, and no tree says which.
    if (start < end && hasComment(this.model.node.asList(), gap)) return undefined;
    const leansRight = !isSubstitute && next && this.units.keyOf(next) !== undefined;
    if (hasLeft && hasRight) return leansRight ? end : start;
    if (hasLeft && gap > 0) return start;
    if (hasRight && next) return end;
    // With both neighbours gone, as many nodes must succeed them. An atom's index is its role.
    if (end - start === right.oldIndex - left.oldIndex - 1) return start + gap - left.oldIndex - 1;
    return start === end && node.isList() ? start : undefined;
  }

  /** The nearest old child in a direction that has a counterpart, or else the list's end. */
  private bound(from: number, step: 1 | -1): { oldIndex: number; index: number } {
    let oldIndex = from;
    for (; oldIndex >= 0 && oldIndex < this.model.children.length; oldIndex += step) {
      const spot = this.child(oldIndex);
      // Only a gap's own neighbours take it along when they move.
      if (spot && (spot.predecessor || oldIndex === from)) return { oldIndex, index: spot.index };
    }
    return { oldIndex, index: step < 0 ? -1 : this.list.children.length };
  }

  private isInUnit(list: Spot, gap: number): boolean {
    const next = list.children.at(gap);
    return next !== undefined && this.units.unitOf(next).start < gap;
  }

  /** The aligner does not follow every list that has moved, least of all one that has also changed. */
  private candidatesFor(old: BeforeSpot): (AfterSpot | undefined)[] {
    if (old.node.isAtom()) return [old.counterpart];
    return [
      old.counterpart,
      this.doubts.onlyOne(byValue, old),
      this.doubts.onlyOne(bySignature, old),
    ];
  }

  private isSure(old: BeforeSpot, spot: AfterSpot): boolean {
    if (spot.parent !== this.list || spot.survivors !== undefined) return false;
    const { units, doubts } = this;
    const [oldKey, key] = [units.keyOf(old), units.keyOf(spot)];
    if (oldKey !== undefined && key !== undefined) {
      if (doubts.onlyOne(this.unitKey, old) === spot) return true;
      const isEntry = units.unitOf(old).kind !== "single";
      if (isEntry && (oldKey !== key || !doubts.isAsFrequent(this.unitKey, old))) return false;
    }
    if (this.isSame(old.node, spot.node)) return doubts.isBestTwin(old, spot);
    if (old.node.isAtom() || spot.node.isAtom()) return false;
    const isOnlyClause = oldKey === key && doubts.onlyOne(bySignature, old) === spot;
    return isOnlyClause || doubts.isMostAlike(old, spot);
  }

  /** Tells a unit's key from its value. */
  private readonly unitKey = (spot: Spot): string =>
    `${spot.index - this.units.unitOf(spot).start} ${this.units.keyOf(spot)}`;
}

/** Whether a parsed list has more than blanks between the two children around a gap. */
function hasComment(list: SList, gap: number): boolean {
  const text = list.sourceText();
  if (text === undefined || gap === 0 || gap === list.size()) return false;
  const [own, left, right] = [list, list.get(gap - 1), list.get(gap)].map((node) =>
    node.location(),
  );
  if (!own || !left || !right) return false;
  return /[^\s,]/.test(text.slice(left.endOffset() - own.offset(), right.offset() - own.offset()));
}
