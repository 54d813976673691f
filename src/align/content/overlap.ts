// How much of one node is in another, judged by their children alone, and with no hash.
import { groupBy } from "../../text/collections.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";

/** An overlap counts if it is at least this share of a node. */
const TELLING_SHARE = 0.4;
/** Any two calls of one function share a list and a head. */
const BARE_CALL = 2;

/** What two nodes must have in common to be taken for one that was edited. */
export function signatureOf(node: Sexpr): string {
  if (node.isAtom()) return ` ${node.toString()}`;
  return node.opener().endsWith("(") ? `${node.opener()}${node.head() ?? ""}` : node.opener();
}

/** About how many nodes two nodes share, if one is an edit of the other. */
export function overlapOf(left: Sexpr, right: Sexpr): number {
  if (left.isAtom() || right.isAtom()) return Number(left.equals(right));
  if (left.opener() !== right.opener()) return 0;
  const unmatched = groupBy(left.toArray().reverse(), signatureOf);
  let overlap = 1;
  for (const child of right) {
    const size = unmatched.get(signatureOf(child))?.pop()?.treeSize() ?? 0;
    // Lists of one head and one size are nearly always equal, or all but.
    overlap += size === child.treeSize() ? size : Math.min(size, child.treeSize()) / 2;
  }
  return overlap;
}

/** Whether an overlap is too much of a node of this size to be chance. */
export function isTelling(overlap: number, size: number): boolean {
  return overlap >= TELLING_SHARE * size && (overlap > BARE_CALL || size <= BARE_CALL + 1);
}

/** Whether two nodes have a telling overlap. */
export function areAlike(left: Sexpr, right: Sexpr): boolean {
  return isTelling(overlapOf(left, right), Math.max(left.treeSize(), right.treeSize()));
}

/** Whether two lists have the very same object as a child, as a list and an edit of it do. */
export function shareChild(old: Sexpr, node: Sexpr): boolean {
  if (old.isAtom() || node.isAtom()) return false;
  const children = new Set(old);
  return node.some((child) => children.has(child));
}

/** Whether a node of this size is large enough for a telling overlap with one of that. */
export function mayHold(size: number, other: number): boolean {
  return size >= TELLING_SHARE * other;
}
