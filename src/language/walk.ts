// The one way through the parts of a node, which checks, passes, folds and scopes all take.
import { SexprError } from "../text/errors.js";
import type { Mutator } from "../tree/edit/mutator.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";

/** A named place in a form. */
export interface Part {
  readonly name: string;
  readonly category: string | undefined;
  /** Whether its nodes stand side by side, so that any number may take the place of one. */
  readonly isRun: boolean;
  /** Whether it is the form's very node. */
  readonly isWhole: boolean;
  /** The runs, by their depth from 1, in whose rounds an `?optional?` may leave it out. */
  readonly gaps: readonly number[];
}

/** For the name of each part a value, or for a run an array of them. */
export type PartValues = Record<string, unknown>;

/** Gives a value for each node that is a part, or an element of one. */
export interface Stepper {
  /** Whether the values are nodes, or arrays of nodes, that take those places. */
  readonly rebuilds: boolean;
  step(node: Sexpr, part: Part, cursor: Mutator | undefined): unknown;
}

/**
 * Shows a stepper the parts of a node, in the order of the text.
 * @param parts - Gets the values, if they are wanted.
 * @param cursor - At the node, if the stepper wants one at each part.
 * @returns The node around the values if the stepper rebuilds, and otherwise the node. A part that
 * is the whole node may have made it an array.
 */
export type Walk = (node: Sexpr, stepper: Stepper, parts?: PartValues, cursor?: Mutator) => unknown;

/** Starts the name that a part such as `?_:Expr` is given, since it must be found again. */
export const UNNAMED = "_unnamed-";

/** Leaves each part as it is. */
export const AS_THEY_ARE: Stepper = { rebuilds: false, step: (node) => node };

/** Notes the nodes that have a category, and their parts. */
export class Slots implements Stepper {
  readonly rebuilds = false;
  readonly nodes: Sexpr[] = [];
  readonly parts: Part[] = [];

  step(node: Sexpr, part: Part): Sexpr {
    if (part.category !== undefined) {
      this.nodes.push(node);
      this.parts.push(part);
    }
    return node;
  }
}

/** Adds a value to a part that stands in so many runs. It goes to the latest round of each. */
export function store(parts: PartValues, name: string, runs: number, value: unknown): void {
  if (runs === 0) {
    parts[name] = value;
    return;
  }
  let items = parts[name] as unknown[];
  for (let run = 1; run < runs; run++) items = items[items.length - 1] as unknown[];
  items.push(value);
}

/** Adds the value for an element of a run. Where nodes are rebuilt, an array of them is spliced. */
export function storeResult(
  parts: PartValues,
  { name, isRun }: Part,
  runs: number,
  result: unknown,
  { rebuilds }: Stepper,
): void {
  if (isRun && rebuilds && Array.isArray(result)) {
    for (const each of result) store(parts, name, runs, each);
  } else {
    store(parts, name, runs, result);
  }
}

/** A pass's result for a node, in a place that has no room for several. */
export function onlyNode(result: unknown, node: Sexpr, place: string): unknown {
  if (!Array.isArray(result)) return result;
  if (result.length === 1) return result[0];
  const reason = `a handler gave ${result.length} nodes for this one, but ${place} takes exactly one`;
  throw new SexprError("mismatch", reason, node);
}
