// What is wrong with one step of a rewrite, where the result alone would not show it: `{:a :b}` is a
// good map, but not if it was `{:a 1 :b 2}`.
import type { Dialect } from "../syntax/dialect.js";
import { BODY, type Role } from "../syntax/roles.js";
import type { UnitTable } from "../syntax/unit-table.js";
import type { Growth } from "../tree/traverse/pass.js";
import { categoryIn } from "../tree/nodes/satom.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import type { Arguments } from "./arguments.js";
import { type Fault, isSplice } from "./faults.js";
import type { Place } from "./place.js";
import type { Units } from "./units.js";

/** A child of a list, and the nodes that have taken its place. */
export interface Step {
  readonly index: number;
  readonly old: Sexpr;
  readonly nodes: readonly Sexpr[];
}

/** The steps that have given a list its new children. */
export function stepsOf(
  list: SList,
  children: readonly Sexpr[],
  growth: Growth | undefined,
): Step[] {
  const steps: Step[] = [];
  let position = 0;
  list.forEach((old, index) => {
    const count = 1 + (growth?.get(index) ?? 0);
    if (count !== 1 || children[position] !== old) {
      steps.push({ index, old, nodes: children.slice(position, position + count) });
    }
    position += count;
  });
  return steps;
}

/** Whether a step has deleted the child at an index. */
export function isDeleted(index: number, growth: Growth | undefined): boolean {
  return growth?.get(index) === -1;
}

/** A step must leave the entries of its list whole. */
export function faultAmongEntries(
  { index, old, nodes }: Step,
  units: Units,
  growth: Growth | undefined,
  table: UnitTable,
): Fault | undefined {
  // A splicing conditional shifts no pairs.
  const count = nodes.filter((node) => !isSplice(node, table)).length;
  const oldCount = isSplice(old, table) ? 0 : 1;
  if (count === oldCount || !units.hasFirmEntries) return undefined;
  const { kind, start, end } = units.at(index);
  if (kind === "tail") return undefined;
  // Without its head, a call holds no entries.
  if (index === 0 && count === 0 && units.firstEntry !== 0) return undefined;
  if (index < (units.firstEntry ?? 0)) {
    return { reason: "shift the pairs that follow this", node: old };
  }

  // A whole entry may go, and whole entries may be added beside a key or a value that stays.
  const members = Array.from({ length: end - start }, (_, at) => start + at);
  if (members.every((member) => isDeleted(member, growth))) return undefined;
  const isKey = index === start;
  const stays = oldCount === 0 || nodes.at(isKey ? -1 : 0)?.equals(old);
  if (stays && (count - oldCount) % 2 === 0) return undefined;

  if (count > 0) {
    return { reason: `put ${count} forms in the place of one key or value`, node: old };
  }
  return {
    reason: isKey ? "leave a value without its key" : "leave a key without its value",
    node: old,
  };
}

/** The steps in a standard form must leave each of its arguments in its role. */
export function faultOfRoles(place: Place, list: SList, steps: readonly Step[]): Fault | undefined {
  const shift = steps.find(({ nodes }) => nodes.length !== 1);
  const before = shift && place.arguments;
  if (shift === undefined || !before?.areFirm || shift.index < before.first) return undefined;
  const after = place.of(list).arguments;
  if (!after?.areFirm) return undefined;
  const stepAt = new Map(steps.map((step) => [step.index, step]));
  let position = 0;
  for (const [index, old] of (place.node as SList).toArray().entries()) {
    const role = before.roleAt(index);
    const nodes = stepAt.get(index)?.nodes ?? [old];
    // Forms may be added to a body after a parameter list, or after a test that stays.
    const mayAdd = role.kind !== "code" || nodes.at(0)?.equals(old);
    for (let at = 0; at < nodes.length; at++) {
      const now = after.roleAt(position++);
      if (now === role || (at > 0 && mayAdd && now === BODY)) continue;
      if (nodes.length > 1 && addsOptional(nodes, role, after, position - 1 - at)) continue;
      const moved = at > 0 ? `a part of ${role.name}` : role.name;
      const culprit = at > 0 ? old : shift.old;
      return { reason: `turn ${moved} into ${now.name}`, node: culprit };
    }
  }
  return undefined;
}

/** Whether what is no code keeps its role, and only gains a neighbour, as a name does a docstring. */
function addsOptional(
  nodes: readonly Sexpr[],
  role: Role,
  after: Arguments,
  start: number,
): boolean {
  return role.kind !== "code" && nodes.some((_, at) => after.roleAt(start + at) === role);
}

/** The reader builds a value such as `#C(1 2)` itself, so each part must stay the kind of thing that it is. */
export function faultInLiteral({ old, nodes }: Step, dialect: Dialect): Fault | undefined {
  const shapeOf = (node: Sexpr): unknown =>
    node.isList() ? node.size() : categoryIn(node, dialect);
  if (nodes.length === 1 && shapeOf(nodes[0]) === shapeOf(old)) return undefined;
  return { reason: "change the shape of a value that the reader builds", node: old };
}

/** A rule that takes a list of entries apart must not pair the halves of two. */
export function faultOfShift(place: Place, list: SList): Fault | undefined {
  const old = place.node as SList;
  const [before, after] = [place.units, place.of(list).units];
  if (!before.hasFirmEntries || !after.hasFirmEntries) return undefined;
  const oldIndexes = new Map(old.toArray().map((child, index) => [child, index]));
  for (const { kind, start, end } of after) {
    if (start < (after.firstEntry ?? 0)) continue;
    const [key, value] = [start, end - 1].map((at) => oldIndexes.get(list.get(at)));
    if (key === undefined || value === undefined) continue;
    const [keyUnit, valueUnit] = [before.at(key), before.at(value)];
    const isSameEntry = kind === "entry" && keyUnit.start === valueUnit.start;
    if (keyUnit.kind !== "entry" || isSameEntry) continue;
    const keyWasValue = key !== keyUnit.start;
    const valueWasKey = valueUnit.kind === "entry" && value === valueUnit.start;
    if (keyWasValue || valueWasKey) {
      return { reason: "part a key from its value", node: list.get(start) };
    }
  }
  return undefined;
}
