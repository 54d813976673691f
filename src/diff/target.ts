// Finds the node that a change means in the tree that is being patched.
import { dialectNamed } from "../dialects/registry.js";
import type { UnitTable } from "../syntax/unit-table.js";
import { wrongType } from "../text/arguments.js";
import { groupBy } from "../text/collections.js";
import { SexprError } from "../text/errors.js";
import { requireList, requireNode } from "../tree/nodes/node-checks.js";
import { dialectOfTree, isFileRoot } from "../tree/nodes/origin.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { textStart } from "../tree/to-string/text.js";
import { entryKey, keyOf } from "../units/names.js";
import { type Unit, type Units, unitsOf } from "../units/units.js";
import type { Change, KeyedStep, Survivor } from "./change.js";
import { nodesOn } from "./old-trees.js";

const LONGEST_SHOWN = 60;

/** How one dialect reads a list. */
interface Grouping {
  readonly units: Units;
  byKey?: Map<string | undefined, Unit[]>;
}

/** A node of that tree. There is one target for each place that a change has come by. */
export class Target {
  private readonly children = new Map<number, Target>();
  /** Changes may come from diffs in several dialects. */
  private groupings: Map<UnitTable, Grouping> | undefined;
  private indexesByHead: Map<string | undefined, number[]> | undefined;
  /** The list that stood here in the tree that was diffed. */
  private model: Target | undefined;

  constructor(
    readonly node: Sexpr,
    readonly parent?: Target,
    readonly index = 0,
  ) {}

  /** The node that equals `before`. This target is where the first `depth` steps of its path lead. */
  find(
    change: Extract<Change | Survivor, { before: unknown }>,
    depth: number,
    verb: string,
  ): Target {
    const path = requirePath("path", change.path, verb === "replace" || verb === "keep" ? 0 : 1);
    const keys = new Keys(path, change.keys, change.dialect, this.node);
    const found = this.follow(path, depth, keys);
    if (!found.node.equals(requireNode("a change's before", change.before))) {
      throw misfit(`expected ${shown(change.before)} to ${verb}`, found.node);
    }
    const oldList = keys.nodes[path.length - 1];
    if (verb === "replace" && oldList) found.parent?.refuseSecondKey(change, oldList, keys.table);
    return found;
  }

  /** The list that takes a node, and the index at which it does. */
  findGap(change: Extract<Change, { to: unknown }>, depth: number): [list: Target, index: number] {
    const to = requirePath("to", change.to, 1);
    const keys = new Keys(to, change.toKeys, change.dialect, this.node);
    const target = this.follow(to.slice(0, -1), depth, keys);
    const list = target.node;
    const parent = requireList("a change's parent", change.parent);
    const isMap = (): boolean => target.unitsIn(keys.table).firstEntry === 0;
    const hasOpener = list.isList() && list.opener() === parent.opener();
    if (!hasOpener || (list.head() !== parent.head() && !isMap())) {
      throw misfit(`expected a list like ${shown(parent)} to add to`, list);
    }
    const keyed = keys.at(to.length - 1);
    let index = to[to.length - 1];
    if (keyed !== undefined) {
      // A new unit needs no particular neighbour, but must not split one.
      const found = target.indexOf(keyed, index, keys.table);
      const isBetween =
        keyed.offset === 0 && target.unitsIn(keys.table).bondAt(index) === undefined;
      if (found === undefined && !isBetween) throw missing(keyed, list);
      index = found ?? index;
    } else if (target.splitsAnew(index, parent, keys.table)) {
      index = target.unitsIn(keys.table).at(index).end;
    }
    target.refuseSecondKey(change, parent, keys.table);
    if (index > list.size()) throw misfit(`expected a list of at least ${index} to add to`, list);
    return [target, index];
  }

  /** The node at a path that has no keys. */
  at(path: readonly number[]): Target {
    return this.follow(path, 0, new Keys([], [], undefined, this.node));
  }

  private follow(path: readonly number[], depth: number, keys: Keys): Target {
    return path.slice(depth).reduce<Target>((target, given, at) => {
      const keyed = keys.at(depth + at);
      if (keyed === undefined) {
        return target.child(target.indexLike(keys.nodes[depth + at + 1], given));
      }
      const index = target.indexOf(keyed, given, keys.table);
      if (index === undefined) throw missing(keyed, target.node);
      return target.child(index);
    }, this);
  }

  private child(index: number): Target {
    let child = this.children.get(index);
    if (child === undefined) {
      const node = this.node.isList() ? this.node.at(index) : undefined;
      if (node === undefined) throw misfit(`expected a list with the index ${index}`, this.node);
      child = new Target(node, this, index);
      this.children.set(index, child);
    }
    return child;
  }

