// Decides which child of a new list takes the place of which child of an old one.
import { groupBy } from "../text/collections.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { longestAscending } from "./sequences/ascending.js";
import type { NewSpot, OldSpot } from "./spots.js";

/** The proposal for a child about which there is no evidence. */
export const NONE = -1;

/**
 * Gets the children between two that have their places, and the places that are free there. It
 * proposes the index of an old child for each. Proposals may cross, or lie outside the stretch.
 */
export type Evidence = (children: readonly NewSpot[], free: readonly OldSpot[]) => number[];

/** The children between two that have their places, and the places that are free there. */
export type Stretch = readonly [children: readonly NewSpot[], free: readonly OldSpot[]];

/** Gives children their places, by surer evidence first, and at last by their order. */
export function findPredecessors(
  spot: NewSpot,
  model: OldSpot,
  evidence: readonly Evidence[],
): void {
  narrow([[spot.children, model.children]], evidence).forEach(succeedInOrder);
}

/** Gives the places that the evidence shows, and returns what is left. One for one needs none. */
export function narrow(stretches: readonly Stretch[], evidence: readonly Evidence[]): Stretch[] {
  const left: Stretch[] = [];
  // The last is taken first, so the stretches that are left keep their order.
  const pending = stretches
    .filter(hasBothSides)
    .map((stretch) => ({ stretch, step: 0 }))
    .reverse();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { stretch, step } = next;
    const [children, free] = stretch;
    if (step === evidence.length || (children.length === 1 && free.length === 1)) {
      left.push(stretch);
      continue;
    }
    const rest = accept(stretch, evidence[step](children, free));
    for (let at = rest.length - 1; at >= 0; at--) {
      pending.push({ stretch: rest[at], step: step + 1 });
    }
  }
  return left;
}

/** Accepts as many proposals as keep their order, and returns the stretches between those. */
export function accept([children, free]: Stretch, proposals: readonly number[]): Stretch[] {
  const rest: Stretch[] = [];
  let [nextChild, nextFree] = [0, 0];
  for (const at of longestAscending(proposals, free[0].index, free[free.length - 1].index + 1)) {
    let freeAt = nextFree;
    while (free[freeAt].index < proposals[at]) freeAt++;
    if (at > nextChild && freeAt > nextFree) {
      rest.push([children.slice(nextChild, at), free.slice(nextFree, freeAt)]);
    }
    children[at].predecessor = free[freeAt];
    [nextChild, nextFree] = [at + 1, freeAt + 1];
  }
  const last: Stretch = [children.slice(nextChild), free.slice(nextFree)];
  if (hasBothSides(last)) rest.push(last);
  return rest;
}

/** Gives the first children the first places. */
export function succeedInOrder([children, free]: Stretch): void {
  children.forEach((child, at) => (child.predecessor = free.at(at)));
}

function hasBothSides([children, free]: Stretch): boolean {
  return children.length > 0 && free.length > 0;
}

function indexAmong(free: readonly OldSpot[], old: OldSpot | undefined): number {
  return old !== undefined && old.parent === free[0].parent ? old.index : NONE;
}

/** A child is at its partner's place. Two that were swapped take each other's, and its layout. */
const byPartner: Evidence = (children, free) =>
  children.map(({ partner, index }) => {
    const own = indexAmong(free, partner);
    const isSwapped = own !== NONE && children.at(own)?.partner === free.at(index);
    return isSwapped && children.length === free.length ? index : own;
  });

const byLocation: Evidence = (children, free) =>
  children.map(({ origin }) => indexAmong(free, origin));

/** A child is at the place of the first that it wraps, or of what it was taken out of. */
const bySurvivor: Evidence = (children, free) => {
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

/** Pairs the nodes that have one key, in order. */
export function byKey(keyOf: (node: Sexpr) => unknown): Evidence {
  return (children, free) => {
    // As many atoms as there were places have been set, whatever values they happen to repeat.
    const areSet = children.length === free.length && children.every(({ node }) => node.isAtom());
    if (areSet) return [];
    const waiting = groupBy(free.toReversed(), ({ node }) => keyOf(node));
    return children.map(({ node }) => waiting.get(keyOf(node))?.pop()?.index ?? NONE);
  };
}

/** The evidence that any two trees have. */
export const BY_CONTENT: readonly Evidence[] = [
  byKey((node) => node.hashCode()),
  byKey((node) => node.head()),
];

/** The evidence that an edit leaves. `byPartner` comes first, and so sees whole lists. */
export const BY_HISTORY: readonly Evidence[] = [byPartner, byLocation, bySurvivor];
