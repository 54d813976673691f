import { spellStandard } from "../../dialects/standard.js";
import { bare } from "../../syntax/rules.js";
import {
  isIterable,
  quoteText,
  requireBoolean,
  requireChoice,
  requireFunction,
  requireNumber,
  requireObject,
  requireString,
  shortened,
  wrongType,
} from "../../text/arguments.js";
import { SexprError } from "../../text/errors.js";
import { valueIndex } from "../nodes/keys.js";
import { describeNode } from "../nodes/mismatch.js";
import { flattenNodes, requireList, requireNode } from "../nodes/node-checks.js";
import type { Sexpr } from "../nodes/sexpr.js";
import type { SList } from "../nodes/slist.js";
import { stringTagOf } from "../nodes/interop.js";
import { aroundCaret, atCharacter } from "./offsets.js";

const tags = new WeakMap<Mutator, string>();

/**
 * An immutable cursor: a node, and the way to it from a root. A move gives another cursor.
 *
 * There are two kinds of edit. `set`, `remove` and their like give the **new root**. `with`,
 * `withBefore`, `withAfter` and `without` give a **cursor** in the edited tree, from which to go on.
 * Those rebuild a list only when a cursor leaves it, so their cost does not depend on the depth.
 *
 * A move down throws a {@link SexprError} with the code `no-such-node` if there is nothing there.
 * @example
 * ```ts
 * import { SAtom, SList } from "immutable-sexpr";
 *
 * const retries = SList.parse("(job (retries 3))").mutator().child("job").child("retries");
 * console.log(retries.last().set(SAtom.fromInt(5))); // => ((job (retries 5)))
 * console.log(retries.withBefore(SAtom.symbol("nightly")).without().root()); // => ((job nightly))
 * ```
 * @groupDescription Making and reading a cursor
 * Any node's {@link SList.mutator | mutator} method makes a cursor with that node as its root.
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 *
 * const cursor = parseOne("(a (b c))").mutator().at([1, 0]);
 * console.log(cursor.node(), cursor.path(), cursor.root()); // => b [ 1, 0 ] (a (b c))
 * ```
 * @groupDescription Moving
 * A move down throws if there is nothing there. A move up or sideways gives `undefined`.
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 *
 * const x = parseOne("(pad (at 2 3))").mutator().child("at").get(1);
 * console.log(x.next()?.node(), x.parent()?.node()); // => 3 (at 2 3)
 * ```
 * @groupDescription Searching
 * These find a node by a test, by its number in preorder, or by an offset in the text.
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 *
 * const root = parseOne("(a (b c))").mutator();
 * console.log(root.findNext((node) => node.head() === "b")?.path()); // => [ 1 ]
 * ```
 * @groupDescription Edits that give the root
 * Use these for a single edit.
 * ```ts
 * import { parseOne, SAtom } from "immutable-sexpr";
 *
 * const c = parseOne("(a (b c))").mutator().at([1, 1]);
 * console.log(c.set(SAtom.symbol("d")), c.remove()); // => (a (b d)) (a (b))
 * ```
 * @groupDescription Edits that give a cursor
 * Use these for several edits in a row, and call {@link root} at the end.
 * ```ts
 * import { parseOne, SAtom } from "immutable-sexpr";
 *
 * const b = parseOne("(a b)").mutator().last();
 * console.log(b.with(SAtom.symbol("c")).withAfter(SAtom.symbol("d")).root()); // => (a c d)
 * ```
 */
export class Mutator {
  readonly #node: Sexpr;
  // Its list may still have an older node at `#index`, until `parent()` puts this one there.
  #parent: Mutator | undefined;
  readonly #index: number;

  /** @internal */
  constructor(node: Sexpr, parent: Mutator | undefined, index: number) {
    this.#node = node;
    this.#parent = parent;
    this.#index = index;
  }

  /**
   * The node at this cursor.
   * @group Making and reading a cursor
   */
  node(): Sexpr {
    return this.#node;
  }

