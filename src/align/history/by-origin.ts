// Pairs nodes by what an edit leaves of their history: the same object, an edit of it, its parts.
import { isUntouched } from "../../tree/nodes/origin.js";
import { isFile } from "./origin-finder.js";
import { type NewSpot, type OldSpot, pair, unpair } from "./spots.js";
import { preorder, writable } from "../spots.js";

/** @param spots - The new tree in preorder, with their origins. */
export function pairByOrigin(spots: readonly NewSpot[], oldRoots: readonly OldSpot[]): void {
  const related = spots.filter(({ node, origin }) => origin?.node.isList() === node.isList());
  const untouched = related.filter(({ node }) => isUntouched(node));
  // Of several slices of a list, the one with most of its children is the list. A wrapper may have
  // the location of what it wraps, but has none of its children.
  const edits = related
    .filter(({ node }) => !isUntouched(node))
    .map((spot) => ({ spot, kept: partsFrom(spot, spot.origin) }))
    .sort((left, right) => right.kept - left.kept);
  const withParts = edits.filter(({ kept }) => kept > 0).map(({ spot }) => spot);

  // Where several nodes have one origin, the one that has not left its list is the original.
  claimOrigins(untouched.filter((spot) => isAtHome(spot) && isAmongNeighbours(spot)));
  claimOrigins(untouched.filter(isAtHome));
  claimOrigins(withParts.filter(isAtHome));
  // Then come those that have moved, and new lists made from an old one's children.
  claimOrigins(untouched);
  claimOrigins(withParts);
  for (const spot of spots) if (spot.origin === undefined) claimListOfParts(spot);
  // A location alone is the weakest claim: a rule's result has that of whatever it replaces.
  claimOrigins(edits.map(({ spot }) => spot).filter(isAtHome));
  claimOrigins(edits.map(({ spot }) => spot));
  for (const spot of spots) if (spot.origin !== undefined) claimListOfParts(spot);
  for (const root of oldRoots) noteSurvivors(root);
}

function claimOrigins(spots: readonly NewSpot[]): void {
  for (const spot of spots) {
    const old = spot.origin as OldSpot;
    if (spot.partner === undefined && old.partner === undefined) pair(old, spot);
  }
}

/** Whether a node's list is an edit of the list that it was in. */
function isAtHome({ origin, parent }: NewSpot): boolean {
  return origin?.parent === parent?.origin;
}

/** Of a node and its copy in one list, this tells the one that has not moved. */
function isAmongNeighbours({ origin, parent, index }: NewSpot): boolean {
  const previous = parent?.children[index - 1]?.origin;
  return (
    index === origin?.index ||
    (!!previous && previous === origin?.parent?.children[origin.index - 1])
  );
}

/** How many of a list's children were children of `old`. */
export function partsFrom({ visited = [] }: NewSpot, old: OldSpot | undefined): number {
  let count = 0;
  for (const { origin } of visited) if (origin !== undefined && origin.parent === old) count++;
  return count;
}

/**
 * A new list is the old one of which it has more than half. A head may be written afresh.
 * - Old: `(f a b)`
 * - New: `SList.of(g, a, b)`, which has no origin and yet is that list.
 */
function claimListOfParts(spot: NewSpot): void {
  if (spot.partner !== undefined || spot.visited === undefined) return;
  const counts = new Map<OldSpot, number>();
  for (const { origin } of spot.visited) {
    if (origin?.parent) counts.set(origin.parent, (counts.get(origin.parent) ?? 0) + 1);
  }
  const head = spot.visited.at(0)?.origin ? undefined : spot.node.head();
  for (const [old, count] of counts) {
    const shared = count + Number(head !== undefined && head === old.node.head());
    if (old.partner === undefined && !isFile(old) && 2 * shared > old.children.length) {
      return pair(old, spot);
    }
  }
}

function noteSurvivors(root: OldSpot): void {
  const spots = preorder(root, (old) => {
    if (!old.partner?.isWhole) return old.visited;
    // What lies inside a subtree that survives whole can be elsewhere only as a copy.
    preorder(old, (inner) => inner.visited)
      .slice(1)
      .forEach(unpair);
    return undefined;
  });
  for (const { parent, survivor } of spots.reverse()) {
    if (parent === undefined || parent.partner !== undefined || survivor === undefined) continue;
    if (survivor.order < (parent.survivor?.order ?? Infinity)) writable(parent).survivor = survivor;
  }
}
