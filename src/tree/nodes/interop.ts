// What nodes have only for the sake of other libraries: deep-equality checks, `Map` and Immutable.js.
// Those see no private field, and a node has no other state.
import { Hasher } from "../compare/hash.js";
import { textStart } from "../to-string/text.js";
import type { Sexpr } from "./sexpr.js";
import type { SList } from "./slist.js";

const LONGEST_TEXT_SHOWN = 60;

/** Two trees with one `hashCode` are easy to find, so a second hash stands beside it. */
const SECOND_HASH = new Hasher(0x5bd1e995);
const secondHashes = new WeakMap<SList, number>();
const tags = new WeakMap<Sexpr, string>();

/**
 * A node's `Symbol.toStringTag`, which deep-equality checks compare. Libraries read and copy it on
 * every access, so it is the node's text if that is short, and otherwise its start and 64 bits of hash.
 */
export function stringTagOf(node: Sexpr): string {
  let tag = tags.get(node);
  if (tag === undefined) {
    const text = textStart(node, LONGEST_TEXT_SHOWN);
    tag = `Sexpr ${text}`;
    if (text.length === LONGEST_TEXT_SHOWN) {
      tag += `... ${node.hashCode()} ${SECOND_HASH.tree(node, secondHashes)}`;
    }
    tags.set(node, tag);
  }
  return tag;
}

/**
 * Gives a new list the one property that two libraries need. Of an iterable, `toEqual` compares only
 * elements and own properties, so it would take `[a]` for `(a)`. And Immutable.js takes an empty
 * list's `size` method for a number unless the list has exactly one own property.
 */
export function showOpener(list: object, opener: string, size: number): void {
  // Nothing here reads it, so it may be writable: a read-only one costs four times as much as the list.
  if (opener !== "(" || size === 0) (list as { opensWith?: string }).opensWith = opener;
}

/** `Map` and its like read an entry as `entry[0]` and `entry[1]`, so lists have those two. */
export function readAsEntries(prototype: SList): void {
  for (const index of [0, 1]) {
    Object.defineProperty(prototype, index, {
      get(this: SList): Sexpr | undefined {
        return this.at(index);
      },
    });
  }
}
