// What both aligners work on. Each has spots of its own, whose links are its result.
import type { Sexpr } from "../tree/nodes/sexpr.js";

/** A node at one position in a tree. Unlike a cursor it keeps its children, so it can be linked. */
export abstract class Spot {
  readonly parent: this | undefined;
  /** Unset until the children are asked for. */
  readonly visited: readonly this[] | undefined;

  constructor(
    readonly node: Sexpr,
    parent?: Spot,
    readonly index = 0,
  ) {
    this.parent = parent as this | undefined;
  }

  get children(): readonly this[] {
    if (this.visited !== undefined) return this.visited;
    const Kind = this.constructor as new (node: Sexpr, parent: this, index: number) => this;
    const nodes = this.node.isList() ? this.node.toArray() : [];
    return (writable<Spot>(this).visited = nodes.map((child, at) => new Kind(child, this, at)));
  }
}

/** A spot whose links can be set. Only the aligners may ask for one. */
export function writable<Kind extends Spot>(
  spot: Kind,
): { -readonly [Key in keyof Kind]: Kind[Key] } {
  return spot;
}

/** A tree's spots in preorder. `childrenOf` is asked about each before the next is taken. */
export function preorder<Item>(
  root: Item,
  childrenOf: (spot: Item) => readonly Item[] | undefined,
): Item[] {
  const spots: Item[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const spot = pending.pop() as Item;
    spots.push(spot);
    const children = childrenOf(spot) ?? [];
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
  }
  return spots;
}

/**
 * Makes a function that goes from a spot by `step` until one passes `test`. It remembers the way, so
 * asking from every spot of a tree takes linear time.
 */
export function nearest<Item>(
  test: (spot: Item) => boolean,
  step: (spot: Item) => Item | undefined,
): (start: Item) => Item | undefined {
  const known = new Map<Item, Item | undefined>();
  return (start) => {
    const way: Item[] = [];
    let spot: Item | undefined = start;
    for (; spot !== undefined && !known.has(spot) && !test(spot); spot = step(spot)) way.push(spot);
    const found = spot !== undefined && known.has(spot) ? known.get(spot) : spot;
    for (const passed of way) known.set(passed, found);
    return found;
  };
}