  /** The index that was given if a clause with the old one's head is there, or else that of the only one. */
  private indexLike(old: Sexpr | undefined, given: number): number {
    const list = this.node;
    const head = clauseHead(old);
    if (head === undefined || list.isAtom() || clauseHead(list.at(given)) === head) return given;
    this.indexesByHead ??= groupBy(list.toArray().keys(), (index) => clauseHead(list.get(index)));
    const indexes = this.indexesByHead.get(head) ?? [];
    if (indexes.length !== 1) throw misfit(`expected a list that has (${head} ...) once`, list);
    return indexes[0];
  }

  /** Throws if a new node is a key that this map has, and the one that was diffed had not. */
  private refuseSecondKey(
    { after, newPath }: Partial<Survivor>,
    old: Sexpr,
    table: UnitTable,
  ): void {
    const map = this.node;
    if (map === old || map.isAtom() || !table.maps?.test(map.opener())) return;
    if (after === undefined || newPath === undefined || newPath[newPath.length - 1] % 2 !== 0) {
      return;
    }
    const key = entryKey(requireNode("a change's after", after), table);
    if (!this.unitsIn(table).hasFirmEntries || !this.keyed(table).has(key)) return;
    if (!this.modelOf(old).keyed(table).has(key)) {
      throw misfit(`expected a map without ${key}`, map);
    }
  }

  /** Whether a gap lies inside a unit here, and lay between two in the list that was diffed. */
  private splitsAnew(index: number, old: Sexpr, table: UnitTable): boolean {
    const splits = (list: Target): boolean => list.unitsIn(table).bondAt(index) !== undefined;
    return !isFileRoot(old) && splits(this) && !splits(this.modelOf(old));
  }

  private modelOf(old: Sexpr): Target {
    if (old === this.node) return this;
    if (this.model?.node !== old) this.model = new Target(old, this.parent, this.index);
    return this.model;
  }

  private keyed(table: UnitTable): Map<string | undefined, Unit[]> {
    const list = this.node.asList();
    const grouping = this.groupingIn(table);
    return (grouping.byKey ??= groupBy(grouping.units, (unit) => keyOf(list, unit, table)));
  }

  /** The index that was given if the key is there, or else that in the only unit with the key. */
  private indexOf({ key, offset }: KeyedStep, given: number, table: UnitTable): number | undefined {
    const list = this.node;
    if (list.isAtom()) return undefined;
    const units = this.unitsIn(table);
    const there = given < list.size() ? units.at(given) : undefined;
    if (there?.start === given - offset && keyOf(list, there, table) === key) return given;
    const [unit, rival] = this.keyed(table).get(key) ?? [];
    return unit && !rival && unit.start + offset < unit.end ? unit.start + offset : undefined;
  }

  private unitsIn(table: UnitTable): Units {
    return this.groupingIn(table).units;
  }

  private groupingIn(table: UnitTable): Grouping {
    this.groupings ??= new Map();
    let grouping = this.groupings.get(table);
    if (grouping === undefined) {
      const around = this.parent && { head: this.parent.node.head(), index: this.index };
      grouping = { units: unitsOf(this.node.asList(), around, table) };
      this.groupings.set(table, grouping);
    }
    return grouping;
  }
}

/** The keys on one path. */
class Keys {
  readonly table: UnitTable;
  /** The old nodes on it, from the root on, if they are known. */
  readonly nodes: readonly (Sexpr | undefined)[];
  private readonly byStep: ReadonlyMap<number, KeyedStep>;

  constructor(
    path: readonly number[],
    keys: readonly KeyedStep[] = [],
    dialect: unknown,
    tree: Sexpr,
  ) {
    if (!Array.isArray(keys) || !keys.every(isKeyedStep)) {
      throw wrongType("a change's keys", "an array of steps with keys", keys);
    }
    this.table = (dialect === undefined ? dialectOfTree(tree) : dialectNamed(dialect)).units;
    this.nodes = nodesOn(path);
    this.byStep = new Map(keys.map((keyed) => [keyed.step, keyed]));
  }

  at(step: number): KeyedStep | undefined {
    return this.byStep.get(step);
  }
}

function clauseHead(node: Sexpr | undefined): string | undefined {
  return node?.isList() && node.opener() === "(" ? node.head() : undefined;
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

function missing({ key }: KeyedStep, found: Sexpr): SexprError {
  return misfit(`expected a list that has ${key} once`, found);
}

function shown(node: Sexpr): string {
  const text = textStart(node, LONGEST_SHOWN + 1);
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text;
}

function misfit(expectation: string, found: Sexpr): SexprError {
  return new SexprError("mismatch", `${expectation}, but found ${shown(found)}`, found);
}
