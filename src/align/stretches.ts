// How both aligners find predecessors: each kind of evidence narrows the stretches still open.
import { groupBy } from "../text/collections.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { longestAscending } from "./sequences/ascending.js";
import { type Spot, writable } from "./spots.js";

/** The proposal for a child about which there is no evidence. */
export const NONE = -1;

/** A new spot of either aligner. */
type Successor<Old> = Spot & { readonly predecessor: Old | undefined };

/** The children between two that have predecessors, and the old children that are free there. */
export type Stretch<Old = Spot, New = Spot> = readonly [
  children: readonly New[],
  free: readonly Old[],
];

/** Proposes an old index for each child of a stretch. Proposals may cross, or lie outside it. */
export type Evidence<Old = Spot, New = Spot> = (
  children: readonly New[],
  free: readonly Old[],
) => number[];

/** Gives the predecessors that the evidence shows, and returns the rest. One for one needs none. */
export function narrow<Old extends Spot, New extends Successor<Old>>(
  stretches: readonly Stretch<Old, New>[],
  evidence: readonly Evidence<Old, New>[],
): Stretch<Old, New>[] {
  const left: Stretch<Old, New>[] = [];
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
export function accept<Old extends Spot, New extends Successor<Old>>(
  [children, free]: Stretch<Old, New>,
  proposals: readonly number[],
): Stretch<Old, New>[] {
  const rest: Stretch<Old, New>[] = [];
  let [nextChild, nextFree] = [0, 0];
  for (const at of longestAscending(proposals, free[0].index, free[free.length - 1].index + 1)) {
    let freeAt = nextFree;
    while (free[freeAt].index < proposals[at]) freeAt++;
    if (at > nextChild && freeAt > nextFree) {
      rest.push([children.slice(nextChild, at), free.slice(nextFree, freeAt)]);
    }
    writable<Successor<Old>>(children[at]).predecessor = free[freeAt];
    [nextChild, nextFree] = [at + 1, freeAt + 1];
  }
  const last: Stretch<Old, New> = [children.slice(nextChild), free.slice(nextFree)];
  if (hasBothSides(last)) rest.push(last);
  return rest;
}

/** Gives the first children the first free predecessors. */
export function succeedInOrder([children, free]: Stretch<Spot, Successor<Spot>>): void {
  children.forEach((child, at) => (writable(child).predecessor = free.at(at)));
}

function hasBothSides([children, free]: Stretch): boolean {
  return children.length > 0 && free.length > 0;
}

/** Pairs the nodes that have one key, in order. */
export function byKey(keyOf: (node: Sexpr) => unknown): Evidence {
  return (children, free) => {
    // As many atoms as there were before have been set, whatever values they happen to repeat.
    const areSet = children.length === free.length && children.every(({ node }) => node.isAtom());
    if (areSet) return [];
    const waiting = groupBy(free.toReversed(), ({ node }) => keyOf(node));
    return children.map(({ node }) => waiting.get(keyOf(node))?.pop()?.index ?? NONE);
  };
}
