import type { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";

/**
 * One difference between two trees. `path` and `to` are places in the **old** tree, whatever other
 * changes do to it, and `newPath` is one in the new tree.
 */
export type Change =
  | {
      /** A node was added. */
      readonly type: "insert";
      /** The old list that takes the node. */
      readonly parent: SList;
      /** That list's path, and then the index of the child before which it goes, or the size. */
      readonly to: readonly number[];
      /** The node in the new tree. */
      readonly after: Sexpr;
      /** The path of `after`. */
      readonly newPath: readonly number[];
    }
  | {
      /** A node is gone. */
      readonly type: "remove";
      /** The node in the old tree. */
      readonly before: Sexpr;
      /** The path of `before`. */
      readonly path: readonly number[];
    }
  | {
      /** Another node stands in a node's place. */
      readonly type: "replace";
      /** The node in the old tree. */
      readonly before: Sexpr;
      /** The path of `before`. */
      readonly path: readonly number[];
      /** The node in the new tree. */
      readonly after: Sexpr;
      /** The path of `after`. */
      readonly newPath: readonly number[];
    }
  | {
      /** A node went elsewhere, unchanged. */
      readonly type: "move";
      /** The node in the old tree. */
      readonly before: Sexpr;
      /** The path of `before`. */
      readonly path: readonly number[];
      /** The old list that takes the node. */
      readonly parent: SList;
      /** That list's path, and then the index of the child before which it goes, or the size. */
      readonly to: readonly number[];
      /** The node in the new tree. */
      readonly after: Sexpr;
      /** The path of `after`. */
      readonly newPath: readonly number[];
    };
