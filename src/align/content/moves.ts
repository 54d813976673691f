// Pairs the equal nodes that are left without counterparts.
import { Map as ValueMap } from "immutable";
import { addTo, type Groups } from "../../text/collections.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { type AfterSpot, type BeforeSpot, link, pair } from "./spots.js";
import { writable } from "../spots.js";

/** Makes partners of two equal nodes. */
export function pairWhole(old: BeforeSpot, spot: AfterSpot): void {
  pair(old, spot);
  link(old, spot);
  writable(spot).isWhole = true;
}

/** Pairs equal nodes that have no partners, in order. The same object goes before an equal one. */
export function pairMoved(olds: readonly BeforeSpot[], spots: readonly AfterSpot[]): void {
  pairSameObjects(olds, spots);
  // This map confirms each hash with `equals`.
  pairByKey(olds, spots, ValueMap<Sexpr, BeforeSpot[]>().asMutable());
}

/** Pairs the nodes that have no partners and are one object. */
export function pairSameObjects(olds: readonly BeforeSpot[], spots: readonly AfterSpot[]): void {
  pairByKey(olds, spots, new Map());
}

/** Pairs those without partners whose nodes are one key to `waiting`, in order. */
function pairByKey(
  olds: readonly BeforeSpot[],
  spots: readonly AfterSpot[],
  waiting: Groups<Sexpr, BeforeSpot>,
): void {
  const unpaired = spots.filter(({ partner }) => partner === undefined);
  const sizes = new Set(unpaired.map(({ node }) => node.treeSize()));
  const oldSizes = new Set<number>();
  for (const old of olds.toReversed()) {
    if (old.partner !== undefined || !sizes.has(old.node.treeSize())) continue;
    oldSizes.add(old.node.treeSize());
    addTo(waiting, old.node, old);
  }
  for (const spot of unpaired) {
    const old = oldSizes.has(spot.node.treeSize()) ? waiting.get(spot.node)?.pop() : undefined;
    if (old !== undefined) pairWhole(old, spot);
  }
}
