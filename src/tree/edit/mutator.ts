import {
  isIterable,
  quoteText,
  requireChoice,
  requireFunction,
  requireNumber,
  requireObject,
  requireString,
  wrongType,
} from "../../text/arguments.js";
import { SexprError } from "../../text/errors.js";
import { spanOf } from "../../text/location.js";
import { countBefore, holdsCaret } from "./caret.js";
import { keyNode, valueIndex } from "../nodes/keys.js";
import { describeNode } from "../nodes/mismatch.js";
import { requireList, requireNode } from "../nodes/node-checks.js";
import { isUntouched, recordOf } from "../nodes/origin.js";
import type { Sexpr } from "../nodes/sexpr.js";
import type { SList } from "../nodes/slist.js";
import { stringTagOf } from "../nodes/interop.js";

const tags = new WeakMap<Mutator, string>();

/** Makes the cursor at a root. */
export let rootMutator: (root: Sexpr) => Mutator;

/** The index of a cursor's node in its parent. */
export let cursorIndex: (cursor: Mutator) => number;

/**
 * An immutable cursor: a node, and the way to it from a root. A move gives another cursor. An edit
 * gives the **new root**; go on from there with `root.mutator().at(path)`.
 *
 * A move down throws a {@link SexprError} with the code `no-such-node` if there is nothing there.
 * @example
 * ```ts
 * import { SAtom, SList } from "immutable-sexpr";
 *
 * const retries = SList.parse("(job (retries 3))").mutator().child("job").child("retries");
 * console.log(retries.last().set(SAtom.fromInt(5))); // => ((job (retries 5)))
 * ```
 */
export class Mutator {
  readonly #node: Sexpr;
  readonly #parent: Mutator | undefined;
  readonly #index: number;

  static {
    rootMutator = (root) => new Mutator(root, undefined, 0);
    cursorIndex = (cursor) => cursor.#index;
  }

  private constructor(node: Sexpr, parent: Mutator | undefined, index: number) {
    this.#node = node;
    this.#parent = parent;
    this.#index = index;
  }

  /** The node at this cursor. */
  node(): Sexpr {
    return this.#node;
  }

  /** The indexes that lead from the root to this cursor. */
  path(): number[] {
    const path: number[] = [];
    for (let up = this.#parent, index = this.#index; up !== undefined; up = up.#parent) {
      path.push(index);
      index = up.#index;
    }
    return path.reverse();
  }

  /** Moves to the child at `index`. */
  get(index: number): Mutator {
    requireNumber("index", index);
    const list = this.#list();
    const child = index >= 0 ? list.at(index) : undefined;
    if (child === undefined) throw this.#missing(`a list of ${list.size()} has no index ${index}`);
    return new Mutator(child, this, index);
  }

  /** Moves to the first child. */
  first(): Mutator {
    return this.get(0);
  }

