// A path says nothing of the clauses that it leads through, so `patch` looks at the tree it was made for.
import type { Sexpr } from "../tree/nodes/sexpr.js";

/** Kept by the path, which a copy of a change shares, so that a change shows only its own nodes. */
const trees = new WeakMap<readonly number[], Sexpr>();

/** Remembers the tree that a path is in, and returns the path. */
export function pathIn(tree: Sexpr, path: number[]): number[] {
  trees.set(path, tree);
  return path;
}

/** The nodes on a path of `diff`, from the root on. A path that was made by hand has none. */
export function nodesOn(path: readonly number[]): (Sexpr | undefined)[] {
  const nodes = [trees.get(path)];
  path.forEach((index, step) => {
    const node = nodes[step];
    nodes.push(node?.isList() ? node.at(index) : undefined);
  });
  return nodes;
}