  /**
   * The root of the tree, with all edits that led to this cursor.
   * @group Making and reading a cursor
   */
  root(): Sexpr {
    let root = this.#node;
    for (let up = this.parent(); up !== undefined; up = up.parent()) root = up.#node;
    return root;
  }

  /**
   * The index of this node in its parent. It is 0 at the root.
   * @group Making and reading a cursor
   */
  index(): number {
    return this.#index;
  }

  /**
   * The indexes that lead from the root to this cursor.
   * @group Making and reading a cursor
   */
  path(): number[] {
    const path: number[] = [];
    for (let up = this.#parent, index = this.#index; up !== undefined; up = up.#parent) {
      path.push(index);
      index = up.#index;
    }
    return path.reverse();
  }

  /**
   * Moves to the child at `index`.
   * @group Moving
   */
  get(index: number): Mutator {
    requireNumber("index", index);
    const list = this.#list();
    const child = index >= 0 ? list.at(index) : undefined;
    if (child === undefined) throw this.#missing(`a list of ${list.size()} has no index ${index}`);
    return new Mutator(child, this, index);
  }

  /**
   * Moves to the first child.
   * @group Moving
   */
  first(): Mutator {
    return this.get(0);
  }

  /**
   * Moves to the last child.
   * @group Moving
   */
  last(): Mutator {
    return this.get(Math.max(0, this.#list().size() - 1));
  }

  /**
   * Moves down through each index of `path`.
   * @group Moving
   */
  at(path: Iterable<number>): Mutator {
    if (!isIterable(path)) throw wrongType("path", "an array of indexes", path);
    return Array.from(path).reduce((cursor: Mutator, index) => cursor.get(index), this);
  }

  /**
   * Moves to the first sublist whose head is the bare atom `name`.
   * @group Moving
   */
  child(name: string): Mutator {
    requireString("name", name);
    const index = this.#list().findIndex((child) => child.isList() && child.head() === name);
    if (index < 0) {
      throw this.#missing(`expected a sublist whose head is ${quoteText(name)}, but found none`);
    }
    return this.get(index);
  }

  /**
   * Moves to the value of `key` in this map or property list. A string means that bare atom.
   * @group Moving
   */
  value(key: Sexpr | string): Mutator {
    const index = valueIndex(this.#list(), key);
    if (index >= 0) return this.get(index);
    const wanted =
      typeof key === "string" ? shortened(spellStandard(bare(key))) : describeNode(key);
    throw this.#missing(`expected the key ${wanted}, but found none`);
  }

  /**
   * The cursors above this one, from its parent up to the root.
   * @group Moving
   */
  ancestors(): Mutator[] {
    const ancestors: Mutator[] = [];
    for (let up = this.parent(); up !== undefined; up = up.parent()) ancestors.push(up);
    return ancestors;
  }

  /**
   * Moves up to the nearest node that passes `test`, which may be this one, if any does.
   * @group Searching
   */
  closest(test: (node: Sexpr) => unknown): Mutator | undefined {
    requireFunction("test", test);
    if (test(this.#node)) return this;
    let up = this.parent();
    while (up !== undefined && !test(up.#node)) up = up.parent();
    return up;
  }

  /**
   * Moves up, unless this is the root.
   * @group Moving
   */
  parent(): Mutator | undefined {
    const parent = this.#parent;
    if (parent === undefined) return undefined;
    // Kept, so that a cursor always gives the same parent and the same root.
    return (this.#parent = parent.with(parent.#list().set(this.#index, this.#node)));
  }

  /**
   * Moves to the next sibling, if there is one.
   * @group Moving
   */
  next(): Mutator | undefined {
    return this.#sibling(this.#index + 1);
  }

  /**
   * Moves to the previous sibling, if there is one.
   * @group Moving
   */
  previous(): Mutator | undefined {
    return this.#sibling(this.#index - 1);
  }

  /**
   * Moves to the next node of the whole tree, in preorder, that passes `test`, if any does. With
   * `below: false` it passes over the nodes inside this one.
   * @group Searching
   */
  findNext(
    test: (node: Sexpr) => unknown = () => true,
    options: { readonly below?: boolean | undefined } = {},
  ): Mutator | undefined {
    requireFunction("test", test);
    requireObject("options", options);
    let cursor = this.#following(requireBoolean("below", options.below ?? true));
    while (cursor !== undefined && !test(cursor.#node)) cursor = cursor.#following(true);
    return cursor;
  }

  /**
   * A cursor for this node and for each below it, lazily, in preorder.
   * @group Searching
   */
  *descendants(): IterableIterator<Mutator> {
    yield this;
    let cursor: Mutator | undefined;
    for (let left = this.#node.treeSize() - 1; left > 0; left--) {
      cursor = (cursor ?? this).#following(true) as Mutator;
      yield cursor;
    }
  }

  /**
   * Moves to one of the {@link descendants}, by its number from 0 to `treeSize() - 1`. It counts
   * its way down by the sizes of the children, and enters no other subtree.
   * @group Searching
   */
  descendant(position: number): Mutator {
    const size = this.#node.treeSize();
    if (
      !Number.isInteger(requireNumber("position", position)) ||
      position < 0 ||
      position >= size
    ) {
      throw this.#missing(`a tree of ${size} nodes has no descendant ${position}`);
    }
    let cursor = this as Mutator;
    for (let rest = position; rest > 0;) {
      const list = cursor.#list();
      let index = 0;
      rest--;
      while (rest >= list.get(index).treeSize()) rest -= list.get(index++).treeSize();
      cursor = cursor.get(index);
    }
    return cursor;
  }

  /**
   * Moves to the innermost node from here down that holds the character after `offset`, if any does.
   * With `side: "before"` it is the character before, as for a caret at the end of a word.
   * @group Searching
   */
  atOffset(
    offset: number,
    options: { readonly side?: "before" | "after" } = {},
  ): Mutator | undefined {
    requireObject("options", options);
    const side = requireChoice("side", options.side ?? "after", ["before", "after"]);
    return atCharacter<Mutator>(
      this,
      requireNumber("offset", offset) - (side === "before" ? 1 : 0),
    );
  }

  /**
   * Moves to the innermost list from here down that holds a caret at `offset`, if any does. A caret
   * just outside a bracket is outside its list, and one between forms is in the root. A list with no
   * closer reaches up to the next node. In an edited tree, offsets are those of the parsed text.
   * @group Searching
   */
  enclosing(offset: number): Mutator | undefined {
    return aroundCaret<Mutator>(this, requireNumber("offset", offset));
  }

  /**
   * The cursor at `node`, which has taken this node's place.
   * @group Edits that give a cursor
   */
  with(node: Sexpr): Mutator {
    if (requireNode("node", node) === this.#node) return this;
    return new Mutator(node, this.#parent, this.#index);
  }

  /**
   * The cursor at this node, which has new siblings before it. An array is spliced.
   * @group Edits that give a cursor
   */
  withBefore(...nodes: (Sexpr | readonly Sexpr[])[]): Mutator {
    const added = flattenNodes("each of nodes", nodes);
    return this.#withSiblings(this.#index, added, this.#index + added.length);
  }

  /**
   * The cursor at this node, which has new siblings after it. An array is spliced.
   * @group Edits that give a cursor
   */
  withAfter(...nodes: (Sexpr | readonly Sexpr[])[]): Mutator {
    return this.#withSiblings(this.#index + 1, flattenNodes("each of nodes", nodes), this.#index);
  }

  /**
   * Removes this node, and gives the cursor at the one before it in preorder: the last node inside
   * the previous sibling, or else the parent. So {@link findNext} goes on with what followed.
   * @group Edits that give a cursor
   */
  without(): Mutator {
    const parent = this.#requireParent();
    const rest = parent.with(parent.#list().remove(this.#index));
    if (this.#index === 0) return rest;
    let cursor = rest.get(this.#index - 1);
    while (hasChildren(cursor.#node)) cursor = cursor.last();
    return cursor;
  }

  /**
   * Replaces this node, and returns the new root. At the root, `node` must be a list.
   * @group Edits that give the root
   */
  set(node: Sexpr): SList {
    if (requireNode("node", node) === this.#node) return requireRoot(this.root());
    // As `with(node).root()`, but it makes no cursors.
    let replacement = node;
    for (let up = this.#parent, index = this.#index; up !== undefined; up = up.#parent) {
      replacement = up.#list().set(index, replacement);
      index = up.#index;
    }
    return requireRoot(replacement);
  }

  /**
   * Replaces this node by what `fn` returns for it, and returns the new root.
   * @group Edits that give the root
   */
  update(fn: (node: Sexpr) => Sexpr): SList {
    requireFunction("fn", fn);
    return this.set(requireNode("the result of fn", fn(this.#node)));
  }

  /**
   * Adds `node` at the end of this list, and returns the new root.
   * @group Edits that give the root
   */
  append(node: Sexpr): SList {
    return this.set(this.#list().append(node));
  }

  /**
   * Adds `node` at the start of this list, and returns the new root.
   * @group Edits that give the root
   */
  prepend(node: Sexpr): SList {
    return this.set(this.#list().prepend(node));
  }

  /**
   * Adds `node` as the sibling before this one, and returns the new root.
   * @group Edits that give the root
   */
  insertBefore(node: Sexpr): SList {
    return this.#editParent((list) => list.insert(this.#index, node));
  }

  /**
   * Adds `node` as the sibling after this one, and returns the new root.
   * @group Edits that give the root
   */
  insertAfter(node: Sexpr): SList {
    return this.#editParent((list) => list.insert(this.#index + 1, node));
  }

  /**
   * Removes this node, and returns the new root.
   * @group Edits that give the root
   */
  remove(): SList {
    return this.#editParent((list) => list.remove(this.#index));
  }

  /** @internal Deep-equality checks see no private field, but they do compare this tag. */
  get [Symbol.toStringTag](): string {
    const tag =
      tags.get(this) ?? `Mutator at [${this.path().join(", ")}] of ${stringTagOf(this.root())}`;
    tags.set(this, tag);
    return tag;
  }

  #list(): SList {
    if (this.#node.isList()) return this.#node;
    throw this.#missing("expected a list, but found an atom");
  }

  #requireParent(): Mutator {
    const parent = this.parent();
    if (parent !== undefined) return parent;
    throw this.#missing("the root has no parent, and so no siblings");
  }

  #sibling(index: number): Mutator | undefined {
    const parent = this.parent();
    const exists = parent !== undefined && index >= 0 && index < parent.#list().size();
    return exists ? parent.get(index) : undefined;
  }

  /** The next node in preorder. */
  #following(below: boolean): Mutator | undefined {
    if (below && hasChildren(this.#node)) return this.first();
    let next = this.next();
    for (let up = this.parent(); next === undefined && up !== undefined; up = up.parent()) {
      next = up.next();
    }
    return next;
  }

  #withSiblings(at: number, added: readonly Sexpr[], ownIndex: number): Mutator {
    const parent = this.#requireParent();
    if (added.length === 0) return this;
    return parent.with(parent.#list().splice(at, 0, added)).get(ownIndex);
  }

  #editParent(edit: (list: SList) => SList): SList {
    const parent = this.#requireParent();
    return parent.set(edit(parent.#list()));
  }

  #missing(reason: string): SexprError {
    return new SexprError("no-such-node", reason, this.#node.location());
  }
}

Object.freeze(Mutator.prototype);

function hasChildren(node: Sexpr): boolean {
  return node.isList() && !node.isEmpty();
}

function requireRoot(node: Sexpr): SList {
  return requireList("node, at the root,", node);
}