  /** Moves to the last child. */
  last(): Mutator {
    return this.get(Math.max(0, this.#list().size() - 1));
  }

  /** Moves down through each index of `path`. */
  at(path: Iterable<number>): Mutator {
    if (!isIterable(path)) throw wrongType("path", "an array of indexes", path);
    return Array.from(path).reduce((cursor: Mutator, index) => cursor.get(index), this);
  }

  /** Moves to the first sublist whose head is the bare atom `name`. */
  child(name: string): Mutator {
    requireString("name", name);
    const index = this.#list().findIndex((child) => child.isList() && child.head() === name);
    if (index < 0) {
      throw this.#missing(`expected a sublist whose head is ${quoteText(name)}, but found none`);
    }
    return this.get(index);
  }

  /** Moves to the value of `key` in this map or property list. A string means that bare atom. */
  value(key: Sexpr | string): Mutator {
    const index = valueIndex(this.#list(), key);
    if (index >= 0) return this.get(index);
    throw this.#missing(`expected the key ${describeNode(keyNode(key))}, but found none`);
  }

  /** The cursors above this one, from its parent up to the root. */
  ancestors(): Mutator[] {
    const ancestors: Mutator[] = [];
    for (let up = this.#parent; up !== undefined; up = up.#parent) ancestors.push(up);
    return ancestors;
  }

  /** Moves up to the nearest node that passes `test`, which may be this one, if any does. */
  closest(test: (node: Sexpr) => unknown): Mutator | undefined {
    requireFunction("test", test);
    if (test(this.#node)) return this;
    let up = this.#parent;
    while (up !== undefined && !test(up.#node)) up = up.#parent;
    return up;
  }

  /** Moves up, unless this is the root. */
  parent(): Mutator | undefined {
    return this.#parent;
  }

  /** Moves to the next sibling, if there is one. */
  next(): Mutator | undefined {
    return this.#sibling(this.#index + 1);
  }

  /** Moves to the previous sibling, if there is one. */
  previous(): Mutator | undefined {
    return this.#sibling(this.#index - 1);
  }

  /**
   * Moves to the innermost node from here down that holds the character after `offset`, if any does.
   * With `side: "before"` it is the character before, as for a caret at the end of a word.
   */
  atOffset(
    offset: number,
    options: { readonly side?: "before" | "after" } = {},
  ): Mutator | undefined {
    requireObject("options", options);
    const side = requireChoice("side", options.side ?? "after", ["before", "after"]);
    const at = requireNumber("offset", offset) - (side === "before" ? 1 : 0);
    const source = spanOf(this.#node.location())?.source;
    const holds = (node: Sexpr): boolean => {
      const location = node.location();
      // An offset means nothing in a node that came from another text.
      if (source !== undefined && spanOf(location)?.source !== source) return false;
      return location.offset() <= at && at < location.endOffset();
    };

    let found: Mutator | undefined;
    for (const pending: Mutator[] = [this]; pending.length > 0;) {
      const cursor = pending.pop() as Mutator;
      const node = cursor.#node;
      if (holds(node)) {
        found = cursor;
        pending.length = 0;
      }
      if (node.isAtom()) continue;
      // A list that was built by hand has no span, but may wrap parsed nodes.
      for (let index = node.size() - 1; index >= 0; index--) {
        const child = node.get(index);
        if (holds(child) || spanOf(child.location()) === undefined) pending.push(cursor.get(index));
      }
    }
    return found;
  }

  /**
   * Moves to the innermost list from here down that holds a caret at `offset`, if any does. A caret
   * just outside a bracket is outside its list, and one between forms is in the root. A list with no
   * closer reaches up to the next node. In an edited tree, offsets are those of the parsed text.
   */
  enclosing(offset: number): Mutator | undefined {
    requireNumber("offset", offset);
    let tape = recordOf(this.#node)?.tape;
    let found: Mutator | undefined;
    for (const pending: Mutator[] = [this]; pending.length > 0;) {
      const cursor = pending.pop() as Mutator;
      const node = cursor.#node;
      if (!node.isList()) continue;
      // A list that was built by hand has no record, but may wrap parsed nodes.
      const record = recordOf(node);
      if (record !== undefined) {
        tape ??= record.tape;
        if (record.tape !== tape || !holdsCaret(record, offset)) continue;
        found = cursor;
        pending.length = 0;
      }
      const end = isUntouched(node) ? countBefore(node, offset) : node.size();
      const start = isUntouched(node) ? Math.max(0, end - 1) : 0;
      for (let index = end - 1; index >= start; index--) pending.push(cursor.get(index));
    }
    return found;
  }

  /** Replaces this node, and returns the new root. At the root, `node` must be a list. */
  set(node: Sexpr): SList {
    let replacement = requireNode("node", node);
    for (let up = this.#parent, index = this.#index; up !== undefined; up = up.#parent) {
      replacement = up.#list().set(index, replacement);
      index = up.#index;
    }
    return requireList("node, at the root,", replacement);
  }

  /** Replaces this node by what `fn` returns for it, and returns the new root. */
  update(fn: (node: Sexpr) => Sexpr): SList {
    requireFunction("fn", fn);
    return this.set(requireNode("the result of fn", fn(this.#node)));
  }

  /** Adds `node` at the end of this list, and returns the new root. */
  append(node: Sexpr): SList {
    return this.set(this.#list().append(node));
  }

  /** Adds `node` at the start of this list, and returns the new root. */
  prepend(node: Sexpr): SList {
    return this.set(this.#list().prepend(node));
  }

  /** Adds `node` as the sibling before this one, and returns the new root. */
  insertBefore(node: Sexpr): SList {
    return this.#editParent((list) => list.insert(this.#index, node));
  }

  /** Adds `node` as the sibling after this one, and returns the new root. */
  insertAfter(node: Sexpr): SList {
    return this.#editParent((list) => list.insert(this.#index + 1, node));
  }

  /** Removes this node, and returns the new root. */
  remove(): SList {
    return this.#editParent((list) => list.remove(this.#index));
  }

  /** @internal Deep-equality checks see no private field, but they do compare this tag. */
  get [Symbol.toStringTag](): string {
    const tag =
      tags.get(this) ??
      `Mutator at [${this.path().join(", ")}] of ${stringTagOf(this.set(this.#node))}`;
    tags.set(this, tag);
    return tag;
  }

  #list(): SList {
    if (this.#node.isList()) return this.#node;
    throw this.#missing("expected a list, but found an atom");
  }

  #sibling(index: number): Mutator | undefined {
    const parent = this.#parent;
    const exists = parent !== undefined && index >= 0 && index < parent.#list().size();
    return exists ? parent.get(index) : undefined;
  }

  #editParent(edit: (list: SList) => SList): SList {
    const parent = this.#parent;
    if (parent === undefined) throw this.#missing("the root has no parent, and so no siblings");
    return parent.set(edit(parent.#list()));
  }

  #missing(reason: string): SexprError {
    return new SexprError("no-such-node", reason, this.#node.location());
  }
}

Object.freeze(Mutator.prototype);
