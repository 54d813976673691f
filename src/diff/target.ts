// Finds the node or the gap that a change means in the tree that is being patched.
import { SpotUnits } from "../align/content/by-key.js";
import { rememberingEquals } from "../align/content/sameness.js";
import { AfterSpot, BeforeSpot } from "../align/content/spots.js";
import { dialectNamed } from "../dialects/registry.js";
import type { UnitTable } from "../syntax/unit-table.js";
import { shortened, wrongType } from "../text/arguments.js";
import { SexprError } from "../text/errors.js";
import { requireList, requireNode } from "../tree/nodes/node-checks.js";
import { dialectOfTree } from "../tree/nodes/origin.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { SList } from "../tree/nodes/slist.js";
import { textStart } from "../tree/to-string/text.js";
import { entryKey, keyOf } from "../units/names.js";
import { wordOf } from "../units/units.js";
import { basisOf, wayTo } from "./basis.js";
import type { Change, KeyedStep, Survivor } from "./change.js";
import { Counterparts } from "./counterparts.js";

const LONGEST_SHOWN = 60;

/** A node of the tree that is being patched. These spots are never aligned: copies of them are. */
export type Target = AfterSpot;

type Departure = Extract<Change | Survivor, { before: unknown }>;
type Arrival = Extract<Change, { to: unknown }>;

/** What leads to a node: the old nodes on its path if they are known, and else any keys. */
interface Route {
  readonly path: readonly number[];
  readonly olds?: readonly BeforeSpot[];
  readonly keys?: readonly KeyedStep[];
  readonly table: UnitTable;
}

/** Finds targets below `top`, to which the first `depth` steps of each path lead. */
export class Finder {
  private readonly isSame = rememberingEquals();
  private readonly alignments = new Map<BeforeSpot, Counterparts>();

  constructor(
    private readonly top: Target,
    private readonly depth: number,
  ) {}

  /** The node that equals `before`. */
  find(change: Departure, verb: string): Target {
    const path = requirePath("path", change.path, verb === "replace" || verb === "keep" ? 0 : 1);
    const before = requireNode("a change's before", change.before);
    const route = this.routeOf(change, "path", path, before);
    const found = this.follow(route);
    if (!found.node.equals(before)) {
      throw misfit(`expected ${shown(before)} to ${verb}`, found.node);
    }
    const oldList = route.olds?.at(-1)?.parent;
    if (verb === "replace" && oldList && found.parent) {
      refuseSecond(change, oldList.node, found.parent.node, route.table);
    }
    return found;
  }

  /** The list that takes a node, and the index at which it does. */
  findGap(change: Arrival): [list: Target, index: number] {
    const to = requirePath("to", change.to, 1);
    const parent = requireList("a change's parent", change.parent);
    const route = this.routeOf(change, "to", to, parent);
    const [target, gap] = [this.follow({ ...route, path: to.slice(0, -1) }), to[to.length - 1]];
    const { node: list } = target;
    const old = route.olds?.[to.length - 1];
    const isAligned = old !== undefined && list.isList() && !this.isSame(parent, list);
    const counterparts = isAligned ? this.counterparts(old, target, route.table) : undefined;
    // Below the top, an alignment has vouched for the list already.
    const isVouched = counterparts && (target !== this.top || counterparts.hasKeptHead());
    const isLike = isVouched || list.head() === parent.head() || isMap(list, route.table);
    if (list.isAtom() || list.opener() !== parent.opener() || !isLike) {
      throw misfit(`expected a list like ${shown(parent)} to add to`, list);
    }
    refuseSecond(change, parent, list, route.table);
    if (old && counterparts) {
      const after = requireNode("a change's after", change.after);
      return [target, gapFor(counterparts, old, gap, after, list)];
    }
    const index = keyedIndex(target, route, to.length - 1) ?? gap;
    if (index > list.size()) throw misfit(`expected a list of at least ${index} to add to`, list);
    return [target, index];
  }

  /** A path that the caller has changed is taken as it is, and so is one that leads to their node. */
  private routeOf(
    change: Partial<Survivor & Pick<Arrival, "toKeys">>,
    field: "path" | "to",
    path: readonly number[],
    node: Sexpr,
  ): Route {
    const keys = requireKeys(field === "path" ? change.keys : change.toKeys);
    const basis = basisOf(path, keys, change.newPath);
    const dialect = change.dialect ?? basis?.dialect;
    const table = (dialect === undefined ? dialectOfTree(this.top.node) : dialectNamed(dialect))
      .units;
    if (basis === undefined) return { path, keys, table };
    const end = basis[field];
    const way = end ? wayTo(end) : [];
    if (!end || way.length !== path.length || way.some(({ index }, at) => index !== path[at])) {
      return { path, table };
    }
    const olds = [way.at(0)?.parent ?? end, ...way] as BeforeSpot[];
    const length = field === "path" ? path.length : path.length - 1;
    if (olds[length].node.equals(node)) return { path, olds, table };
    const isThere = targetAt(this.top, path.slice(this.depth, length))?.node.equals(node);
    return isThere ? { path, table } : { path, keys, table };
  }

  private follow(route: Route): Target {
    let [target, olds] = [this.top, route.olds];
    for (let step = this.depth; step < route.path.length; step++) {
      // Inside an equal node, all is where it was.
      if (olds && this.isSame(olds[step].node, target.node)) olds = undefined;
      const index = olds
        ? this.alignedIndex(olds[step + 1], target, route.table)
        : keyedIndex(target, route, step);
      const child = index === undefined ? undefined : target.children.at(index);
      if (child === undefined) {
        const key = route.keys?.find((keyed) => keyed.step === step)?.key;
        const wanted = key ? `that has ${key} once` : `with the index ${route.path[step]}`;
        throw misfit(`expected a list ${wanted}`, target.node);
      }
      target = child;
    }
    return target;
  }

