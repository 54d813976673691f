// The result of `alignEdit`: the links between a parsed tree and an edit of it.
import { Spot, writable } from "../spots.js";

/** A node of a parsed tree. */
export class OldSpot extends Spot {
  /** The new node that this one has become. Partners are one to one. */
  readonly partner: NewSpot | undefined;
  /** The child of its parent's partner that stands where this one stood. */
  readonly successor: NewSpot | undefined;
  /** The first new node that is the partner of this one or of a part of it. */
  readonly survivor: NewSpot | undefined;
  readonly root: OldSpot = this.parent?.root ?? this;
  readonly depth: number = this.parent === undefined ? 0 : this.parent.depth + 1;
}

/** A node of the edited tree. */
export class NewSpot extends Spot {
  /** The old node that has become this one. */
  readonly partner: OldSpot | undefined;
  /** The old node that this one is, or has the location of. Copies and slices share one. */
  readonly origin: OldSpot | undefined;
  /** The old list that this one's children are compared with: its partner, or what it is a copy of. */
  readonly model: OldSpot | undefined;
  /** The child of its parent's model that stood where it stands. Predecessors keep their order. */
  readonly predecessor: OldSpot | undefined;
  /** Whether it stands for a whole untouched subtree, inside which nothing is aligned. */
  readonly isWhole: boolean = false;
  /** Its number in preorder, and that of its last descendant. */
  readonly order: number = this.parent?.order ?? 0;
  readonly lastOrder: number = this.order;

  /** Whether `other` is this spot or lies inside it. */
  holds(other: NewSpot | undefined): other is NewSpot {
    return other !== undefined && other.order >= this.order && other.order <= this.lastOrder;
  }
}

/** Makes two spots partners. */
export function pair(old: OldSpot, spot: NewSpot): void {
  writable(old).partner = writable(old).survivor = spot;
  writable(spot).partner = old;
}

/** Takes a spot's partner away. */
export function unpair(old: OldSpot | undefined): void {
  if (old?.partner === undefined) return;
  writable(old).partner = writable(old).survivor = writable(old.partner).partner = undefined;
}
