// The result of `alignTrees`: the links between two trees of which no history is known.
import { Spot, writable } from "../spots.js";
import type { Stretch } from "../stretches.js";

/** A node of the tree before. Each link is the reverse of one that an `AfterSpot` has. */
export class BeforeSpot extends Spot {
  readonly counterpart: AfterSpot | undefined;
  readonly successor: AfterSpot | undefined;
  readonly partner: AfterSpot | undefined;
}

/** A node of the tree after. */
export class AfterSpot extends Spot {
  /** The old node that this one keeps, edits or replaces. Without one, it was inserted. */
  readonly counterpart: BeforeSpot | undefined;
  /** The old node that stood where it stands. With a counterpart and none of these, it has moved. */
  readonly predecessor: BeforeSpot | undefined;
  /** The old node that has become this one: its counterpart, or what survives a replacement. */
  readonly partner: BeforeSpot | undefined;
  /** Its partner, if that is a list with other children. Those are then aligned with its own. */
  readonly model: BeforeSpot | undefined;
  /** Whether it equals its partner, so that nothing inside is aligned. */
  readonly isWhole: boolean = false;
  /** Where it replaces its counterpart, as a wrapper does: the spots that keep old nodes of that. */
  readonly survivors: readonly AfterSpot[] | undefined;
}

/** Some children of a list after, and some of the list before. */
export type Siblings = Stretch<BeforeSpot, AfterSpot>;

/** Whether nothing in the other tree is linked to a spot. */
export function isFree({ counterpart, partner }: BeforeSpot | AfterSpot): boolean {
  return counterpart === undefined && partner === undefined;
}

/** Makes two spots counterparts. */
export function link(old: BeforeSpot, spot: AfterSpot): void {
  writable(spot).counterpart = old;
  writable(old).counterpart = spot;
}

/** Makes two spots partners. */
export function pair(old: BeforeSpot, spot: AfterSpot): void {
  writable(spot).partner = old;
  writable(old).partner = spot;
}
