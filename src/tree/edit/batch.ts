// Many edits of one tree, collected in a trie of the places that they name, and made in one pass.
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
class Place {
  children: Map<number, Place> | undefined;
  replacement: Sexpr[] | undefined;
  added: Partial<Record<Side, Sexpr[]>> | undefined;
  /** What stands here in the end, and whether any edit inside does more than remove. */
  result: Sexpr[] = [];
  addsNodes = false;

  constructor(
    readonly cursor: Mutator,
    readonly parent: Place | undefined,
  ) {}

  fault(code: "no-such-node" | "conflict", reason: string): SexprError {
    return new SexprError(code, reason, this.cursor.node());
  }
}

class Batch {
  isOpen = true;
  /** Each comes after its parent. */
  private readonly places: Place[];
  private readonly byCursor = new Map<Mutator, Place>();

  constructor(private readonly root: SList) {
    this.places = [new Place(root.mutator(), undefined)];
  }

  replace(target: EditTarget, nodes: Sexpr[]): void {
    const place = this.placeOf(target);
    // Removing a node twice is no contradiction.
    if (place.replacement !== undefined && place.replacement.length + nodes.length > 0) {
      throw place.fault("conflict", "two edits replace or remove this node");
    }
    place.replacement = nodes;
  }

  add(side: Side, target: EditTarget, nodes: Sexpr[]): void {
    const place = this.placeOf(target);
    const isInside = side === "first" || side === "last";
    if (isInside && place.cursor.node().isAtom()) {
      throw place.fault("no-such-node", "expected a list, but found an atom");
    }
    if (!isInside && place.parent === undefined) {
      throw place.fault("no-such-node", "the root has no parent, and so no siblings");
    }
    const added = ((place.added ??= {})[side] ??= []);
    for (const node of nodes) added.push(node);
  }

  apply(): SList {
    for (const place of this.places.toReversed()) settle(place);
    return requireList("the root", onlyRoot(this.root, this.places[0].result));
  }

  private placeOf(target: EditTarget): Place {
    if (!this.isOpen) throw new Error("an editor works only until its function returns");
    if (target instanceof Mutator) return this.placeOfCursor(target);
    if (isIterable(target) && !isNode(target)) return this.placeOfPath(target);
    if (!isNode(Object(target).node)) {
      throw wrongType("target", "a path, a Mutator or a match", target);
    }

    const match = target as { node: Sexpr; path: number[]; mutator?: () => Mutator };
    const place = match.mutator
      ? this.placeOfCursor(match.mutator())
      : this.placeOfPath(match.path);
    if (place.cursor.node() === match.node) return place;
    throw foreign(match.node);
  }

  private placeOfPath(path: Iterable<number>): Place {
    let place = this.places[0];
    for (const index of path) place = this.child(place, index);
    return place;
  }

  /** Cursors share their ancestors, so a cursor at every depth costs no more than one at the last. */
  private placeOfCursor(target: Mutator): Place {
    const way: Mutator[] = [];
    let top = target;
    for (let up = top.parent(); up !== undefined && !this.byCursor.has(top); up = top.parent()) {
      way.push(top);
      top = up;
    }
    let place = this.byCursor.get(top) ?? this.places[0];
    if (top.node() !== place.cursor.node()) throw foreign(target.node());
    for (const cursor of way.reverse()) {
      place = this.child(place, cursor.index());
      this.byCursor.set(cursor, place);
    }
    return place;
  }

  private child(parent: Place, index: number): Place {
    let place = parent.children?.get(index);
    if (place === undefined) {
      place = new Place(parent.cursor.get(index), parent);
      (parent.children ??= new Map()).set(index, place);
      this.places.push(place);
    }
    return place;
  }
}

function foreign(node: Sexpr): SexprError {
  const reason = "this target is from another tree than the one that is being edited";
  return new SexprError("no-such-node", reason, node);
}

/** One splice costs about as much as copying this many children. */
const CHILDREN_PER_SPLICE = 64;

function withResults(list: SList, places: ReadonlyMap<number, Place>): SList {
  if (list.size() <= places.size * CHILDREN_PER_SPLICE) {
    return list.flatMap((child, index) => places.get(index)?.result ?? child);
  }
  // From the end, so that each index still means what it did.
  return Array.from(places)
    .sort(([left], [right]) => right - left)
    .reduce((edited, [index, { result }]) => edited.splice(index, 1, result), list);
}

/** Works out a place's result, after those of its children. */
function settle(place: Place): void {
  const { replacement, parent } = place;
  const { before = [], after = [], first = [], last = [] } = place.added ?? {};
  place.addsNodes ||= first.length + last.length > 0;
  let node = place.cursor.node();

  if (replacement !== undefined) {
    if (place.addsNodes || (place.children !== undefined && replacement.length > 0)) {
      throw place.fault("conflict", "one edit replaces or removes this list, and another edits it");
    }
  } else if (node.isList()) {
    if (place.children !== undefined) node = withResults(node, place.children);
    if (first.length + last.length > 0) node = node.splice(0, 0, first).concat(last);
  }
  place.result = before.concat(replacement ?? [node], after);
  const addsBeside = before.length + (replacement?.length ?? 0) + after.length > 0;
  if (parent !== undefined) parent.addsNodes ||= addsBeside || place.addsNodes;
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
