import type { AtomCategory } from "../syntax/atom-table.js";
import type { Dialect } from "../syntax/dialect.js";
import { requireFunction } from "../text/arguments.js";
import { categoryIn, type SAtom } from "../tree/satom.js";
import type { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";
import { wordOf } from "../units/units.js";
import { badPattern, operatorOf, variableOf } from "./notation.js";

/** A test of one node. */
export type Guard = (node: Sexpr) => unknown;

/** A pattern for one node. `names` has an entry for each use of a name in it. */
export type Term = { readonly names: readonly string[] } & (
  | { readonly type: "literal"; readonly node: Sexpr }
  | { readonly type: "any"; readonly name: string | undefined; readonly guard: Guard | undefined }
  | { readonly type: "or" | "and"; readonly terms: readonly Term[] }
  | { readonly type: "not"; readonly term: Term }
  | { readonly type: "below"; readonly term: Term }
  | ListTerm
);

/** A pattern for a list's children. */
export interface ListTerm {
  readonly type: "list";
  /** Unset if any opener will do. */
  readonly opener: string | undefined;
  /** The content of its first element, if that is a bare atom. */
  readonly head: string | undefined;
  readonly elements: readonly Element[];
  /** For each element, and the end: how many children it and those after it need at least. */
  readonly needed: readonly number[];
  /** The index of the last element that matches a run, or -1. */
  readonly lastRun: number;
  /** The indexes of the elements that must start where the list has a key. */
  readonly keys: readonly number[];
}

/** A pattern for any number of siblings. */
export type RunTerm = { readonly names: readonly string[] } & (
  | { readonly type: "run"; readonly name: string | undefined; readonly guard: Guard | undefined }
  | {
      readonly type: "each";
      readonly scope: Scope;
      /** The names that only a `?not` inside uses, which keep their meaning from outside. */
      readonly borrowed: readonly string[];
    }
);

/** A part of a list pattern. */
export type Element = Term | RunTerm;

/** A whole pattern, or the operand of `?each`, whose names are bound afresh for each sibling. */
export interface Scope {
  readonly term: Term;
  /** The names that are used more than once, and so tie one part of the match to another. */
  readonly repeated: ReadonlySet<string>;
  /** How often each name is used. One that is bound outside the scope counts as `Infinity`. */
  readonly uses: ReadonlyMap<string, number>;
  readonly captures: ReadonlyMap<string, Capture>;
}

/** What is known of a capture before any match. */
export interface Capture {
  /** The runs that make it a list, or a list of lists, outermost first. */
  readonly levels: readonly RunTerm[];
  /** Whether every match binds it. */
  readonly isCertain: boolean;
}

const GUARDS = new Map<string, Guard>([
  ["atom", (node) => node.isAtom()],
  ["list", (node) => node.isList()],
  ["string", (node) => node.isAtom() && node.kind() === "string"],
  ["symbol", (node) => node.isAtom() && node.isSymbol()],
]);

/** The guards that ask for a category. A name in `where` outranks them. */
const CATEGORIES = ["identifier", "keyword", "character", "boolean"] as const;

const ANY_RUN: RunTerm = { type: "run", name: undefined, guard: undefined, names: [] };

/** Whether an element matches a run of siblings. */
export function isRun(element: Element): element is RunTerm {
  return element.type === "run" || element.type === "each";
}

/** Turns a pattern's tree into terms. */
export class PatternCompiler {
  private readonly guards = new Map(GUARDS);

  constructor(
    where: Readonly<Record<string, Guard>>,
    private readonly dialect: Dialect,
  ) {
    const isIn =
      (category: AtomCategory): Guard =>
      (node) =>
        node.isAtom() && categoryIn(node, dialect) === category;
    const isNumber = isIn("number");
    this.guards.set("number", (node) => node.isAtom() && (node.isNumber() || isNumber(node)));
    const reserved = new Set(this.guards.keys());
    for (const category of CATEGORIES) this.guards.set(category, isIn(category));
    for (const [name, guard] of Object.entries(where)) {
      requireFunction(`where.${name}`, guard);
      if (reserved.has(name)) throw new TypeError(`where.${name} would hide a built-in guard`);
      this.guards.set(name, guard);
    }
  }

  scope(node: Sexpr): Scope {
    const term = this.term(node);
    const uses = countUses(term);
    const repeated = new Set(term.names.filter((name) => uses.get(name) !== 1));
    return { term, repeated, uses, captures: capturesOf(term) };
  }

  private term(node: Sexpr): Term {
    const element = this.element(node);
    if (isRun(element)) throw badPattern(node, "expected a pattern for one node, but found a run");
    return element;
  }

  private element(node: Sexpr): Element {
    return node.isAtom() ? this.atom(node) : this.list(node);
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
    return { type: variable.isRun ? "run" : "any", name, guard, names: name ? [name] : [] };
  }

  private list(list: SList): Element {
    const operator = operatorOf(list);
    switch (operator) {
      case "?quote":
        return { type: "literal", node: list.last(), names: [] };
      case "?each": {
        const scope = this.scope(list.last());
        const names = [...new Set(scope.term.names)];
        const borrowed = names.filter((name) => !scope.captures.has(name));
        const repeated = new Set([...scope.repeated, ...borrowed]);
        const uses = new Map(scope.uses);
        for (const name of borrowed) uses.set(name, Infinity);
        return { type: "each", scope: { ...scope, repeated, uses }, names, borrowed };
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
        return { type: "any", name: undefined, guard: regexGuard(list.last()), names: [] };
      case "?or":
      case "?and": {
        const terms = Array.from(list.tail(), (operand) => this.term(operand));
        if (operator === "?or") return { type: "or", terms, names: namesOfBranches(terms) };
        return { type: "and", terms, names: terms.flatMap((term) => term.names) };
      }
      default: {
        const elements = Array.from(list, (child) => this.element(child));
        const { maps, areEntriesLoose } = this.dialect.units;
        const isMap = !areEntriesLoose && maps?.test(list.opener());
        return listTerm(list.opener(), elements, isMap ? keysAfterRuns(elements) : []);
      }
    }
  }
}

/** How often a term uses each name. */
export function countUses({ names }: Term): Map<string, number> {
  const uses = new Map<string, number>();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  return uses;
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
): Term {
  const needed = [0];
  for (const element of elements.toReversed()) {
    needed.push(needed[needed.length - 1] + (isRun(element) ? 0 : 1));
  }
  const names = elements.flatMap((element) => element.names);
  const lastRun = elements.findLastIndex(isRun);
  const head = elements[0]?.type === "literal" ? wordOf(elements[0].node) : undefined;
  return { type: "list", opener, head, elements, needed: needed.reverse(), lastRun, keys, names };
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
    case "below":
      return capturesOf(element.term);
    case "or": {
      const branches = element.terms.map(capturesOf);
      return merge(branches, (name) => branches.every((branch) => branch.get(name)?.isCertain));
    }
    default: {
      const parts = (element.type === "list" ? element.elements : element.terms).map(capturesOf);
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
