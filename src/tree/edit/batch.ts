// Many edits of one tree, collected in a trie of the ways to their targets, and made in one pass.
import { isIterable, requireFunction, wrongType } from "../../text/arguments.js";
import { SexprError } from "../../text/errors.js";
import { Mutator } from "./mutator.js";
import { flattenNodes, isNode, requireList } from "../nodes/node-checks.js";
import type { Sexpr } from "../nodes/sexpr.js";
import type { SList } from "../nodes/slist.js";
import { onlyRoot } from "../traverse/transform.js";

/** A node of the tree that is being edited: its path, a cursor at it, or a match of it. */
export type EditTarget =
  | readonly number[]
  | Mutator
  | {
      /** The node that matched. */
      readonly node: Sexpr;
      /** The indexes that lead to it. */
      readonly path: readonly number[];
    };

/**
 * Collects edits. Every target is a place in the **original** tree, so their order does not matter.
 * Nodes that go to one place stand in the order in which they were given. An array is spliced.
 */
export interface Editor {
  /** Puts the nodes in the target's place. */
  replace(target: EditTarget, ...nodes: (Sexpr | readonly Sexpr[])[]): void;
  /** Removes the target. */
  remove(target: EditTarget): void;
  /** Adds siblings before the target. */
  insertBefore(target: EditTarget, ...nodes: (Sexpr | readonly Sexpr[])[]): void;
  /** Adds siblings after the target. */
  insertAfter(target: EditTarget, ...nodes: (Sexpr | readonly Sexpr[])[]): void;
  /** Adds children at the end of the target, which must be a list. */
  append(target: EditTarget, ...nodes: (Sexpr | readonly Sexpr[])[]): void;
  /** Adds children at the start of the target, which must be a list. */
  prepend(target: EditTarget, ...nodes: (Sexpr | readonly Sexpr[])[]): void;
}

type Side = "before" | "after" | "first" | "last";

/** A node that an edit names, or that lies on the way to one. */
class Stop {
  children: Map<number, Stop> | undefined;
  replacement: Sexpr[] | undefined;
  added: Partial<Record<Side, Sexpr[]>> | undefined;
  /** What stands here in the end, and whether any edit inside does more than remove. */
  result: Sexpr[] = [];
  addsNodes = false;

  constructor(
    readonly cursor: Mutator,
    readonly parent: Stop | undefined,
  ) {}

  fault(code: "no-such-node" | "conflict", reason: string): SexprError {
    return new SexprError(code, reason, this.cursor.node());
  }
}

class Batch {
  isOpen = true;
  /** Each comes after its parent. */
  private readonly stops: Stop[];
  private readonly byCursor = new Map<Mutator, Stop>();

  constructor(private readonly root: SList) {
    this.stops = [new Stop(root.mutator(), undefined)];
  }

  replace(target: EditTarget, nodes: Sexpr[]): void {
    const stop = this.stopOf(target);
    // Removing a node twice is no contradiction.
    if (stop.replacement !== undefined && stop.replacement.length + nodes.length > 0) {
      throw stop.fault("conflict", "two edits replace or remove this node");
    }
    stop.replacement = nodes;
  }

  add(side: Side, target: EditTarget, nodes: Sexpr[]): void {
    const stop = this.stopOf(target);
    const isInside = side === "first" || side === "last";
    if (isInside && stop.cursor.node().isAtom()) {
      throw stop.fault("no-such-node", "expected a list, but found an atom");
    }
    if (!isInside && stop.parent === undefined) {
      throw stop.fault("no-such-node", "the root has no parent, and so no siblings");
    }
    const added = ((stop.added ??= {})[side] ??= []);
    for (const node of nodes) added.push(node);
  }

  apply(): SList {
    for (const stop of this.stops.toReversed()) settle(stop);
    return requireList("the root", onlyRoot(this.root, this.stops[0].result));
  }

