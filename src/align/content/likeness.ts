// Evidence for predecessors where neither tree is known to be an edit of the other.
import { addTo } from "../../text/collections.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { keptByFewestEdits } from "../sequences/fewest-edits.js";
import { signatureOf } from "./overlap.js";
import { byKey, type Evidence, NONE } from "../stretches.js";
import type { Sameness } from "./sameness.js";
import type { Spot } from "../spots.js";

/** A part that more lists have says too little about any of them. */
const MOST_HOLDERS = 8;

/**
 * A node succeeds the very same object, unless that stands in the list several times.
 * - Old: `(x y x y)`
 * - New: `(x y)`, made by removing the first two, which equality alone cannot tell.
 */
const bySameObject: Evidence = (children, free) => {
  const indexes = new Map<Sexpr, number>();
  for (const { node, index } of free) indexes.set(node, indexes.has(node) ? NONE : index);
  const seen = new Set<Sexpr>();
  for (const { node } of children) {
    if (!indexes.has(node)) continue;
    if (seen.has(node)) indexes.set(node, NONE);
    seen.add(node);
  }
  return children.map(({ node }) => indexes.get(node) ?? NONE);
};

/**
 * Among many equal nodes, the fewest edits tell which have stayed.
 * - Old: `(x x x x x)`
 * - New: `(x y x y x)`, which is two replacements.
 */
function byFewestEdits(isSame: Sameness): Evidence {
  return (children, free) => {
    const proposals = children.map(() => NONE);
    const kept = keptByFewestEdits(free.length, children.length, (old, child) =>
      isSame(free[old].node, children[child].node),
    );
    for (const [old, child] of kept) proposals[child] = free[old].index;
    return proposals;
  };
}

/**
 * A list succeeds the one with which it has most in common. Rare parts count most.
 * - Old: `((p a 1) (p b 2))`
 * - New: `((p b 3))`, which is an edit of the second.
 */
function byParts(keyOf: (part: Sexpr) => unknown): Evidence {
  const keysOf = (node: Sexpr): Set<unknown> =>
    new Set(node.isList() ? node.toArray().map(keyOf) : []);
  return (children, free) => {
    const holders = new Map<unknown, Spot[]>();
    for (const old of free) for (const key of keysOf(old.node)) addTo(holders, key, old);
    const proposals = children.map(() => NONE);
    const claims = new Map<Spot, { at: number; score: number }>();
    children.forEach(({ node }, at) => {
      const scores = new Map<Spot, number>();
      for (const key of keysOf(node)) {
        const olds = holders.get(key) ?? [];
        if (olds.length > MOST_HOLDERS) continue;
        for (const old of olds) scores.set(old, (scores.get(old) ?? 0) + 1 / olds.length);
      }
      const distance = (old: Spot): number => Math.abs(old.index - free[0].index - at);
      const ranked = [...scores].sort(
        ([left, leftScore], [right, rightScore]) =>
          rightScore - leftScore || distance(left) - distance(right),
      );
      if (ranked.length === 0) return;
      const [old, score] = ranked[0];
      if (score > (claims.get(old)?.score ?? 0)) claims.set(old, { at, score });
    });
    for (const [old, { at }] of claims) proposals[at] = old.index;
    return proposals;
  };
}

const byHash = byKey((node) => node.hashCode());
/**
 * Lists with no part in common are told by their heads.
 * - Old: `((p 1) (q 2))`
 * - New: `((q 3))`, which is an edit of the second.
 */
const byHead = byKey((node) => (node.isList() ? signatureOf(node) : undefined));

/** The evidence of equal nodes. What needs no hash comes first, so an edit's tree is not hashed. */
export function byEquality(isSame: Sameness): Evidence[] {
  return [bySameObject, byFewestEdits(isSame), byParts((part) => part), byHash];
}

/** The evidence for nodes that have changed. */
export const BY_LIKENESS: readonly Evidence[] = [byParts((part) => part.hashCode()), byHead];
