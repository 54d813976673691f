// Deep-equality checks see no private field, but they do compare `Symbol.toStringTag`. Other
// libraries read and copy that tag on every access, so it has to be short as well as telling.
import { Hasher } from "../compare/hash.js";
import type { Sexpr } from "./sexpr.js";
import type { SList } from "./slist.js";
import { textStart } from "../to-string/text.js";

const LONGEST_TEXT_SHOWN = 60;

/** Two trees with one `hashCode` are easy to find, so a second hash stands beside it. */
const SECOND_HASH = new Hasher(0x5bd1e995);
const secondHashes = new WeakMap<SList, number>();
const tags = new WeakMap<Sexpr, string>();

/** A node's text if that is short, and otherwise its start and 64 bits of hash. */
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
