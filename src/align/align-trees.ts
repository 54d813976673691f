// Which node of one tree stands for which of another, by content and place alone.
import { Map as ValueMap } from "immutable";
import { dialectOfTree } from "../tree/origin.js";
import type { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";
import { unitsOf } from "../units/units.js";
import { BY_ENTRY, byLikeness } from "./likeness.js";
import { findPlaces } from "./places.js";
import { rememberingEquals } from "./sameness.js";
import { NewSpot, OldSpot, pair, preorder } from "./spots.js";

/**
 * Aligns two trees, and gives the new one's root, whose `place` is the old one's. A spot that
 * `isWhole` equals its partner, and has moved if it has no place. One with a `model` is that list
 * with other children. Any other spot is new, and replaces its place if it has one.
 */
export function alignTrees(before: Sexpr, after: Sexpr): NewSpot {
  const isSame = rememberingEquals();
  const evidence = byLikeness(isSame);
  const root = new NewSpot(after);
  const oldRoot = new OldSpot(before);
  root.place = oldRoot;
  if (isSame(before, after)) pairWhole(oldRoot, root);

  const spots = preorder(root, (spot) => {
    const { node, place } = spot;
    if (place === undefined) return undefined;
    place.successor = spot;
    const old = place.node;
    if (spot.isWhole || node.isAtom() || old.isAtom()) return undefined;
    if (node.opener() !== old.opener()) return undefined;
    if (spot !== root && !isVersionOf(old, node)) return undefined;

    pair(place, spot);
    spot.model = place;
    findPlaces(spot, place, isMap(old) && isMap(node) ? BY_ENTRY : evidence);
    for (const child of spot.children) {
      if (child.place && isSame(child.place.node, child.node)) pairWhole(child.place, child);
    }
    if (!isMap(node)) pairReordered(spot, place);
    return spot.children.filter((child) => child.place !== undefined);
  });

  const lists = spots.filter(({ model }) => model !== undefined);
  pairMoved(
    lists.flatMap(({ model }) => model?.children.filter((old) => !old.successor) ?? []),
    lists.flatMap(({ children }) => children.filter(({ place }) => place === undefined)),
  );
  return root;
}

function pairWhole(old: OldSpot, spot: NewSpot): void {
  pair(old, spot);
  spot.isWhole = true;
}

function isMap(list: SList): boolean {
  const units = unitsOf(list, undefined, dialectOfTree(list).units);
  return units.firstEntry === 0 && list.size() % 2 === 0;
}

function shareChild(old: Sexpr, node: Sexpr, keyOf = (child: Sexpr): unknown => child): boolean {
  if (old.isAtom() || node.isAtom()) return false;
  const keys = new Set(old.toArray().map(keyOf));
  return node.findIndex((child) => keys.has(keyOf(child))) >= 0;
}

/** Whether two lists have enough in common to be told apart child by child. */
function isVersionOf(old: SList, node: SList): boolean {
  if (old.head() === node.head() || isMap(node)) return true;
  if (old.size() <= 1 && node.size() <= 1) return true;
  return shareChild(old, node) || shareChild(old, node, (child) => child.hashCode());
}

/** A list that equals a sibling of its place has moved, and is no edit of what stood there. */
function pairReordered(spot: NewSpot, model: OldSpot): void {
  const isOpen = ({ node, partner }: OldSpot | NewSpot): boolean => !partner && node.isList();
  const [olds, children] = [model.children.filter(isOpen), spot.children.filter(isOpen)];
  if (olds.length + children.length <= 2) return;
  // Hashing a list that was rebuilt in its place would enter all that it shares.
  const rebuilt = new Set<OldSpot | NewSpot>();
  for (const child of children) {
    if (child.place && shareChild(child.place.node, child.node)) {
      rebuilt.add(child).add(child.place);
    }
  }
  pairSameObjects(olds, children);
  pairMoved(
    olds.filter((old) => !rebuilt.has(old)),
    children.filter((child) => !rebuilt.has(child)),
  );
  for (const child of spot.children) {
    if (child.partner !== child.place && (child.partner || child.place?.partner)) {
      child.place = undefined;
    }
  }
}

function pairMoved(olds: readonly OldSpot[], spots: readonly NewSpot[]): void {
  pairSameObjects(olds, spots);
  // This map confirms each hash with `equals`.
  pairByKey(olds, spots, ValueMap<Sexpr, OldSpot[]>().asMutable());
}

function pairSameObjects(olds: readonly OldSpot[], spots: readonly NewSpot[]): void {
  pairByKey(olds, spots, new Map());
}

/** Pairs those without partners whose nodes are one key to `waiting`, in order. */
function pairByKey(
  olds: readonly OldSpot[],
  spots: readonly NewSpot[],
  waiting: { get(node: Sexpr): OldSpot[] | undefined; set(node: Sexpr, olds: OldSpot[]): unknown },
): void {
  const unpaired = spots.filter(({ partner }) => partner === undefined);
  const sizes = new Set(unpaired.map(({ node }) => node.treeSize()));
  const oldSizes = new Set<number>();
  for (const old of olds.toReversed()) {
    if (old.partner !== undefined || !sizes.has(old.node.treeSize())) continue;
    oldSizes.add(old.node.treeSize());
    if (!waiting.get(old.node)?.push(old)) waiting.set(old.node, [old]);
  }
  for (const spot of unpaired) {
    const old = oldSizes.has(spot.node.treeSize()) ? waiting.get(spot.node)?.pop() : undefined;
    if (old !== undefined) pairWhole(old, spot);
  }
}
