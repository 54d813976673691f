// What `diff` knew of a change, and `patch` needs on another tree.
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { Change } from "./change.js";

/** A position in a tree. A gap after the last child has no node. */
export interface Position {
  readonly parent?: Position;
  readonly index: number;
  readonly node?: Sexpr;
}

/** Where the fields of a change led when it was made. */
export interface Basis extends Partial<Record<"path" | "to" | "newPath", Position>> {
  readonly dialect: Change["dialect"];
}

/** Registered, so that the package's two builds read each other's changes. */
const BASIS = Symbol.for("immutable-sexpr.basis");

/**
 * Gives an array of a change its basis. A spread of the change shares the array, and so keeps the
 * field, which nothing prints or compares. No field of the change itself could do both.
 */
export function withBasis<Item>(array: Item[], basis: Basis): Item[] {
  return Object.defineProperty(array, BASIS, { value: basis });
}

/** The basis on the first of these fields that has one. A change that was made by hand has none. */
export function basisOf(...fields: unknown[]): Basis | undefined {
  return fields.map((field) => (Object(field) as { [BASIS]?: Basis })[BASIS]).find(Boolean);
}

/** The positions from below the root down to this one, or the last of those. */
export function wayTo(position: Position, most = Infinity): Position[] {
  const way: Position[] = [];
  for (let at = position; at.parent !== undefined && way.length < most; at = at.parent) {
    way.push(at);
  }
  return way.reverse();
}
