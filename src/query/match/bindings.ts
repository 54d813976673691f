import { locate, type SourceLocation, spanOf } from "../../text/location.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList, type SList } from "../../tree/nodes/slist.js";

/** Some of a list's children. They become a list only if the whole match succeeds. */
export interface Slice {
  readonly list: SList;
  readonly start: number;
  readonly end: number;
}

/** A list that a match has gone into: the child `index` of `outer`, or else the match's own node. */
export interface Within {
  readonly outer: Within | undefined;
  readonly index: number;
  /** If the match looks at only some of the list's children: where each stands in it. */
  readonly indexes?: readonly number[] | undefined;
}

/** The siblings that an `?each` has matched. */
export interface Rounds extends Slice {
  readonly names: readonly string[];
  readonly rounds: Round | undefined;
}

/** What one `?each` has matched so far, the last round first. */
export interface Round {
  readonly bindings: Binding | undefined;
  readonly previous: Round | undefined;
}

/** What a name is bound to: a node, a run, or its values in each round of an `?each`. */
export type Bound = Sexpr | Slice | Rounds;

/** A list of bindings, the latest first. Backtracking returns to an earlier tail. */
export interface Binding {
  readonly name: string;
  readonly bound: Bound;
  /** The list in which the node or the run stands, and its index there. */
  readonly within: Within | undefined;
  readonly index: number;
  readonly previous: Binding | undefined;
}

/** The binding of a name, if it has one. */
export function lookUp(bindings: Binding | undefined, name: string): Binding | undefined {
  let binding = bindings;
  while (binding !== undefined && binding.name !== name) binding = binding.previous;
  return binding;
}

/** The bindings of just these names. */
export function only(names: readonly string[], bindings: Binding | undefined): Binding | undefined {
  let kept: Binding | undefined;
  for (const name of names) {
    const binding = lookUp(bindings, name);
    if (binding !== undefined) kept = { ...binding, previous: kept };
  }
  return kept;
}

/** For a capture that some rounds of its `?each` lack: its value in each round. */
const withGaps = new WeakMap<SList, readonly (Sexpr | undefined)[]>();

/** The node that a name has captured. */
export function valueOf(name: string, bound: Bound): Sexpr {
  if (!("list" in bound)) return bound;
  if ("rounds" in bound) return columnOf(name, bound);
  const { list, start, end } = bound;
  const items = new Array<Sexpr>(end - start);
  for (let index = start; index < end; index++) items[index - start] = list.get(index);
  return buildList(items, locationOf(bound));
}

function columnOf(name: string, bound: Rounds): SList {
  const rows: (Sexpr | undefined)[] = [];
  for (let round = bound.rounds; round !== undefined; round = round.previous) {
    const binding = lookUp(round.bindings, name);
    rows.push(binding && valueOf(name, binding.bound));
  }
  const items = rows.reverse().filter((row) => row !== undefined);
  const column = buildList(items, locationOf(bound));
  if (items.length < rows.length) withGaps.set(column, rows);
  return column;
}

/** The elements of a captured list, with a gap for each round that did not bind its name. */
export function rowsOf(capture: SList): readonly (Sexpr | undefined)[] {
  return withGaps.get(capture) ?? capture.toArray();
}

/** The bindings, the earliest first. */
export function inOrder(bindings: Binding | undefined): Binding[] {
  const all: Binding[] = [];
  for (let binding = bindings; binding !== undefined; binding = binding.previous) all.push(binding);
  return all.reverse();
}

/** Every capture, by name, in the order of binding. */
export function valuesOf(bindings: Binding | undefined): Map<string, Sexpr> {
  const values = new Map<string, Sexpr>();
  for (const { name, bound } of inOrder(bindings)) values.set(name, valueOf(name, bound));
  return values;
}

/** A run stands where its nodes do, and an empty one where its list does. */
function locationOf({ list, start, end }: Slice): SourceLocation {
  const first = start < end ? spanOf(list.get(start).location()) : undefined;
  const last = start < end ? spanOf(list.get(end - 1).location()) : undefined;
  if (first && first.source === last?.source && first.start <= last.end) {
    return locate({ source: first.source, start: first.start, end: last.end });
  }
  return locationBeside(list);
}

/** A node's location, for another node that stands there but is no edit of it. */
export function locationBeside(node: Sexpr): SourceLocation {
  const span = spanOf(node.location());
  return span ? locate({ source: span.source, start: span.start, end: span.end }) : node.location();
}
