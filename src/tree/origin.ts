import { SourceLocation, spanOf, type TapeRecord } from "../syntax/location.js";
import type { Tape } from "../syntax/tape.js";

/** The index of a node that is not on a tape. */
export const NOT_PARSED = -1;

/** The tape that holds a node exactly as it is: a parsed node has one, a built or edited one none. */
export let tapeOf: (node: Located) => Tape | undefined;

/** The index of a parsed node's record. */
export let indexOf: (node: Located) => number;

/** Where a node came from. Only the functions of this module can see the tape behind it. */
export class Located {
  // Invariant: a tape when `#index` is that of a record, and otherwise a location.
  readonly #origin: Tape | SourceLocation;
  readonly #index: number;

  static {
    tapeOf = (node) => (node.#index === NOT_PARSED ? undefined : (node.#origin as Tape));
    indexOf = (node) => node.#index;
  }

  /** @internal */
  protected constructor(origin: Tape | SourceLocation, index: number) {
    this.#origin = origin;
    this.#index = index;
  }

  /** Where this node stands in the text that was parsed. An edited list keeps its location. */
  location(): SourceLocation {
    const origin = this.#origin;
    return origin instanceof SourceLocation ? origin : origin.location(this.#index);
  }
}

/** The parsed node that `node` is, or whose location it has taken. */
export function recordOf(node: Located): TapeRecord | undefined {
  const tape = tapeOf(node);
  return tape === undefined ? spanOf(node.location())?.record : { tape, index: indexOf(node) };
}

/** Splits the arguments of a factory into its optional leading location and the rest. */
export function takeLocation(values: readonly unknown[]): [SourceLocation, readonly unknown[]] {
  const [first] = values;
  if (first instanceof SourceLocation) return [first, values.slice(1)];
  return [SourceLocation.DEFAULT, values];
}

Object.freeze(Located.prototype);