  private stopOf(target: EditTarget): Stop {
    if (!this.isOpen) throw new Error("an editor works only until its function returns");
    if (target instanceof Mutator) return this.stopOfCursor(target);
    if (isIterable(target) && !isNode(target)) return this.stopOfPath(target);
    if (!isNode(Object(target).node)) {
      throw wrongType("target", "a path, a Mutator or a match", target);
    }

    const match = target as { node: Sexpr; path: number[]; mutator?: () => Mutator };
    const stop = match.mutator ? this.stopOfCursor(match.mutator()) : this.stopOfPath(match.path);
    if (stop.cursor.node() === match.node) return stop;
    throw foreign(match.node);
  }

  private stopOfPath(path: Iterable<number>): Stop {
    let stop = this.stops[0];
    for (const index of path) stop = this.child(stop, index);
    return stop;
  }

  /** Cursors share their ancestors, so a cursor at every depth costs no more than one at the last. */
  private stopOfCursor(target: Mutator): Stop {
    const way: Mutator[] = [];
    let top = target;
    for (let up = top.parent(); up !== undefined && !this.byCursor.has(top); up = top.parent()) {
      way.push(top);
      top = up;
    }
    let stop = this.byCursor.get(top) ?? this.stops[0];
    if (top.node() !== stop.cursor.node()) throw foreign(target.node());
    for (const cursor of way.reverse()) {
      stop = this.child(stop, cursor.index());
      this.byCursor.set(cursor, stop);
    }
    return stop;
  }

  private child(parent: Stop, index: number): Stop {
    let stop = parent.children?.get(index);
    if (stop === undefined) {
      stop = new Stop(parent.cursor.get(index), parent);
      (parent.children ??= new Map()).set(index, stop);
      this.stops.push(stop);
    }
    return stop;
  }
}

function foreign(node: Sexpr): SexprError {
  const reason = "this target is from another tree than the one that is being edited";
  return new SexprError("no-such-node", reason, node);
}

/** One splice costs about as much as copying this many children. */
const CHILDREN_PER_SPLICE = 64;

function withResults(list: SList, stops: ReadonlyMap<number, Stop>): SList {
  if (list.size() <= stops.size * CHILDREN_PER_SPLICE) {
    return list.flatMap((child, index) => stops.get(index)?.result ?? child);
  }
  // From the end, so that each index still means what it did.
  return Array.from(stops)
    .sort(([left], [right]) => right - left)
    .reduce((edited, [index, { result }]) => edited.splice(index, 1, result), list);
}

/** Works out a stop's result, after those of its children. */
function settle(stop: Stop): void {
  const { replacement, parent } = stop;
  const { before = [], after = [], first = [], last = [] } = stop.added ?? {};
  stop.addsNodes ||= first.length + last.length > 0;
  let node = stop.cursor.node();

  if (replacement !== undefined) {
    if (stop.addsNodes || (stop.children !== undefined && replacement.length > 0)) {
      throw stop.fault("conflict", "one edit replaces or removes this list, and another edits it");
    }
  } else if (node.isList()) {
    if (stop.children !== undefined) node = withResults(node, stop.children);
    if (first.length + last.length > 0) node = node.splice(0, 0, first).concat(last);
  }
  stop.result = before.concat(replacement ?? [node], after);
  const addsBeside = before.length + (replacement?.length ?? 0) + after.length > 0;
  if (parent !== undefined) parent.addsNodes ||= addsBeside || stop.addsNodes;
}

/** Collects the edits that `describe` makes, and then makes them all. */
export function editTree(root: SList, describe: (editor: Editor) => void): SList {
  requireFunction("describe", describe);
  const batch = new Batch(root);
  const adder =
    (side: Side): Editor["append"] =>
    (target, ...nodes) =>
      batch.add(side, target, flattenNodes("each of nodes", nodes));
  try {
    describe({
      replace: (target, ...nodes) => batch.replace(target, flattenNodes("each of nodes", nodes)),
      remove: (target) => batch.replace(target, []),
      insertBefore: adder("before"),
      insertAfter: adder("after"),
      append: adder("last"),
      prepend: adder("first"),
    });
  } finally {
    batch.isOpen = false;
  }
  return batch.apply();
}
