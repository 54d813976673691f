// Association lists. `(key . (1 2))` and `(key 1 2)` are one thing to a Lisp, and so they are here.
import { isDot } from "../../tree/nodes/keys.js";
import { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList, type SList } from "../../tree/nodes/slist.js";
import { finished } from "../../tree/traverse/recursion.js";
import { keyNode } from "../plain/write-lists.js";
import { filled } from "../reencode/reuse.js";
import {
  asNode,
  type Codec,
  dialectAt,
  makeCodec,
  type Memo,
  Mismatch,
  type Steps,
  wrongNode,
} from "./conversion.js";
import type { Occurrence, Spelling } from "./fields.js";
import { ObjectSteps } from "./object-steps.js";
import {
  type Fields,
  lastWins,
  type ObjectOf,
  type PlistOptions,
  type UnknownKeys,
} from "./objects.js";
import { NIL } from "./scalars.js";

const DOT = SAtom.of("bare", ".");

function isPair(entry: SList): boolean {
  return entry.size() === 3 && isDot(entry.get(1));
}

/** What follows an entry's key, as one node. */
function valueIn(entry: SList, memo: Memo): Sexpr {
  if (isPair(entry)) return entry.last();
  if (entry.size() === 1 && dialectAt(entry, memo)?.conventions.isNilEmpty) return NIL;
  return buildList(entry.toArray().slice(1), entry.location());
}

/** Steps for a value, as steps for the elements that follow its key. */
function inEntry(steps: Steps): Steps {
  return {
    ...steps,
    read: (portion, memo) => steps.read({ node: valueIn(portion.node.asList(), memo) }, memo),
    *write(value, memo, old) {
      const entry = old?.node.asList();
      const before = entry && { node: valueIn(entry, memo) };
      const encoded = yield steps.write(value, memo, before);
      if (encoded instanceof Mismatch) return encoded;
      const node = before ? filled(before, encoded) : asNode(encoded);
      if (entry && node === before?.node) return entry.toArray().slice(1);
      if (entry && isPair(entry)) return [entry.get(1), node];
      return node.isList() && node.opener() === "(" ? node.toArray() : [DOT, node];
    },
  };
}

function entriesIn(list: SList, from: number): Occurrence[] | Mismatch {
  const occurrences: Occurrence[] = [];
  for (let index = from; index < list.size(); index++) {
    const marker = list.get(index);
    const key = marker.isList() ? marker.at(0) : undefined;
    if (!key?.isAtom() || isDot(key)) return wrongNode("a pair with a key", marker);
    occurrences.push({ key: key.content(), index, marker, portion: { node: marker, from: 1 } });
  }
  return occurrences;
}

/**
 * An association list, as an object. Keys may come in any order.
 * @example
 * ```ts
 * import { codec } from "immutable-sexpr/data";
 *
 * const server = codec.alist({ port: codec.integer, hosts: codec.list(codec.string) });
 * console.log(server.encode({ port: 80, hosts: ["a", "b"] })); // => ((port . 80) (hosts "a" "b"))
 * ```
 */
export function alist<F extends Fields, U extends UnknownKeys = "refuse">(
  fields: F,
  options: PlistOptions<U> = {},
): Codec<ObjectOf<F, U>> {
  const spelling: Spelling = {
    form: "alist",
    lastWins: lastWins(options),
    first: [],
    start: [],
    wrap: inEntry,
    find: (list, from) => finished(entriesIn(list, from)),
    spell: (key, encoded) => [buildList([keyNode(key, "alist"), encoded].flat())],
  };
  return makeCodec(new ObjectSteps(fields, options.unknown ?? "refuse", spelling));
}
