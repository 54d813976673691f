// Decides which child of an edited list succeeds which child of its model.
import { byKey, type Evidence, narrow, NONE, succeedInOrder } from "../stretches.js";
import type { NewSpot, OldSpot } from "./spots.js";

function indexAmong(free: readonly OldSpot[], old: OldSpot | undefined): number {
  return old !== undefined && old.parent === free[0].parent ? old.index : NONE;
}

/**
 * A child succeeds its partner. Two that were swapped succeed each other, and so swap layouts.
 * - Old: `(f a⏎ b)`
 * - New: `(f b⏎ a)`, with the line break where it was.
 */
const byPartner: Evidence<OldSpot, NewSpot> = (children, free) =>
  children.map(({ partner, index }) => {
    const own = indexAmong(free, partner);
    const isSwapped = own !== NONE && children.at(own)?.partner === free.at(index);
    return isSwapped && children.length === free.length ? index : own;
  });

const byLocation: Evidence<OldSpot, NewSpot> = (children, free) =>
  children.map(({ origin }) => indexAmong(free, origin));

/**
 * A child succeeds the first that it wraps, or what it was taken out of.
 * - Old: `(f a b)`
 * - New: `(f a c (not b))`, where `(not b)` succeeds `b`, and `c` does not.
 */
const bySurvivor: Evidence<OldSpot, NewSpot> = (children, free) => {
  const proposals = children.map(() => NONE);
  let at = 0;
  const orderOf = ({ survivor }: OldSpot): number => (survivor as NewSpot).order;
  const survived = free.filter(({ survivor }) => survivor !== undefined);
  for (const old of survived.sort((left, right) => orderOf(left) - orderOf(right))) {
    const { survivor, index } = old;
    while (at < children.length && children[at].lastOrder < orderOf(old)) at++;
    if (!children.at(at)?.holds(survivor)) continue;
    if (proposals[at] === NONE || index < proposals[at]) proposals[at] = index;
  }
  return proposals;
};

/**
 * `byPartner` comes first, and so sees whole lists. Content is for nodes that were built afresh.
 * - Old: `(f (a 1) (b 2))`
 * - New: `(f (a 1) c (b 3))`, all built afresh, where `(b 3)` is known by its head.
 */
const EVIDENCE = [
  byPartner,
  byLocation,
  bySurvivor,
  byKey((node) => node.hashCode()),
  byKey((node) => node.head()),
];

/** Gives children their predecessors, by surer evidence first, and at last by their order. */
export function findPredecessors(spot: NewSpot, model: OldSpot): void {
  narrow<OldSpot, NewSpot>([[spot.children, model.children]], EVIDENCE).forEach(succeedInOrder);
}
