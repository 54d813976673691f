// A compiled pattern.
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { Binding } from "../match/bindings.js";

/** A test of one node. */
export type Guard = (node: Sexpr) => unknown;

/** What a variable asks of a node. */
export interface Hole {
  readonly name: string | undefined;
  readonly guard: Guard | undefined;
  readonly guardName: string | undefined;
}

/** A guard that a pattern may name, but that is never asked. */
export const ANYTHING: Guard = () => true;

/** A pattern for one node. `names` has an entry for each use of a name in it. */
export type Term = { readonly names: readonly string[] } & (
  | { readonly type: "literal"; readonly node: Sexpr }
  | ({ readonly type: "any" } & Hole)
  | { readonly type: "or" | "and"; readonly terms: readonly Term[] }
  | { readonly type: "not"; readonly term: Term }
  | { readonly type: "below"; readonly term: Term }
  | ListTerm
);

/** A pattern for a list's children, or as the body of a group, for some of them. */
export interface ListTerm {
  readonly type: "list";
  /** Unset if any opener will do. */
  readonly opener: string | undefined;
  /** Another opener that will do, under `brackets: "any"`. */
  readonly otherOpener: string | undefined;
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
  | ({ readonly type: "run" } & Hole)
  | { readonly type: "optional"; readonly body: ListTerm }
  | {
      readonly type: "each";
      /** The elements of one round. It is the term of `scope` too. */
      readonly body: ListTerm;
      readonly scope: Scope;
      /** The names that only a `?not` inside uses, which keep their meaning from outside. */
      readonly borrowed: readonly string[];
      /** The others. */
      readonly captured: readonly string[];
    }
);

/** A pattern for all the children that are left, in any order. */
export interface UnorderedTerm {
  readonly type: "unordered";
  readonly terms: readonly Term[];
  /** A pattern for a list of those that no term has taken, if there may be any. */
  readonly rest: (Term & ListTerm) | undefined;
  /** Whether that is a run with no guard. */
  readonly takesAny: boolean;
  readonly names: readonly string[];
}

/** A part of a list pattern. */
export type Element = Term | RunTerm | UnorderedTerm;

/** A whole pattern, or the body of `?each`, whose names are bound afresh in each round. */
export interface Scope {
  readonly term: Term;
  /** The names that are used more than once, and so tie one part of the match to another. */
  readonly repeated: ReadonlySet<string>;
  /** How often each name is used. One that is bound outside the scope counts as `Infinity`. */
  readonly uses: ReadonlyMap<string, number>;
  readonly captures: ReadonlyMap<string, Capture>;
  /** A test of each match of the whole term. One that fails it is sought in other ways. */
  readonly when?: ((bindings: Binding | undefined) => unknown) | undefined;
}

/** What is known of a capture before any match. */
export interface Capture {
  /** The runs that make it a list, or a list of lists, outermost first. */
  readonly levels: readonly RunTerm[];
  /** Whether every match binds it. */
  readonly isCertain: boolean;
}

/** Whether an element matches a run of siblings. */
export function isRun(element: Element): element is RunTerm | UnorderedTerm {
  const { type } = element;
  return type === "run" || type === "each" || type === "optional" || type === "unordered";
}

/** Whether a list with this opener may match a term. */
export function opensAs(term: ListTerm, opener: string): boolean {
  return term.opener === opener || term.opener === undefined || term.otherOpener === opener;
}

/** How often a term uses each name. */
export function countUses({ names }: Term): Map<string, number> {
  const uses = new Map<string, number>();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  return uses;
}

/** The elements directly inside one. */
export function partsOf(element: Element): readonly Element[] {
  if (element.type === "list") return element.elements;
  if ("body" in element) return element.body.elements;
  if (element.type === "unordered") return [...element.terms, ...(element.rest?.elements ?? [])];
  if ("terms" in element) return element.terms;
  return "term" in element ? [element.term] : [];
}
