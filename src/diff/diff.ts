// Reads the changes off an alignment.
import { alignTrees } from "../align/align-trees.js";
import { NewSpot, type OldSpot, preorder } from "../align/spots.js";
import { requireNode } from "../tree/node-checks.js";
import type { Sexpr } from "../tree/sexpr.js";
import type { Change } from "./change.js";

/** A change, or a list that has changes inside. */
type Item = Change | NewSpot;

interface Position {
  readonly parent?: Position;
  readonly index: number;
}

/** Longer paths are made when first read: a change at every depth would else cost the square. */
const LONGEST_EAGER_PATH = 32;

/**
 * The changes that make `after` of `before`, in the order of the text. Layout and comments are no
 * change, and subtrees that are the same object are not entered.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 * import { diff } from "immutable-sexpr/diff";
 *
 * const [change] = diff(parseOne("(at 1 2)"), parseOne("(at 1 3)"));
 * if (change.type === "replace") console.log(change.path, change.after); // => [ 2 ] 3
 * ```
 */
export function diff(before: Sexpr, after: Sexpr): Change[] {
  const root = alignTrees(requireNode("before", before), requireNode("after", after));
  if (root.isWhole) return [];
  if (root.model === undefined) return [{ type: "replace", before, after, path: [], newPath: [] }];
  const items = preorder<Item>(root, (item) =>
    item instanceof NewSpot && item.model ? itemsIn(item, item.model) : undefined,
  );
  return items.filter((item): item is Change => !(item instanceof NewSpot));
}

function itemsIn(list: NewSpot, model: OldSpot): Item[] {
  const items: Item[] = [];
  const olds = model.children;
  let next = 0;
  const passUnplaced = (): void => {
    for (; next < olds.length && olds[next].successor === undefined; next++) {
      const old = olds[next];
      if (old.partner !== undefined) continue;
      items.push(withPaths({ type: "remove", before: old.node } as const, { path: old }));
    }
  };

  passUnplaced();
  for (const spot of list.children) {
    const { place, node: after } = spot;
    if (place === undefined) {
      items.push(arrival(spot, model, next));
      continue;
    }
    if (spot.model !== undefined) items.push(spot);
    else if (!spot.isWhole) {
      const fields = { type: "replace", before: place.node, after } as const;
      items.push(withPaths(fields, { path: place, newPath: spot }));
    }
    next++;
    passUnplaced();
  }
  return items;
}

function arrival(spot: NewSpot, model: OldSpot, index: number): Change {
  const { partner, node: after } = spot;
  const parent = model.node.asList();
  const positions = { to: { parent: model, index }, newPath: spot };
  if (!partner) return withPaths({ type: "insert", parent, after } as const, positions);
  const fields = { type: "move", before: partner.node, parent, after } as const;
  return withPaths(fields, { path: partner, ...positions });
}

function withPaths<Fields extends object, Name extends string>(
  fields: Fields,
  positions: Record<Name, Position>,
): Fields & Record<Name, number[]> {
  for (const [name, position] of Object.entries<Position>(positions)) {
    let path = pathOf(position, LONGEST_EAGER_PATH);
    const access = path ? { value: path } : { get: () => (path ??= pathOf(position, Infinity)) };
    Object.defineProperty(fields, name, { enumerable: true, ...access });
  }
  return fields as Fields & Record<Name, number[]>;
}

function pathOf(position: Position, longest: number): number[] | undefined {
  const path: number[] = [];
  for (let at = position; at.parent !== undefined; at = at.parent) {
    if (path.push(at.index) > longest) return undefined;
  }
  return path.reverse();
}
