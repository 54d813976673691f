// The matcher's state, which lies on the heap.
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { Attempt } from "./attempt.js";
import type { Binding, Round, Within } from "./bindings.js";
import type { Scope, Term, UnorderedTerm } from "../compile/terms.js";

/** A node that a pattern looked through, and those before it. */
export interface Trail {
  readonly node: Sexpr;
  readonly previous: Trail | undefined;
}

/** What remains to be shown, as a linked list. */
export type Goal =
  | NodeGoal
  | ElementGoal
  | PickGoal
  | GroupGoal
  | ({ readonly next: Goal | undefined } & (
      | /** Forgets the choices made since this one. */
        { readonly type: "commit"; readonly choice: Choice | undefined }
        /** One of the candidates that are left must match. */
      | {
          readonly type: "some";
          readonly term: Term;
          readonly candidates: Iterator<Sexpr>;
          readonly isTall: boolean;
        }
    ));

/** A term must match a node, or with `"through"`, the form that the node puts metadata on. */
export interface NodeGoal {
  readonly type: "node" | "through";
  readonly term: Term;
  readonly node: Sexpr;
  readonly within: Within | undefined;
  readonly index: number;
  readonly next: Goal | undefined;
}

/** The elements from `element` on must match the children from `position` on. */
export interface ElementGoal {
  /** With `"ended"`, the element is a run that ends at `position`. */
  readonly type: "element" | "ended";
  readonly attempt: Attempt;
  readonly element: number;
  readonly position: number;
  /** If the element is a run: where it began, and what an `?each` has captured since. */
  readonly start: number;
  readonly rounds: Round | undefined;
  readonly next: Goal | undefined;
}

/** The whole pattern, or the round of an `?each` that the match is in. */
export interface Level {
  readonly scope: Scope;
  /** Whether each step counts against the budget: without repeated names or `when`, none does. */
  readonly isCharged: boolean;
  /** Where the round began, and how many rounds began there: it and those around it. */
  readonly start: number;
  readonly begun: number;
}

/** What follows the body of a group. The body's last element takes it up, and tells where it ended. */
export interface GroupGoal {
  readonly type: "group";
  /** The group, at the position where its body began. */
  readonly run: ElementGoal;
  /** The state outside the body, to which a round returns. */
  readonly level: Level;
  readonly bindings: Binding | undefined;
  readonly tie: number;
  readonly choice: Choice | undefined;
  /** For a round that has no fixed width: where its matches so far have ended. */
  readonly ends: Set<number> | undefined;
  readonly next: Goal | undefined;
}

/** The next operand of an `?unordered*` must match a child from `position` on that is not taken. */
export interface PickGoal {
  readonly type: "pick";
  readonly attempt: Attempt;
  readonly term: UnorderedTerm;
  /** For each operand that no name ties to the rest: the positions that are worth trying. */
  readonly candidates: readonly (readonly number[] | undefined)[];
  readonly taken: readonly number[];
  readonly start: number;
  readonly position: number;
  readonly next: Goal | undefined;
}

/** A state to return to on failure. */
export interface Choice {
  readonly goal: Goal | undefined;
  readonly bindings: Binding | undefined;
  readonly tie: number;
  readonly level: Level;
  readonly trail: Trail | undefined;
  readonly previous: Choice | undefined;
}

/** The goal of going on at an element. */
export function elementGoal(
  attempt: Attempt,
  element: number,
  position: number,
  next: Goal | undefined,
): ElementGoal {
  return { type: "element", attempt, element, position, start: position, rounds: undefined, next };
}
