// Most forms are literals, parts, nested lists and at most one run in a list. Such a form can match in
// one way only, so it is compiled to closures that need no search, and that keep nothing of a match.
import {
  type Element,
  isRun,
  type ListTerm,
  opensAs,
  partsOf,
  type Scope,
  type Term,
} from "../query/compile/terms.js";
import type { Mutator } from "../tree/edit/mutator.js";
import { isBare } from "../tree/nodes/keys.js";
import { REBUILD } from "../tree/nodes/node-checks.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { type Filled, nodesOf } from "../tree/parse/template-layout.js";
import { wordOf } from "../units/units.js";
import { type Part, type PartValues, type Stepper, store, storeResult, type Walk } from "./walk.js";

/** A pattern for one node, compiled. */
export interface PlainShape {
  readonly fits: (node: Sexpr) => boolean;
  /** For a node that fits. It is unset if the pattern has no parts. */
  readonly walk: Walk | undefined;
}

type PartsByName = ReadonlyMap<string, Part>;

/** The shape of a pattern, unless that needs the general matcher. */
export function plainShapeOf(
  { term, repeated, when }: Scope,
  named: PartsByName,
): PlainShape | undefined {
  const needsSearch = repeated.size > 0 || when !== undefined || !isPlain(term);
  return needsSearch ? undefined : compile(term, 0, named);
}

function isPlain(element: Element): boolean {
  const inner = partsOf(element);
  switch (element.type) {
    case "literal":
    case "any":
    case "run":
      return true;
    case "or":
    case "not":
      return element.names.length === 0 && inner.every(isPlain);
    case "and":
      return inner.every(isPlain);
    case "each":
      return !inner.some(isRun) && inner.every(isPlain);
    case "list":
      return element.keys.length === 0 && inner.filter(isRun).length <= 1 && inner.every(isPlain);
    default:
      return false;
  }
}

/** @param runs - How many runs the element stands in. A run gives the shape of each of its nodes. */
function compile(element: Element, runs: number, named: PartsByName): PlainShape {
  if (element.type === "literal") return { fits: literalTest(element.node), walk: undefined };
  if (element.type === "list") return compileList(element, runs, named);
  if (element.type === "any" || element.type === "run") {
    const { guard, name } = element;
    return {
      fits: guard === undefined ? () => true : (node) => Boolean(guard(node)),
      walk: name === undefined ? undefined : partWalk(named.get(name) as Part, runs),
    };
  }
  const operands = partsOf(element).map((operand) => compile(operand, runs, named));
  const fitsAny = (node: Sexpr): boolean => operands.some(({ fits }) => fits(node));
  if (element.type === "or") return { fits: fitsAny, walk: undefined };
  if (element.type === "not") return { fits: (node) => !fitsAny(node), walk: undefined };
  return compileAnd(operands);
}

function literalTest(literal: Sexpr): PlainShape["fits"] {
  const word = wordOf(literal);
  return word === undefined ? (node) => literal.equals(node) : (node) => isBare(node, word);
}

function partWalk(part: Part, runs: number): Walk {
  return (node, stepper, parts, cursor) => {
    const result = stepper.step(node, part, cursor);
    if (parts !== undefined) storeResult(parts, part, runs, result, stepper);
    return stepper.rebuilds ? result : node;
  };
}

function compileAnd(operands: readonly PlainShape[]): PlainShape {
  const walks = operands.flatMap(({ walk }) => walk ?? []);
  const walk: Walk = (node, stepper, parts, cursor) => {
    let result: unknown = node;
    for (const each of walks) {
      const given = each(node, stepper, parts, cursor);
      if (given !== node) result = given;
    }
    return result;
  };
  return {
    fits: (node) => operands.every(({ fits }) => fits(node)),
    walk: walks.length > 1 ? walk : walks[0],
  };
}

function compileList(term: Term & ListTerm, runs: number, named: PartsByName): PlainShape {
  const list = new ListShape(term, runs, named);
  return {
    fits: (node) => node.isList() && list.fits(node),
    walk:
      term.names.length === 0
        ? undefined
        : (node, stepper, parts, cursor) => list.walk(node as SList, stepper, parts, cursor),
  };
}

/** Some single elements, the rounds of at most one run, and more single elements. */
class ListShape {
  private readonly before: readonly PlainShape[];
  private readonly round: readonly PlainShape[];
  private readonly after: readonly PlainShape[];
  /** The names inside the run. */
  private readonly repeated: readonly string[];

  constructor(
    private readonly term: ListTerm,
    private readonly runs: number,
    named: PartsByName,
  ) {
    const { elements, lastRun } = term;
    const run = lastRun < 0 ? undefined : elements[lastRun];
    const shapesOf = (some: readonly Element[], depth: number): PlainShape[] =>
      some.map((element) => compile(element, depth, named));
    this.before = shapesOf(run ? elements.slice(0, lastRun) : elements, runs);
    this.round = run ? shapesOf(run.type === "run" ? [run] : partsOf(run), runs + 1) : [];
    this.after = run ? shapesOf(elements.slice(lastRun + 1), runs) : [];
    this.repeated = run?.names ?? [];
  }

  fits(list: SList): boolean {
    const size = list.size();
    const inRun = size - this.before.length - this.after.length;
    const width = this.round.length;
    if (width === 0 ? inRun !== 0 : inRun < 0 || inRun % width !== 0) return false;
    if (!opensAs(this.term, list.opener())) return false;
    for (let index = 0; index < size; index++) {
      if (!this.shapeAt(index, size).fits(list.get(index))) return false;
    }
    return true;
  }

  walk(list: SList, stepper: Stepper, parts?: PartValues, cursor?: Mutator): Sexpr {
    const size = list.size();
    let children: Filled[] | undefined;
    for (let index = 0; index <= size; index++) {
      if (index === this.before.length && parts !== undefined) {
        for (const name of this.repeated) store(parts, name, this.runs, []);
      }
      const walk = index < size ? this.shapeAt(index, size).walk : undefined;
      if (walk === undefined) continue;
      const child = list.get(index);
      const result = walk(child, stepper, parts, cursor?.get(index));
      if (result !== child) (children ??= list.toArray())[index] = result as Filled;
    }
    return children === undefined ? list : list[REBUILD](nodesOf(children));
  }

  private shapeAt(index: number, size: number): PlainShape {
    const { before, round, after } = this;
    if (index < before.length) return before[index];
    const afterStart = size - after.length;
    if (index >= afterStart) return after[index - afterStart];
    return round[(index - before.length) % round.length];
  }
}
