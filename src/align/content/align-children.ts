// Decides which child of a new list is compared with which child of an old one.
import { areStrangers } from "../../units/names.js";
import type { SpotUnits } from "./by-key.js";
import { BY_LIKENESS, byEquality } from "./likeness.js";
import { pairMoved, pairSameObjects, pairWhole } from "./moves.js";
import { areAlike, shareChild } from "./overlap.js";
import { accept, type Evidence, narrow, NONE, succeedInOrder } from "../stretches.js";
import type { Sameness } from "./sameness.js";
import { type AfterSpot, type BeforeSpot, isFree, link, type Siblings } from "./spots.js";
import { type Spot, writable } from "../spots.js";
import { alignWraps } from "./wraps.js";

/** Gives children their counterparts and predecessors. */
export class ChildAligner {
  private readonly byEquality: readonly Evidence[];

  constructor(
    private readonly units: SpotUnits,
    private readonly isSame: Sameness,
  ) {
    this.byEquality = byEquality(isSame);
  }

  /** Aligns the children of two lists: by keys, then equality, then wraps, and then likeness. */
  align(model: BeforeSpot, list: AfterSpot): void {
    const changed = this.withoutEqualEnds(model.children, list.children);
    const [values, oldValues] = [this.speakers(changed[0]), this.speakers(changed[1])];
    for (const [old, spot] of this.units.withOneKey(oldValues, values)) link(old, spot);

    const unequal = narrow(this.alignKeyed([values, oldValues]), this.byEquality);
    pairReordered(unequal);
    const unwrapped = unequal.map(withoutLinked).flatMap(alignWraps);
    narrow(unwrapped, BY_LIKENESS).forEach(succeedInOrder);

    for (const spot of values) {
      if (spot.predecessor && this.areOtherThings(spot.predecessor, spot)) {
        writable(spot).predecessor = undefined;
      }
      if (spot.predecessor) link(spot.predecessor, spot);
      this.bringLeaders(spot);
    }
    // What is a key in one list may be a plain child of the other.
    for (const stretch of gapsIn(changed)) this.alignEqual(stretch);
    for (const spot of changed[0]) {
      if (spot.predecessor) writable(spot.predecessor).successor = spot;
    }
  }

  /** Pairs the equal units at both ends, so that no key is worked out for those. */
  private withoutEqualEnds(olds: readonly BeforeSpot[], spots: readonly AfterSpot[]): Siblings {
    const most = Math.min(olds.length, spots.length);
    const agree = (old: number, at: number): boolean => this.isSame(olds[old].node, spots[at].node);
    const isCut = (old: number, at: number): boolean =>
      [olds[old - 1], spots[at - 1]].every((spot) => !spot || this.units.speaksForUnit(spot));
    let [start, end] = [0, 0];
    while (start < most && agree(start, start)) start++;
    while (!isCut(start, start)) start--;
    while (start + end < most && agree(olds.length - end - 1, spots.length - end - 1)) end++;
    while (!isCut(olds.length - end, spots.length - end)) end--;

    for (let at = 0; at < start; at++) keepUnmoved(olds[at], spots[at]);
    for (let at = 1; at <= end; at++) keepUnmoved(olds[olds.length - at], spots[spots.length - at]);
    return [spots.slice(start, spots.length - end), olds.slice(start, olds.length - end)];
  }

  private speakers<Kind extends Spot>(spots: readonly Kind[]): Kind[] {
    return spots.filter((spot) => this.units.speaksForUnit(spot));
  }

  /** Equal nodes have a say in which keyed ones have moved, since the fewer should. */
  private alignKeyed(stretch: Siblings): Siblings[] {
    const [spots] = stretch;
    if (spots.every(({ counterpart }) => counterpart === undefined)) return [stretch];
    narrow([withoutLinked(stretch)], this.byEquality);
    const proposals = spots.map(
      ({ counterpart, predecessor }) => (counterpart ?? predecessor)?.index ?? NONE,
    );
    for (const spot of spots) writable(spot).predecessor = undefined;
    return accept(stretch, proposals).map(withoutLinked);
  }

  /**
   * Two definitions or items with other keys are one only if little else has changed.
   * - Old: `(defn f [x] (g x))`
   * - New: `(defn h [] 1)`, which is a removal and an insertion.
   */
  private areOtherThings(old: BeforeSpot, spot: AfterSpot): boolean {
    const { units } = this;
    if (spot.counterpart || spot.survivors || units.leadersOf(spot).length > 0) return false;
    const [oldKey, key] = [units.keyOf(old), units.keyOf(spot)];
    if (oldKey === undefined || key === undefined || oldKey === key) return false;
    return areStrangers(old.node, spot.node, units.table) || !areAlike(old.node, spot.node);
  }

  /** A key goes with its value. */
  private bringLeaders(value: AfterSpot): void {
    const oldLeaders = value.counterpart ? this.units.leadersOf(value.counterpart) : [];
    const leaders = this.units.leadersOf(value);
    if (leaders.length !== oldLeaders.length) return;
    leaders.forEach((leader, at) => {
      const old = oldLeaders[at];
      if (value.predecessor) writable(leader).predecessor = old;
      if (value.predecessor || this.isSame(old.node, leader.node)) link(old, leader);
    });
  }

  private alignEqual(stretch: Siblings): void {
    const [spots, olds] = withoutLinked(stretch);
    const isKey = (spot: Spot): boolean => !this.units.speaksForUnit(spot);
    if (!spots.some(isKey) && !olds.some(isKey)) return;
    narrow([[spots, olds]], this.byEquality).forEach(succeedInOrder);
    for (const spot of spots) {
      const old = spot.predecessor;
      if (old && this.isSame(old.node, spot.node)) keepUnmoved(old, spot);
      else writable(spot).predecessor = undefined;
    }
  }
}

function keepUnmoved(old: BeforeSpot, spot: AfterSpot): void {
  pairWhole(old, spot);
  writable(spot).predecessor = old;
  writable(old).successor = spot;
}

function withoutLinked([spots, olds]: Siblings): Siblings {
  return [spots.filter(isFree), olds.filter(isFree)];
}

/** The stretches between the children that have predecessors. */
function gapsIn(stretch: Siblings): Siblings[] {
  const [spots, olds] = stretch;
  if (olds.length === 0) return [];
  const indexes = spots.map(({ predecessor }) => predecessor?.index ?? NONE);
  return accept(stretch, indexes);
}

/**
 * A list that equals a sibling of its predecessor has moved, and is no edit of what stood there.
 * - Old: `((p 1) x (p 2))`
 * - New: `((p 2) x (p 1))`, where no number has changed.
 */
function pairReordered(stretches: readonly Siblings[]): void {
  const [olds, spots] = listsIn(stretches);
  if (olds.length + spots.length <= 2) return;
  pairSameObjects(olds, spots);
  // Hashing a list that was rebuilt where it stood would enter all that it shares.
  const isRebuilt = ([children, free]: Siblings): boolean =>
    children.length === 1 && shareChild(free[0].node, children[0].node);
  pairMoved(...listsIn(stretches.filter((stretch) => !isRebuilt(stretch))));
}

function listsIn(stretches: readonly Siblings[]): [BeforeSpot[], AfterSpot[]] {
  const isList = ({ node }: Spot): boolean => node.isList();
  return [
    stretches.flatMap(([, free]) => free.filter(isList)),
    stretches.flatMap(([children]) => children.filter(isList)),
  ];
}
