// Watches a rewrite, and tells of each step that would break a firm unit or trouble the reader.
import type { Dialect } from "../syntax/dialect.js";
import { Token } from "../syntax/rules.js";
import type { UnitTable } from "../syntax/unit-table.js";
import { SexprError } from "../text/errors.js";
import { SourceLocation } from "../text/location.js";
import { REBUILD } from "../tree/nodes/node-checks.js";
import { isFileRoot, isUntouched } from "../tree/nodes/origin.js";
import { originalOf } from "../tree/parse/parse-one.js";
import { type Growth, type Pass, Results, runPass } from "../tree/traverse/pass.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { type Fault, faultOf } from "./faults.js";
import { Nesting } from "./nesting.js";
import { isPrefixed, underMetadata } from "./prefixes.js";
import {
  faultAmongEntries,
  faultInLiteral,
  faultOfShift,
  isDeleted,
  type Step,
  stepsOf,
} from "./steps.js";
import { type Parent, unitsOf } from "./units.js";

/** Gets each fault, and the list in which it showed. If it returns, the rewrite goes on. */
export type Refuse = (fault: Fault, list: Sexpr) => void;

/** Ends a rewrite with the error for a fault. */
export function throwRefusal({ reason, node }: Fault, list: Sexpr): never {
  const culprit = node.location() === SourceLocation.DEFAULT ? list : node;
  throw new SexprError("mismatch", `the rewrite would ${reason}`, culprit);
}

/** A list that the rewrite is in, and the index that it has reached there. */
interface OpenList extends Parent {
  index: number;
  /** If the list only puts metadata on a form: where it stands itself. */
  readonly placeOfForm: Parent | undefined;
}

/** `^:m x` reads as `(^ :m x)`. */
const FORM_UNDER_METADATA = 2;

/** One rewrite's guard. What was wrong in the source already may stay so. */
export class UnitGuard {
  private readonly open: OpenList[] = [];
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
    const placeOfForm = underMetadata(list, this.table) && this.parent;
    this.open.push({ head: list.head(), index: 0, placeOfForm });
  }

  /** The list that was entered last, with its new children. A prefix goes with its form. */
  leave(old: SList, children: Sexpr[], growth: Growth | undefined): Sexpr | undefined {
    this.open.pop();
    const list = old[REBUILD](children);
    if (list === old) return old;
    if (isPrefixed(old) && isDeleted(old.size() - 1, growth)) return undefined;
    const losesOnlyMetadata =
      underMetadata(old, this.table) && growth?.size === 1 && isDeleted(1, growth);
    if (losesOnlyMetadata) return list.last();

    const faults = this.faultsOfSteps(old, stepsOf(old, children, growth), growth);
    for (const fault of faults) this.refuse(fault, old);
    if (faults.length === 0) this.inspect(list, this.parent, old);
    this.inspected.add(list);
    return list;
  }

  /** A rule has replaced the child that the rewrite has reached. */
  replace(old: Sexpr, results: readonly Sexpr[]): void {
    const { parent } = this;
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
      const fault =
        old.isList() && result.isList() && faultOfShift(old, result, parent, this.table);
      if (fault) this.refuse(fault, old);
    }
  }

  /** Where the child that the rewrite has reached stands. Metadata does not change that. */
  private get parent(): Parent | undefined {
    const innermost = this.open.at(-1);
    return innermost?.index === FORM_UNDER_METADATA
      ? (innermost.placeOfForm ?? innermost)
      : innermost;
  }

  /** Refuses a new list's own fault, unless the node that it replaces had the same. */
  private inspect(list: SList, parent: Parent | undefined, old: Sexpr): void {
    const find = (node: SList): Fault | undefined =>
      faultOf(node, parent, this.dialect) ?? this.nesting.faultOfLiteral(node);
    const fault = find(list);
    if (fault === undefined || (old.isList() && find(old)?.reason === fault.reason)) return;
    this.refuse(fault, list);
  }

  private faultsOfSteps(list: SList, steps: readonly Step[], growth: Growth | undefined): Fault[] {
    if (isFileRoot(list)) return steps.flatMap((step) => this.faultAtTopLevel(step) ?? []);
    const start = isPrefixed(list) ? (list.head() ?? "") : list.opener();
    if (this.table.literals?.test(start)) {
      return steps.flatMap((step) => faultInLiteral(step, this.dialect) ?? []);
    }
    const units = unitsOf(list, this.parent, this.table);
    return steps.flatMap((step) => faultAmongEntries(step, units, growth, this.table) ?? []);
  }

  private faultAtTopLevel({ old, nodes }: Step): Fault | undefined {
    const fault = nodes.map((form) => this.nesting.faultOfForm(form)).find(Boolean);
    return fault && this.nesting.faultOfForm(old) === undefined ? fault : undefined;
  }
}
