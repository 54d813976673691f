// Watches a rewrite, and tells of each step that would break a firm unit or trouble the reader.
import type { Dialect } from "../syntax/dialect.js";
import { Token } from "../syntax/rules.js";
import type { UnitTable } from "../syntax/unit-table.js";
import { SexprError } from "../text/errors.js";
import { SourceLocation } from "../text/location.js";
import { REBUILD } from "../tree/node-checks.js";
import { isFileRoot, isUntouched } from "../tree/origin.js";
import { originalOf } from "../tree/parse-one.js";
import { type Growth, type Pass, Results, runPass } from "../tree/pass.js";
import { categoryIn } from "../tree/satom.js";
import type { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";
import { type Fault, faultOf, isSplice } from "./faults.js";
import { Nesting } from "./nesting.js";
import { isPrefixed, underMetadata } from "./prefixes.js";
import { type Parent, type Units, unitsOf } from "./units.js";

/** Gets each fault, and the list in which it showed. If it returns, the rewrite goes on. */
export type Refuse = (fault: Fault, list: Sexpr) => void;

/** Ends a rewrite with the error for a fault. */
export function throwRefusal({ reason, node }: Fault, list: Sexpr): never {
  const culprit = node.location() === SourceLocation.DEFAULT ? list : node;
  throw new SexprError("mismatch", `the rewrite would ${reason}`, culprit);
}

/** One rewrite's guard. What was wrong in the source already may stay so. */
export class UnitGuard {
  /** The lists that the rewrite is in, and the index that it has reached in each. */
  private readonly open: { readonly head: string | undefined; index: number }[] = [];
  private readonly inspected = new Set<Sexpr>();
  private readonly nesting: Nesting;
  private readonly table: UnitTable;

  private constructor(
    private readonly dialect: Dialect,
    private readonly refuse: Refuse,
  ) {
    this.table = dialect.units;
    this.nesting = new Nesting(dialect.units);
  }

  /** A guard, unless nothing in the dialect is firm. */
  static for(dialect: Dialect, refuse: Refuse): UnitGuard | undefined {
    const hasPrefixes = dialect.rules.some(({ token }) => token === Token.Prefix);
    return hasPrefixes ? new UnitGuard(dialect, refuse) : undefined;
  }

  /** The rewrite has reached this child of the innermost list. */
  reach(index: number): void {
    const innermost = this.open.at(-1);
    if (innermost !== undefined) innermost.index = index;
  }

  /** The rewrite goes into a list. */
  enter(list: SList): void {
    this.open.push({ head: list.head(), index: 0 });
  }

  /** The list that was entered last, with its new children. A prefix goes with its form. */
  leave(old: SList, children: Sexpr[], growth: Growth | undefined): Sexpr | undefined {
    this.open.pop();
    const list = old[REBUILD](children);
    if (list === old) return old;
    if (isPrefixed(old) && growth !== undefined) {
      if (growth.get(old.size() - 1) === -1) return undefined;
      const lostMetadata =
        underMetadata(old, this.table) && growth.size === 1 && growth.get(1) === -1;
      if (lostMetadata) return list.last();
    }

    const units = unitsOf(old, this.open.at(-1), this.table);
    const isLiteral = this.table.literals?.test(
      isPrefixed(old) ? (old.head() ?? "") : old.opener(),
    );
    const isFile = isFileRoot(old);
    const faults: (Fault | undefined)[] = [];
    let position = 0;
    old.forEach((child, index) => {
      const nodes = children.slice(position, (position += 1 + (growth?.get(index) ?? 0)));
      if (nodes.length === 1 && nodes[0] === child) return;
      if (isFile) faults.push(this.faultOfForms(child, nodes));
      else if (isLiteral) faults.push(faultOfLiteral(child, nodes, this.dialect));
      else faults.push(this.faultOfSlot(old, units, index, nodes, growth));
    });
    const found = faults.filter((fault) => fault !== undefined);
    for (const fault of found) this.refuse(fault, old);
    if (found.length === 0) this.inspect(list, this.open.at(-1), old);
    this.inspected.add(list);
    return list;
  }

  /** A rule has replaced the child that the rewrite has reached. */
  replace(old: Sexpr, results: readonly Sexpr[]): void {
    const parent = this.open.at(-1);
    const pass: Pass<undefined, undefined> = {
      enter: (node, _, list, index) => {
        if (node.isAtom() || isUntouched(node) || this.inspected.has(node)) return new Results([]);
        this.inspected.add(node);
        this.inspect(node, list ? { head: list.head(), index } : parent, originalOf(node) ?? old);
        return undefined;
      },
      leave: () => undefined,
    };
    for (const result of results) {
      runPass(result, undefined, pass, false);
      const fault = old.isList() && result.isList() && this.faultOfShift(old, result, parent);
      if (fault) this.refuse(fault, old);
    }
  }

  private inspect(list: SList, parent: Parent | undefined, old: Sexpr): void {
    const find = (node: SList): Fault | undefined =>
      faultOf(node, parent, this.dialect) ?? this.nesting.faultOfLiteral(node);
    const fault = find(list);
    if (fault === undefined || (old.isList() && find(old)?.reason === fault.reason)) return;
    this.refuse(fault, list);
  }

  private faultOfForms(old: Sexpr, forms: readonly Sexpr[]): Fault | undefined {
    const fault = forms.map((form) => this.nesting.faultOfForm(form)).find(Boolean);
    return fault && this.nesting.faultOfForm(old) === undefined ? fault : undefined;
  }

  /** What is wrong with putting `nodes` in the place of a list's child. */
  private faultOfSlot(
    list: SList,
    units: Units,
    index: number,
    nodes: readonly Sexpr[],
    growth: Growth | undefined,
  ): Fault | undefined {
    const node = list.get(index);
    const count = nodes.filter((each) => !isSplice(each, this.table)).length;
    const oldCount = isSplice(node, this.table) ? 0 : 1;
    if (count === oldCount) return undefined;
    const { kind, start, end } = units.at(index);
    // A whole unit may go.
    const members = Array.from({ length: end - start }, (_, at) => growth?.get(start + at));
    const isGone = members.every((change) => change === -1);
    if (!units.hasFirmEntries || kind === "tail") return undefined;
    if (index < (units.firstEntry ?? 0)) {
      return { reason: "shift the pairs that follow this", node };
    }
    if (isGone) return undefined;

    // Whole entries may be added beside a key or a value that stays.
    const stays = oldCount === 0 || nodes.at(index === start ? -1 : 0)?.equals(node);
    if (stays && (count - oldCount) % 2 === 0) return undefined;
    if (count > 0) return { reason: `put ${count} forms in the place of one key or value`, node };
    const reason =
      index === start ? "leave a value without its key" : "leave a key without its value";
    return { reason, node };
  }

  /** A rule that takes a list of entries apart must not pair the halves of two. */
  private faultOfShift(old: SList, list: SList, parent: Parent | undefined): Fault | undefined {
    const [before, after] = [old, list].map((each) => unitsOf(each, parent, this.table));
    if (!before.hasFirmEntries || !after.hasFirmEntries) return undefined;
    const indexes = new Map(old.toArray().map((child, index) => [child, index]));
    for (const { kind, start, end } of after) {
      if (start < (after.firstEntry ?? 0)) continue;
      const [key, value] = [start, end - 1].map((at) => indexes.get(list.get(at)));
      if (key === undefined || value === undefined) continue;
      const [keyUnit, valueUnit] = [before.at(key), before.at(value)];
      if (keyUnit.kind !== "entry" || (kind === "entry" && keyUnit.start === valueUnit.start)) {
        continue;
      }
      if (key !== keyUnit.start || (valueUnit.kind === "entry" && value === valueUnit.start)) {
        return { reason: "part a key from its value", node: list.get(start) };
      }
    }
    return undefined;
  }
}

/** The reader builds such a value itself, so each part must stay the kind of thing that it is. */
function faultOfLiteral(old: Sexpr, nodes: readonly Sexpr[], dialect: Dialect): Fault | undefined {
  const shapeOf = (node: Sexpr): unknown =>
    node.isList() ? node.size() : categoryIn(node, dialect);
  if (nodes.length === 1 && shapeOf(nodes[0]) === shapeOf(old)) return undefined;
  return { reason: "change the shape of a value that the reader builds", node: old };
}
