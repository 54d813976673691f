// Evidence for `findPlaces` where neither tree is known to be an edit of the other.
import type { Sexpr } from "../tree/sexpr.js";
import { keptByFewestEdits } from "./fewest-edits.js";
import { BY_CONTENT, type Evidence, NONE } from "./places.js";
import type { Sameness } from "./sameness.js";
import type { OldSpot } from "./spots.js";

/** A part that more lists have says too little about any of them. */
const MOST_HOLDERS = 8;

/** An object that stands in a list several times says nothing about places. */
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

function byCommonEnds(isSame: Sameness): Evidence {
  return (children, free) => {
    const proposals = children.map(() => NONE);
    const most = Math.min(children.length, free.length);
    const keeps = (child: number, old: number): boolean => {
      if (isSame(free[old].node, children[child].node)) proposals[child] = free[old].index;
      return proposals[child] !== NONE;
    };
    let [start, end] = [0, 1];
    while (start < most && keeps(start, start)) start++;
    while (start + end <= most && keeps(children.length - end, free.length - end)) end++;
    return proposals;
  };
}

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

/** A list is at the place of the one with which it has most in common. Rare parts count most. */
function byParts(keyOf: (part: Sexpr) => unknown): Evidence {
  const keysOf = (node: Sexpr): Set<unknown> =>
    new Set(node.isList() ? node.toArray().map(keyOf) : []);
  return (children, free) => {
    const holders = new Map<unknown, OldSpot[]>();
    for (const old of free) {
      for (const key of keysOf(old.node)) if (!holders.get(key)?.push(old)) holders.set(key, [old]);
    }
    const proposals = children.map(() => NONE);
    const claims = new Map<OldSpot, { at: number; score: number }>();
    children.forEach(({ node }, at) => {
      const scores = new Map<OldSpot, number>();
      for (const key of keysOf(node)) {
        const olds = holders.get(key) ?? [];
        if (olds.length > MOST_HOLDERS) continue;
        for (const old of olds) scores.set(old, (scores.get(old) ?? 0) + 1 / olds.length);
      }
      const distance = (old: OldSpot): number => Math.abs(old.index - free[0].index - at);
      const best = [...scores].sort((a, b) => b[1] - a[1] || distance(a[0]) - distance(b[0])).at(0);
      if (best === undefined) return;
      const [old, score] = best;
      if (score > (claims.get(old)?.score ?? 0)) claims.set(old, { at, score });
    });
    for (const [old, { at }] of claims) proposals[at] = old.index;
    return proposals;
  };
}

/** Places whole entries of a map, by their keys (0) or their values (1). */
function byEntry(side: 0 | 1): Evidence {
  return (children, free) => {
    const entries = new Map<number, number[]>();
    for (let at = free.length - 2; at >= 0; at -= 2) {
      const hash = free[at + side].node.hashCode();
      if (!entries.get(hash)?.push(at)) entries.set(hash, [at]);
    }
    const proposals = children.map(() => NONE);
    for (let at = 0; at + 1 < children.length; at += 2) {
      const { node } = children[at + side];
      const candidates = entries.get(node.hashCode()) ?? [];
      const found = candidates.findLastIndex((old) => free[old + side].node.equals(node));
      if (found < 0) continue;
      const { index } = free[candidates.splice(found, 1)[0]];
      [proposals[at], proposals[at + 1]] = [index, index + 1];
    }
    return proposals;
  };
}

/** The evidence for two maps. An equal value under another key is a key that was renamed. */
export const BY_ENTRY: readonly Evidence[] = [byEntry(0), byEntry(1)];

/** The evidence for other lists. What needs no hash comes first, so an edit's tree is not hashed. */
export function byLikeness(isSame: Sameness): Evidence[] {
  const [byHash, ...byHeadAndOrder] = BY_CONTENT;
  return [
    bySameObject,
    byCommonEnds(isSame),
    byFewestEdits(isSame),
    byParts((part) => part),
    byHash,
    byParts((part) => part.hashCode()),
    ...byHeadAndOrder,
  ];
}
