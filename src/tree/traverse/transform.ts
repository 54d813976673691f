import { requireFunction, wrongType } from "../../text/arguments.js";
import { SexprError } from "../../text/errors.js";
import { REBUILD, requireNode, requireNodes } from "../nodes/node-checks.js";
import { AS_IT_IS, type Pass, Results, runPass } from "./pass.js";
import { TALLEST_RECURSED } from "./recursion.js";
import type { Sexpr } from "../nodes/sexpr.js";
import type { SList } from "../nodes/slist.js";

/**
 * What a {@link Visitor}'s `enter` returns to leave a node, and all inside it, as it is.
 * @example
 * ```ts
 * import { parseOne, sexpr, SKIP } from "immutable-sexpr";
 *
 * const renamed = parseOne("(f x (quote x))").transform({
 *   enter: (node) => (node.isList() && node.head() === "quote" ? SKIP : undefined),
 *   leave: (node) => (node.equals(sexpr`x`) ? sexpr`y` : node),
 * });
 * console.log(renamed); // => (f y (quote x))
 * ```
 */
export const SKIP: unique symbol = Symbol("SKIP");

/* eslint-disable @typescript-eslint/no-invalid-void-type -- `noImplicitReturns` accepts only void */
/** A pass over a tree, which carries a context down and rebuilds the tree on its way up. */
export type Visitor<Context = undefined> = {
  /** The root's context. It is required, unless `Context` allows `undefined`. */
  readonly context?: Context;
  /** Gives the context for the node's children, `undefined` to keep it, or {@link SKIP}. */
  readonly enter?: (
    node: Sexpr,
    context: Context,
    parent: SList | undefined,
    index: number,
  ) => NoInfer<Context> | typeof SKIP | void;
  /**
   * Gets the node with its children done, and the context that `enter` got. Gives a node, an array
   * to splice (an empty one deletes), or `undefined` for no change.
   */
  readonly leave?: (node: Sexpr, context: Context) => Sexpr | readonly Sexpr[] | void;
} & (undefined extends Context ? unknown : Record<"context", Context>);
/* eslint-enable @typescript-eslint/no-invalid-void-type */

/** A node with the children that a pass gave it. An atom has none. */
export function rebuilt(node: Sexpr, children: Sexpr[] | undefined): Sexpr {
  return children === undefined ? node : (node as SList)[REBUILD](children);
}

const keepContext = (): undefined => undefined;

/** As the pass does, for a tree that is low enough. It makes nothing for a list that stays. */
function transformLow(node: Sexpr, fn: (node: Sexpr) => Sexpr): Sexpr {
  let children: Sexpr[] | undefined;
  if (node.isList()) {
    for (let index = 0, size = node.size(); index < size; index++) {
      const child = node.get(index);
      const result = transformLow(child, fn);
      if (result !== child) (children ??= node.toArray())[index] = result;
    }
  }
  const current = rebuilt(node, children);
  const result = fn(current);
  return result === current ? result : requireNode("the result of fn", result);
}

function passOfFunction(fn: (node: Sexpr) => Sexpr, shared: boolean): Pass<undefined, Sexpr> {
  return {
    enter(node) {
      const recurses = !shared && node.isList() && node.treeHeight() <= TALLEST_RECURSED;
      return recurses ? new Results([transformLow(node, fn)]) : undefined;
    },
    leave: (node, _, children) => requireNode("the result of fn", fn(rebuilt(node, children))),
  };
}

function passOfVisitor<Context>(visitor: Visitor<Context>): Pass<Context, Sexpr> {
  if (visitor.enter === undefined) requireFunction("enter or leave", visitor.leave);
  else requireFunction("enter", visitor.enter);
  if (visitor.leave !== undefined) requireFunction("leave", visitor.leave);
  return {
    enter(node, context, parent, index) {
      const inner = visitor.enter?.(node, context, parent, index);
      if (inner === SKIP) return AS_IT_IS;
      return inner === undefined ? context : (inner as Context);
    },
    leave(old, context, children) {
      const node = rebuilt(old, children);
      const result = visitor.leave?.(node, context);
      if (result === undefined) return node;
      if (Array.isArray(result)) return new Results(requireNodes("the result of leave", result));
      return requireNode("the result of leave", result);
    },
  };
}

/** Runs a function or a visitor over a tree. */
export function transformTree<Context>(
  root: Sexpr,
  how: ((node: Sexpr) => Sexpr) | Visitor<Context>,
  shared: boolean,
): Sexpr {
  if (typeof how === "function") {
    return runPass(root, undefined, passOfFunction(how, shared), shared)[0];
  }
  if (typeof how !== "object" || how === null) {
    throw wrongType("fn", "a function or a visitor", how);
  }
  return onlyRoot(root, runPass(root, how.context as Context, passOfVisitor(how), shared));
}

/** The one node that takes a root's place. */
export function onlyRoot(root: Sexpr, results: readonly Sexpr[]): Sexpr {
  if (results.length === 1) return results[0];
  const reason = `the root must be replaced by one node, but got ${results.length}`;
  throw new SexprError("mismatch", reason, root);
}

/** Computes a value for each node from those of its children, and returns the root's. */
export function foldTree<T>(
  root: Sexpr,
  combine: (node: Sexpr, children: T[]) => T,
  shared: boolean,
): T {
  const pass: Pass<undefined, T> = {
    enter: keepContext,
    leave: (node, _, children) => combine(node, children ?? []),
  };
  return runPass(root, undefined, pass, shared)[0];
}
