// The parts of a node that a form has matched, and the node with other parts.
import type { Binding, Round, Within } from "../query/bindings.js";
import { type Sexpr, SexprBase } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { rebuilt } from "../tree/traverse/transform.js";
import { type Form, UNNAMED } from "./form.js";

/** A node that is a part, or an element of one, and must be of a category. */
export interface Slot {
  readonly node: Sexpr;
  readonly category: string;
  readonly within: Within | undefined;
  readonly index: number;
}

/** A form, and what it made of a node. */
export interface Fit {
  readonly form: Form;
  readonly bindings: Binding | undefined;
  /** In the order of the text. */
  readonly slots: readonly Slot[];
}

/** A node or a result, or for a run an array of them, by the name of each part. */
export type PartValues = Record<string, unknown>;

const NO_SLOTS: readonly Slot[] = [];

/** The fit that a match of a form makes. */
export function fitOf(form: Form, bindings: Binding | undefined): Fit {
  return { form, bindings, slots: form.parts.size === 0 ? NO_SLOTS : addSlots([], form, bindings) };
}

/** An `?each` binds each of its names to the same rounds, which are read for the first. */
function roundsOf({ name, bound }: Binding): Round[] {
  const rounds: Round[] = [];
  if (!("rounds" in bound) || name !== bound.names[0]) return rounds;
  for (let round = bound.rounds; round !== undefined; round = round.previous) rounds.push(round);
  return rounds.reverse();
}

function addSlots(slots: Slot[], form: Form, binding: Binding | undefined): Slot[] {
  if (binding === undefined) return slots;
  addSlots(slots, form, binding.previous);
  const { name, bound, within, index } = binding;
  const category = form.parts.get(name);
  if (bound instanceof SexprBase) {
    if (category !== undefined) slots.push({ node: bound, category, within, index });
  } else if ("rounds" in bound) {
    for (const round of roundsOf(binding)) addSlots(slots, form, round.bindings);
  } else if (category !== undefined) {
    for (let at = bound.start; at < bound.end; at++) {
      slots.push({ node: bound.list.get(at), category, within, index: at });
    }
  }
  return slots;
}

/** The parts of a fit. Those with a category are taken from `done`, which has one for each slot. */
export function partValues({ form, bindings }: Fit, done?: readonly unknown[]): PartValues {
  let next = 0;
  const read = (binding: Binding | undefined): PartValues => {
    if (binding === undefined) return {};
    const parts = read(binding.previous);
    const { name, bound } = binding;
    const isDone = done !== undefined && form.parts.has(name);
    if (bound instanceof SexprBase) {
      parts[name] = isDone ? done[next++] : bound;
    } else if (!("rounds" in bound)) {
      const items: unknown[] = [];
      for (let at = bound.start; at < bound.end; at++) {
        items.push(isDone ? done[next++] : bound.list.get(at));
      }
      parts[name] = items;
    } else if (name === bound.names[0]) {
      const rounds = roundsOf(binding).map((round) => read(round.bindings));
      for (const each of bound.names) {
        parts[each] = rounds
          .filter((round) => Object.hasOwn(round, each))
          .map((round) => round[each]);
      }
    }
    return parts;
  };
  const parts = read(bindings);
  return form.hasUnnamedParts ? withoutUnnamed(parts) : parts;
}

function withoutUnnamed(parts: PartValues): PartValues {
  return Object.fromEntries(Object.entries(parts).filter(([name]) => !name.startsWith(UNNAMED)));
}

/** The new children of a list, by index. */
type Changes = Map<number, Changes | Sexpr>;

/** A node with a new node in each slot. It is itself if none is new. */
export function withSlots(node: Sexpr, slots: readonly Slot[], done: readonly Sexpr[]): Sexpr {
  let changes: Changes | undefined;
  for (let at = 0; at < slots.length; at++) {
    const { within, index, node: old } = slots[at];
    if (done[at] === old) continue;
    if (within === undefined) return done[at];
    changesIn(within, (changes ??= new Map())).set(within.indexes?.[index] ?? index, done[at]);
  }
  return changes === undefined ? node : changed(node, changes);
}

function changesIn({ outer, index }: Within, top: Changes): Changes {
  if (outer === undefined) return top;
  const around = changesIn(outer, top);
  const at = outer.indexes?.[index] ?? index;
  const own = around.get(at);
  if (own instanceof Map) return own;
  const added: Changes = new Map();
  around.set(at, added);
  return added;
}

function changed(node: Sexpr, changes: Changes): Sexpr {
  const children = (node as SList).toArray();
  for (const [index, change] of changes) {
    children[index] = change instanceof Map ? changed(children[index], change) : change;
  }
  return rebuilt(node, children);
}
