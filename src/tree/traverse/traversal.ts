import { requireBoolean, requireObject } from "../../text/arguments.js";
import type { Sexpr } from "../nodes/sexpr.js";
import type { SList } from "../nodes/slist.js";
import { Walker } from "./walker.js";

/** An order of visiting. `"dfs"` is another name for `"preorder"`. */
export type TraversalOrder = "preorder" | "postorder" | "bfs" | "dfs";

/** Every order. */
export const ORDERS: readonly TraversalOrder[] = ["preorder", "postorder", "bfs", "dfs"];

/** How to treat a tree that holds one object in several places. */
export interface SharingOptions {
  /** Whether each distinct object is handled only once. By default false. */
  readonly shared?: boolean | undefined;
}

/** Checks the options, and returns `shared`. */
export function isShared(options: SharingOptions = {}): boolean {
  requireObject("options", options);
  return requireBoolean("shared", options.shared ?? false);
}

/** Notes a node, and tells whether it is new. Without a set, every node is. */
function isNew(node: Sexpr, seen: Set<Sexpr> | undefined): boolean {
  return seen === undefined || seen.size < seen.add(node).size;
}

function* depthFirst(root: Sexpr, onEntering: boolean, seen?: Set<Sexpr>): IterableIterator<Sexpr> {
  for (const walker = new Walker(root); walker.step();) {
    if (walker.entering && !isNew(walker.node, seen)) {
      walker.skipChildren();
      walker.step();
    } else if (walker.entering === onEntering) {
      yield walker.node;
    }
  }
}

function* breadthFirst(root: Sexpr, seen?: Set<Sexpr>): IterableIterator<Sexpr> {
  yield root;
  for (let level = root.isList() ? [root] : []; level.length > 0;) {
    const parents = level;
    level = [];
    for (const parent of parents) {
      for (const child of parent) {
        if (!isNew(child, seen)) continue;
        yield child;
        if (child.isList()) level.push(child);
      }
    }
  }
}

/** The nodes of a tree, lazily. */
export function nodesOf(
  root: Sexpr,
  order: TraversalOrder,
  shared = false,
): IterableIterator<Sexpr> {
  const seen = shared ? new Set<Sexpr>() : undefined;
  return order === "bfs" ? breadthFirst(root, seen) : depthFirst(root, order !== "postorder", seen);
}

/** The first node in `order` that passes `test`. It has loops of its own, as generators are slow. */
export function search(
  root: Sexpr,
  order: TraversalOrder,
  test: (node: Sexpr) => unknown,
): Sexpr | undefined {
  if (root.isAtom()) return test(root) ? root : undefined;
  if (order === "bfs") return searchByLevel(root, test);
  return searchInDepth(root, order !== "postorder", test);
}

function searchInDepth(
  root: SList,
  onEntering: boolean,
  test: (node: Sexpr) => unknown,
): Sexpr | undefined {
  if (onEntering && test(root)) return root;
  const lists = [root];
  const nextIndexes = [0];
  for (let list = lists.pop(); list !== undefined; list = lists.pop()) {
    let size = list.size();
    for (let index = nextIndexes.pop() as number; index < size;) {
      const child: Sexpr = list.get(index++);
      if ((onEntering || child.isAtom()) && test(child)) return child;
      if (child.isAtom()) continue;
      lists.push(list);
      nextIndexes.push(index);
      list = child;
      size = child.size();
      index = 0;
    }
    if (!onEntering && test(list)) return list;
  }
  return undefined;
}

function searchByLevel(root: SList, test: (node: Sexpr) => unknown): Sexpr | undefined {
  if (test(root)) return root;
  const lists = [root];
  for (let next = 0; next < lists.length; next++) {
    const list = lists[next];
    for (let index = 0, size = list.size(); index < size; index++) {
      const child = list.get(index);
      if (test(child)) return child;
      if (child.isList()) lists.push(child);
    }
  }
  return undefined;
}
