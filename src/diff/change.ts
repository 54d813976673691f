import type { DefinedDialect } from "../dialects/define/defined-dialect.js";
import type { DialectName } from "../dialects/registry.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";

/** A step of a path that leads into a unit with a key. */
export interface KeyedStep {
  /** The index of that step in the path. */
  readonly step: number;
  /** The unit's key, such as `:port` or `defn area`. */
  readonly key: string;
  /** Which of the unit's children it is. An entry's value is 1. */
  readonly offset: number;
}

// These three are private aliases, so that a user's declaration file spells out a narrowed `Change`.
// It would have to name an interface or an export, and cannot import this module.

/** A node of the old tree. */
type OldNode = {
  /** The node in the old tree. */
  readonly before: Sexpr;
  /** The path of `before`. */
  readonly path: readonly number[];
  /** The keys on `path`, if it has any. */
  readonly keys?: readonly KeyedStep[];
  /** The dialect that gave the keys. */
  readonly dialect?: DialectName | DefinedDialect;
};

/** A node of the new tree. */
type NewNode = {
  /** The node in the new tree. */
  readonly after: Sexpr;
  /** The path of `after`. */
  readonly newPath: readonly number[];
};

/** The place in the old tree to which a node goes. */
type Destination = {
  /** The old list that takes the node. */
  readonly parent: SList;
  /** That list's path, and then the index of the child before which it goes, or the size. */
  readonly to: readonly number[];
  /** The keys on `to`, if it has any. */
  readonly toKeys?: readonly KeyedStep[];
  /** The dialect that gave the keys. */
  readonly dialect?: DialectName | DefinedDialect;
};

/** An old node that lives on through a `replace`. */
export interface Survivor extends OldNode, NewNode {
  /** What has changed inside it. */
  readonly changes: readonly Change[];
}

/**
 * One difference between two trees. `path` and `to` are places in the **old** tree, whatever other
 * changes do to it, and `newPath` is one in the new tree.
 */
export type Change =
  | (NewNode &
      Destination & {
        /** A node was added. */
        readonly type: "insert";
        /** Set if the node is not new, but a survivor of the unwrap before it. */
        readonly survives?: true;
      })
  | (OldNode & {
      /** A node is gone. */
      readonly type: "remove";
      /** Set if the node is gone from its list alone, and is a survivor of the wrap before it. */
      readonly survives?: true;
    })
  | (OldNode &
      NewNode & {
        /** Another node stands in a node's place. */
        readonly type: "replace";
        /** The old nodes that live on, if any do, as they do in a wrap or an unwrap. */
        readonly survivors?: readonly Survivor[];
      })
  | (OldNode &
      NewNode &
      Destination & {
        /** A node went elsewhere. Any changes to it come next. */
        readonly type: "move";
      });