  private alignedIndex(old: BeforeSpot, list: Target, table: UnitTable): number {
    const counterparts = this.counterparts(old.parent as BeforeSpot, list, table);
    const index = counterparts.child(old.index)?.index;
    if (index !== undefined) return index;
    const key = new SpotUnits(table).keyOf(old);
    if (key !== undefined) throw misfit(`expected a list that has ${key} once`, list.node);
    const other = counterparts.successor(old.index)?.node;
    if (other?.isAtom() && !other.equals(old.node)) {
      throw misfit(`expected ${shown(old.node)}`, other);
    }
    throw misfit(`expected a list with one counterpart of ${shown(old.node)}`, list.node);
  }

  private counterparts(old: BeforeSpot, list: Target, table: UnitTable): Counterparts {
    let counterparts = this.alignments.get(old);
    if (counterparts === undefined) {
      const model = new BeforeSpot(old.node, old.parent, old.index);
      const copy = new AfterSpot(list.node, list.parent, list.index);
      counterparts = new Counterparts(model, copy, table, this.isSame);
      this.alignments.set(old, counterparts);
    }
    return counterparts;
  }
}

/** The node at a path, if there is one. */
export function targetAt(top: Target, path: readonly number[]): Target | undefined {
  return path.reduce<Target | undefined>((target, index) => target?.children.at(index), top);
}

function gapFor(
  counterparts: Counterparts,
  old: BeforeSpot,
  gap: number,
  after: Sexpr,
  list: Sexpr,
): number {
  const isSubstitute = gap > 0 && old.children[gap - 1].successor === undefined;
  const index = counterparts.gap(gap, { node: after, isSubstitute });
  if (index === undefined) throw misfit(`expected a list with one place for ${shown(after)}`, list);
  if (counterparts.hasInGap(gap, after)) {
    throw misfit(`expected a list without ${shown(after)}`, list);
  }
  return index;
}

/** The index for a step with no old list to align. A change that was made by hand may give a key. */
function keyedIndex(list: Target, { path, keys, table }: Route, step: number): number | undefined {
  const keyed = keys?.find((each) => each.step === step);
  if (keyed === undefined) return path[step];
  const units = new SpotUnits(table);
  const fits = (spot: Target | undefined): boolean =>
    spot !== undefined &&
    units.keyOf(spot) === keyed.key &&
    spot.index - units.unitOf(spot).start === keyed.offset;
  if (fits(list.children.at(path[step]))) return path[step];
  const owners = list.children.filter(fits);
  return owners.length === 1 ? owners[0].index : undefined;
}

function isMap(list: Sexpr, table: UnitTable): boolean {
  return list.isList() && table.maps?.test(list.opener()) === true;
}

/** Throws if a list has gained the key, the element or the definition that a change brings. */
function refuseSecond(change: Partial<Survivor>, old: Sexpr, list: Sexpr, table: UnitTable): void {
  if (list === old || change.after === undefined) return;
  const after = requireNode("a change's after", change.after);
  const name = uniqueName(list.asList(), after, change.newPath?.at(-1) ?? 1, table);
  const isIn = (each: SList): boolean =>
    each.toArray().some((child, index) => uniqueName(each, child, index, table) === name);
  if (name === undefined || !isIn(list.asList()) || isIn(old.asList())) return;
  throw misfit(`expected a ${isMap(list, table) ? "map" : "list"} without ${name}`, list);
}

/** What a node at this index is called, if the list should hold only one of that name. */
function uniqueName(list: SList, node: Sexpr, index: number, table: UnitTable): string | undefined {
  if (list.opener() === "#{") return node.toString();
  if (isMap(list, table)) {
    return index % 2 === 0 && !table.areEntriesLoose ? entryKey(node, table) : undefined;
  }
  const word = wordOf(node);
  if (word !== undefined) return table.keywords?.test(word) ? word : undefined;
  return keyOf(SList.of(node), { kind: "single", start: 0, end: 1 }, table);
}

function requireKeys(keys: readonly KeyedStep[] = []): readonly KeyedStep[] {
  if (Array.isArray(keys) && keys.every(isKeyedStep)) return keys;
  throw wrongType("a change's keys", "an array of steps with keys", keys);
}

function isKeyedStep(value: unknown): value is KeyedStep {
  const { step, key, offset } = Object(value) as Partial<KeyedStep>;
  return isIndex(step) && isIndex(offset) && typeof key === "string";
}

function isIndex(value: unknown): boolean {
  return Number.isInteger(value) && (value as number) >= 0;
}

/** Checks a path of a change. */
export function requirePath(
  name: string,
  path: readonly number[],
  shortest: number,
): readonly number[] {
  if (!Array.isArray(path) || !path.every(isIndex)) {
    throw wrongType(`a change's ${name}`, "an array of indexes", path);
  }
  if (path.length < shortest) throw new RangeError(`this change's ${name} must not be empty`);
  return path;
}

function shown(node: Sexpr): string {
  return shortened(textStart(node, LONGEST_SHOWN + 1), LONGEST_SHOWN);
}

function misfit(expectation: string, found: Sexpr): SexprError {
  return new SexprError("mismatch", `${expectation}, but found ${shown(found)}`, found);
}
