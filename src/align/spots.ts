// A spot is a node at one place in a tree. An alignment is the links between old and new spots.
import type { Sexpr } from "../tree/nodes/sexpr.js";

/** A node of the old tree. */
export class OldSpot {
  /** The new node that this one has become. Partners are one to one. */
  partner: NewSpot | undefined;
  /** The new node that has this one's place among its siblings. */
  successor: NewSpot | undefined;
  /** The first new node that is the partner of this one or of a part of it. */
  survivor: NewSpot | undefined;
  /** Unset until the children are asked for. */
  visited: readonly OldSpot[] | undefined;
  readonly root: OldSpot;
  readonly depth: number;

  constructor(
    readonly node: Sexpr,
    readonly parent?: OldSpot,
    readonly index = 0,
  ) {
    this.root = parent?.root ?? this;
    this.depth = parent === undefined ? 0 : parent.depth + 1;
  }

  get children(): readonly OldSpot[] {
    return (this.visited ??= childrenOf(this.node).map(
      (child, at) => new OldSpot(child, this, at),
    ));
  }
}

/** A node of the new tree. */
export class NewSpot {
  /** The old node that has become this one. */
  partner: OldSpot | undefined;
  /** The old node that this one is, or has the location of. Copies and slices share one. */
  origin: OldSpot | undefined;
  /** The old list that this one's children are compared with: its partner, or what it is a copy of. */
  model: OldSpot | undefined;
  /** The child of its parent's model whose place it takes. Places keep their order. */
  predecessor: OldSpot | undefined;
  /** Where it replaces its origin, as a wrapper does: the spots that keep old nodes of that. */
  survivors: readonly NewSpot[] | undefined;
  /** Whether it stands for a whole untouched subtree, inside which nothing is aligned. */
  isWhole = false;
  /** Its number in preorder, and that of its last descendant. */
  order: number;
  lastOrder: number;
  /** Unset until the children are asked for. */
  visited: readonly NewSpot[] | undefined;

  constructor(
    readonly node: Sexpr,
    readonly parent?: NewSpot,
    readonly index = 0,
  ) {
    this.order = this.lastOrder = parent?.order ?? 0;
  }

  get children(): readonly NewSpot[] {
    return (this.visited ??= childrenOf(this.node).map(
      (child, at) => new NewSpot(child, this, at),
    ));
  }

  /** Whether `other` is this spot or lies inside it. */
  holds(other: NewSpot | undefined): other is NewSpot {
    return other !== undefined && other.order >= this.order && other.order <= this.lastOrder;
  }
}

/** A node of either tree. */
export type Spot = OldSpot | NewSpot;

function childrenOf(node: Sexpr): Sexpr[] {
  return node.isList() ? node.toArray() : [];
}

/** Makes two spots partners. */
export function pair(old: OldSpot, spot: NewSpot): void {
  old.partner = old.survivor = spot;
  spot.partner = old;
}

/** Takes a spot's partner away. */
export function unpair(old: OldSpot | undefined): void {
  if (old?.partner === undefined) return;
  old.partner = old.survivor = old.partner.partner = undefined;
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
