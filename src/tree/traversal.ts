import type { Sexpr } from "./sexpr.js";
import { Walker } from "./walker.js";

/** An order of visiting. `"dfs"` is another name for `"preorder"`. */
export type TraversalOrder = "preorder" | "postorder" | "bfs" | "dfs";

/** Every order. */
export const ORDERS: readonly TraversalOrder[] = ["preorder", "postorder", "bfs", "dfs"];

function* depthFirst(root: Sexpr, onEntering: boolean): IterableIterator<Sexpr> {
  for (const walker = new Walker(root); walker.step();) {
    if (walker.entering === onEntering) yield walker.node;
  }
}

function* breadthFirst(root: Sexpr): IterableIterator<Sexpr> {
  yield root;
  for (let level = root.isList() ? [root] : []; level.length > 0;) {
    const parents = level;
    level = [];
    for (const parent of parents) {
      for (const child of parent) {
        yield child;
        if (child.isList()) level.push(child);
      }
    }
  }
}

/** The nodes of a tree, lazily. */
export function nodesOf(root: Sexpr, order: TraversalOrder): IterableIterator<Sexpr> {
  return order === "bfs" ? breadthFirst(root) : depthFirst(root, order !== "postorder");
}

/** The first node in `order` that passes `test`. */
export function search(
  root: Sexpr,
  order: TraversalOrder,
  test: (node: Sexpr) => unknown,
): Sexpr | undefined {
  for (const node of nodesOf(root, order)) {
    if (test(node)) return node;
  }
  return undefined;
}

/** Computes a value for each node from those of its children, and returns the root's. */
export function foldTree<T>(root: Sexpr, combine: (node: Sexpr, children: T[]) => T): T {
  const values: T[] = [];
  for (const walker = new Walker(root); walker.step();) {
    if (walker.entering) continue;
    const { node } = walker;
    const children = node.isList() ? values.splice(values.length - node.size()) : [];
    values.push(combine(node, children));
  }
  return values[0];
}
