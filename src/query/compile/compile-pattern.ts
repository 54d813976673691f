import type { AtomCategory } from "../../syntax/atom-table.js";
import type { Dialect } from "../../syntax/dialect.js";
import { requireChoice, requireFunction } from "../../text/arguments.js";
import { categoryIn, type SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { wordOf } from "../../units/units.js";
import { isYes } from "./answers.js";
import { badPattern, operatorOf, variableOf } from "./notation.js";
import {
  ANYTHING,
  type Capture,
  countUses,
  type Element,
  type Guard,
  isRun,
  type ListTerm,
  partsOf,
  type RunTerm,
  type Scope,
  type Term,
  type UnorderedTerm,
} from "./terms.js";

const GUARDS = new Map<string, Guard>([
  ["atom", (node) => node.isAtom()],
  ["list", (node) => node.isList()],
  ["string", (node) => node.isAtom() && node.kind() === "string"],
  ["symbol", (node) => node.isAtom() && node.isSymbol()],
]);

/** The guards that ask for a category. A name in `where` outranks them. */
const CATEGORIES = ["identifier", "keyword", "character", "boolean"] as const;

const ANY_RUN: RunTerm = {
  type: "run",
  name: undefined,
  guard: undefined,
  guardName: undefined,
  names: [],
};

/** Whether `(` and `[` are told apart. */
export type Brackets = "exact" | "any";

const OTHER_BRACKET = new Map([
  ["(", "["],
  ["[", "("],
]);

/** Whether every pattern has a guard of this name. */
export function isBuiltInGuard(name: string): boolean {
  return GUARDS.has(name) || name === "number" || CATEGORIES.some((category) => category === name);
}

/** Turns a pattern's tree into terms. */
export class PatternCompiler {
  private readonly guards = new Map(GUARDS);
  private readonly brackets: Brackets;

  constructor(
    where: Readonly<Record<string, Guard>>,
    private readonly dialect: Dialect,
    { brackets = "exact" }: { readonly brackets?: Brackets | undefined } = {},
  ) {
    this.brackets = requireChoice<Brackets>("brackets", brackets, ["exact", "any"]);
    const isIn =
      (category: AtomCategory): Guard =>
      (node) =>
        node.isAtom() && categoryIn(node, dialect) === category;
    const isNumber = isIn("number");
    this.guards.set("number", (node) => node.isAtom() && (node.isNumber() || isNumber(node)));
    const reserved = new Set(this.guards.keys());
    for (const category of CATEGORIES) this.guards.set(category, isIn(category));
    for (const [name, guard] of Object.entries(where)) {
      const option = `where.${name}`;
      requireFunction(option, guard);
      if (reserved.has(name)) throw new TypeError(`${option} would hide a built-in guard`);
      this.guards.set(name, guard === ANYTHING ? guard : (node) => isYes(option, guard(node)));
    }
  }

  scope(node: Sexpr): Scope {
    return scopeOf(this.term(node));
  }

  private term(node: Sexpr): Term {
    const element = this.element(node);
    if (isRun(element)) throw badPattern(node, "expected a pattern for one node, but found a run");
    return element;
  }

  private element(node: Sexpr): Element {
    return node.isAtom() ? this.atom(node) : this.list(node);
  }

  /** The operands of `?each` or `?optional?`, which match siblings in turn. */
  private body(group: SList): Term & ListTerm {
    const elements = Array.from(group.tail(), (operand) => this.element(operand));
    const unordered = elements.findIndex(({ type }) => type === "unordered");
    if (unordered >= 0) throw badPattern(group.get(unordered + 1), "?unordered* must end a list");
    return listTerm(undefined, elements);
  }

  private unordered(operands: Sexpr[]): UnorderedTerm {
    const last = this.element(operands[operands.length - 1]);
    if (last.type === "unordered") {
      throw badPattern(operands[operands.length - 1], "?unordered* must end a list");
    }
    const others = operands.slice(0, -1).map((operand) => this.term(operand));
    const names = [...others, last].flatMap((each) => each.names);
    if (!isRun(last)) {
      return {
        type: "unordered",
        terms: inSearchOrder([...others, last]),
        rest: undefined,
        takesAny: false,
        names,
      };
    }
    const takesAny = last.type === "run" && last.guard === undefined;
    return {
      type: "unordered",
      terms: inSearchOrder(others),
      rest: listTerm(undefined, [last]),
      takesAny,
      names,
    };
  }

  private atom(atom: SAtom): Element {
    const variable = variableOf(atom);
    if (variable === undefined) return { type: "literal", node: atom, names: [] };
    const { name } = variable;
    const guard = variable.guard === undefined ? undefined : this.guards.get(variable.guard);
    if (variable.guard !== undefined && guard === undefined) {
      const known = [...this.guards.keys()].join(", ");
      throw badPattern(atom, `expected one of the guards ${known}, but found ${variable.guard}`);
    }
    return {
      type: variable.isRun ? "run" : "any",
      name,
      guard: guard === ANYTHING ? undefined : guard,
      guardName: variable.guard,
      names: name ? [name] : [],
    };
  }

  private list(list: SList): Element {
    const operator = operatorOf(list);
    switch (operator) {
      case "?quote":
        return { type: "literal", node: list.last(), names: [] };
      case "?optional?": {
        const body = this.body(list);
        return { type: "optional", body, names: body.names };
      }
      case "?each": {
        const body = this.body(list);
        const scope = scopeOf(body);
        const names = [...new Set(scope.term.names)];
        const borrowed = names.filter((name) => !scope.captures.has(name));
        const repeated = new Set([...scope.repeated, ...borrowed]);
        const uses = new Map(scope.uses);
        for (const name of borrowed) uses.set(name, Infinity);
        return {
          type: "each",
          body,
          scope: { ...scope, repeated, uses },
          names,
          borrowed,
          captured: [...scope.captures.keys()],
        };
      }
      case "?not":
      case "?has*": {
        const term = this.term(list.last());
        return { type: operator === "?not" ? "not" : "below", term, names: term.names };
      }
      case "?has":
        return listTerm(undefined, [ANY_RUN, this.term(list.last()), ANY_RUN]);
      case "?entry?": {
        const [key, value] = Array.from(list.tail(), (operand) => this.term(operand));
        return listTerm(undefined, [ANY_RUN, key, value, ANY_RUN], [1]);
      }
      case "?matches?":
        return {
          type: "any",
          name: undefined,
          guard: regexGuard(list.last()),
          guardName: undefined,
          names: [],
        };
      case "?unordered*":
        return this.unordered(list.tail().toArray());
      case "?or":
      case "?and": {
        const terms = Array.from(list.tail(), (operand) => this.term(operand));
        if (operator === "?or") return { type: "or", terms, names: namesOfBranches(terms) };
        return { type: "and", terms, names: terms.flatMap((term) => term.names) };
      }
      default: {
        const elements = Array.from(list, (child) => this.element(child));
        const early = elements.findIndex(
          ({ type }, at) => type === "unordered" && at < list.size() - 1,
        );
        if (early >= 0) throw badPattern(list.get(early), "?unordered* must end its list");
        const { maps, areEntriesLoose } = this.dialect.units;
        const isMap = !areEntriesLoose && maps?.test(list.opener());
        const otherOpener = this.brackets === "any" ? OTHER_BRACKET.get(list.opener()) : undefined;
        return listTerm(list.opener(), elements, isMap ? keysAfterRuns(elements) : [], otherOpener);
      }
    }
  }
}

function scopeOf(term: Term): Scope {
  const uses = countUses(term);
  const repeated = new Set(term.names.filter((name) => uses.get(name) !== 1));
  return { term, repeated, uses, captures: capturesOf(term) };
}

/**
 * The operands of an `?unordered*`, with a plain name after the operands that bind it from inside.
 * Then it is looked up, and not tried against every child. A `?not` needs the order as written.
 */
function inSearchOrder(operands: readonly Term[]): readonly Term[] {
  if (operands.some(hasNegation)) return operands;
  const inner = new Set(operands.flatMap(({ type, names }) => (type === "any" ? [] : names)));
  const canWait = ({ type, names }: Term): boolean => type === "any" && inner.has(names[0]);
  return [...operands.filter((operand) => !canWait(operand)), ...operands.filter(canWait)];
}

function hasNegation(element: Element): boolean {
  return element.type === "not" || partsOf(element).some(hasNegation);
}

function regexGuard(source: Sexpr): Guard {
  if (source.isList() || source.kind() !== "string") {
    throw badPattern(source, "expected a regular expression in a string");
  }
  try {
    const regex = new RegExp(source.content(), "u");
    return (node) => node.isAtom() && regex.test(node.content());
  } catch (error) {
    throw badPattern(source, (error as SyntaxError).message);
  }
}

/** The elements of a map pattern that follow a run which has whole pairs on both sides. */
function keysAfterRuns(elements: readonly Element[]): number[] {
  const runs = elements.flatMap((element, index) => (isRun(element) ? [index] : []));
  const keys: number[] = [];
  runs.forEach((run, earlierRuns) => {
    const before = run - earlierRuns;
    const after = (runs.at(earlierRuns + 1) ?? elements.length) - run - 1;
    if (before % 2 === 0 && after % 2 === 0) keys.push(run + 1);
  });
  return keys;
}

function listTerm(
  opener: string | undefined,
  elements: readonly Element[],
  keys: readonly number[] = [],
  otherOpener?: string,
): Term & ListTerm {
  const needed = [0];
  for (const element of elements.toReversed()) {
    const count = element.type === "unordered" ? element.terms.length : Number(!isRun(element));
    needed.push(needed[needed.length - 1] + count);
  }
  const names = elements.flatMap((element) => element.names);
  const lastRun = elements.findLastIndex(isRun);
  const head = elements[0]?.type === "literal" ? wordOf(elements[0].node) : undefined;
  needed.reverse();
  return { type: "list", opener, otherOpener, head, elements, needed, lastRun, keys, names };
}

/** Only one branch matches, so a name in several branches is not repeated for that reason. */
function namesOfBranches(branches: readonly Term[]): string[] {
  const names = new Set<string>();
  const repeated: string[] = [];
  for (const branch of branches) {
    const seen = new Set<string>();
    for (const name of branch.names) {
      if (seen.has(name)) repeated.push(name);
      seen.add(name);
      names.add(name);
    }
  }
  return [...names, ...repeated];
}

function capturesOf(element: Element): Map<string, Capture> {
  switch (element.type) {
    case "literal":
    case "not":
      return new Map();
    case "any":
    case "run": {
      const levels = element.type === "run" ? [element] : [];
      return new Map(element.names.map((name) => [name, { levels, isCertain: true }]));
    }
    case "each":
      return new Map(
        Array.from(element.scope.captures, ([name, { levels }]) => [
          name,
          { levels: [element, ...levels], isCertain: true },
        ]),
      );
    case "optional":
      return merge(partsOf(element).map(capturesOf), () => false);
    case "below":
      return capturesOf(element.term);
    case "or": {
      const branches = element.terms.map(capturesOf);
      return merge(branches, (name) => branches.every((branch) => branch.get(name)?.isCertain));
    }
    default: {
      const parts = partsOf(element).map(capturesOf);
      const certain = parts.flatMap((part) => [...part].filter(([, { isCertain }]) => isCertain));
      const certainNames = new Map(certain);
      return merge(parts, (name) => certainNames.has(name));
    }
  }
}

function merge(
  parts: readonly ReadonlyMap<string, Capture>[],
  isCertain: (name: string) => boolean,
): Map<string, Capture> {
  const merged = new Map<string, Capture>();
  for (const [name, { levels }] of parts.flatMap((part) => [...part])) {
    // A name is a list only as deep as all of its uses make it.
    if (levels.length < (merged.get(name)?.levels.length ?? Infinity)) {
      merged.set(name, { levels, isCertain: isCertain(name) });
    }
  }
  return merged;
}
