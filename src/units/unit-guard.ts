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
import { Place } from "./place.js";
import { isPrefixed, underMetadata } from "./prefixes.js";
import {
  faultAmongEntries,
  faultInLiteral,
  faultOfRoles,
  faultOfShift,
  isDeleted,
  type Step,
  stepsOf,
} from "./steps.js";

/** The error for a fault that showed in a list. */
export function refusalOf({ reason, node }: Fault, list: Sexpr): SexprError {
  const culprit = node.location() === SourceLocation.DEFAULT ? list : node;
  return new SexprError("mismatch", `the rewrite would ${reason}`, culprit);
}

/** Gets each fault that shows when a list is left, and that list. */
type Refuse = (fault: Fault, list: Sexpr) => void;

/** One rewrite's guard. What was wrong in the source already may stay so. */
export class UnitGuard {
  /** The lists that the rewrite is in, and the index that it has reached in each. */
  private readonly open: { readonly place: Place; index: number }[] = [];
  private readonly inspected = new Set<Sexpr>();
  private readonly nesting: Nesting;
  private readonly table: UnitTable;

  private constructor(
    private readonly dialect: Dialect,
    private readonly isFile: boolean | undefined,
  ) {
    this.table = dialect.units;
    this.nesting = new Nesting(dialect.units);
  }

  /**
   * A guard, unless nothing in the dialect is firm.
   * @param isFile - Set if the tree's root only wraps the forms of a file.
   */
  static for(dialect: Dialect, isFile?: true): UnitGuard | undefined {
    const hasPrefixes = dialect.rules.some(({ token }) => token === Token.Prefix);
    return hasPrefixes || dialect.units.roles ? new UnitGuard(dialect, isFile) : undefined;
  }

  /** The place of a node that stands where the rewrite has reached. */
  placeOf(node: Sexpr): Place {
    const innermost = this.open.at(-1);
    if (innermost !== undefined) return innermost.place.at(innermost.index, node);
    return new Place(node, this.table, undefined, 0, this.isFile);
  }

  /** The rewrite has reached this child of the innermost list. */
  reach(index: number): void {
    const innermost = this.open.at(-1);
    if (innermost !== undefined) innermost.index = index;
  }

  /** The rewrite goes into a list. */
  enter(list: SList): void {
    this.open.push({ place: this.placeOf(list), index: 0 });
  }

  /** The list that was entered last, with its new children. A prefix goes with its form. */
  leave(
    old: SList,
    children: Sexpr[],
    growth: Growth | undefined,
    refuse: Refuse,
  ): Sexpr | undefined {
    const { place } = this.open.pop() as { place: Place };
    const list = old[REBUILD](children);
    if (list === old) return old;
    if (isPrefixed(old) && isDeleted(old.size() - 1, growth)) return undefined;
    const losesOnlyMetadata =
      underMetadata(old, this.table) && growth?.size === 1 && isDeleted(1, growth);
    if (losesOnlyMetadata) return list.last();

    const faults = this.faultsOfSteps(place, list, stepsOf(old, children, growth), growth);
    for (const fault of faults) refuse(fault, old);
    const own = faults.length === 0 ? this.inspect(place.of(list), old) : undefined;
    if (own !== undefined) refuse(own, list);
    this.inspected.add(list);
    return list;
  }

  /** Why some results cannot take the place of a node, if that shows in themselves. */
  refusalOfResults(place: Place, results: readonly Sexpr[]): SexprError | undefined {
    const old = place.node;
    let refusal: SexprError | undefined;
    const passed: Sexpr[] = [];
    const pass: Pass<Place | undefined, undefined> = {
      enter: (node, outer, _, index) => {
        const isKnown = node.isAtom() || isUntouched(node) || this.inspected.has(node);
        if (isKnown || refusal !== undefined) return new Results([]);
        this.inspected.add(node);
        passed.push(node);
        const own = outer?.at(index, node) ?? place.of(node);
        const fault = this.inspect(own, originalOf(node) ?? old);
        refusal = fault && refusalOf(fault, node);
        return own;
      },
      leave: () => undefined,
    };
    for (const result of results) {
      runPass(result, undefined, pass, false);
      const fault = old.isList() && result.isList() && faultOfShift(place, result);
      if (fault) refusal ??= refusalOf(fault, old);
    }
    // A rule may give the same nodes again.
    if (refusal !== undefined) for (const node of passed) this.inspected.delete(node);
    return refusal;
  }

  /** A new list's own fault, unless the node that it replaces had the same. */
  private inspect(place: Place, old: Sexpr): Fault | undefined {
    const find = (at: Place): Fault | undefined =>
      faultOf(at, this.dialect) ?? this.nesting.faultOfLiteral(at.node as SList);
    const fault = find(place);
    return fault && old.isList() && find(place.of(old))?.reason === fault.reason
      ? undefined
      : fault;
  }

  private faultsOfSteps(
    place: Place,
    list: SList,
    steps: readonly Step[],
    growth: Growth | undefined,
  ): Fault[] {
    const { table } = this;
    const old = place.node as SList;
    if (isFileRoot(old)) return steps.flatMap((step) => this.faultAtTopLevel(step) ?? []);
    const start = isPrefixed(old) ? (old.head() ?? "") : old.opener();
    const isRecord = table.records?.test(start) === true;
    const faults = steps.flatMap((step) => {
      // The slots of a record are entries, whose values may be anything.
      const isFree =
        isRecord && step.index > 0 && (step.index % 2 === 0 || step.nodes.length !== 1);
      const isBuilt = table.literals?.test(start) && !isFree;
      const fault = isBuilt
        ? faultInLiteral(step, this.dialect)
        : faultAmongEntries(step, place.units, growth, table);
      return fault ?? [];
    });
    return faults.length > 0 ? faults : [faultOfRoles(place, list, steps) ?? []].flat();
  }

  private faultAtTopLevel({ old, nodes }: Step): Fault | undefined {
    const fault = nodes.map((form) => this.nesting.faultOfForm(form)).find(Boolean);
    return fault && this.nesting.faultOfForm(old) === undefined ? fault : undefined;
  }
}
