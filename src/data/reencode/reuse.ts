// What the steps share in order to write over an old portion.
import { REBUILD } from "../../tree/nodes/node-checks.js";
import type { Task } from "../../tree/traverse/recursion.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import {
  asNode,
  type Encoded,
  type Encoding,
  type Memo,
  Mismatch,
  type Portion,
  type Steps,
} from "../codecs/conversion.js";

/** A task whose calls have results of several types. */
export type Mixed<T> = Generator<Task<unknown>, T, unknown>;

/** Whether this is a call of `reencode`. */
export function isReencoding(memo: Memo): boolean {
  return memo.sources !== undefined;
}

/** The encoding that leaves a portion as it is. */
export function keptAt({ node, from }: Portion): Encoded {
  return from === undefined ? node : node.asList().toArray().slice(from);
}

/** A portion's node with `encoded` in that portion. It is the same object if nothing differs. */
export function filled({ node, from }: Portion, encoded: Encoded): Sexpr {
  if (node.isAtom() || (from === undefined && !Array.isArray(encoded))) return asNode(encoded);
  const start = node.toArray().slice(0, from ?? 0);
  const opener = from === undefined && Array.isArray(encoded) ? encoded.opener : undefined;
  const list = node[REBUILD](start.concat(encoded));
  return opener === undefined ? list : list.withOpener(opener);
}

/** Writes a value with nothing reused, so that the result does not depend on an old spelling. */
export function writeOnTrial(steps: Steps, value: unknown, memo: Memo): Encoding {
  return steps.write(value, memo.trial ?? memo);
}

/** Whether two values are the same to some steps. This works for instances of any class. */
export function* encodeAlike(
  steps: Steps,
  left: unknown,
  right: unknown,
  memo: Memo,
): Mixed<boolean> {
  if (Object.is(left, right)) return true;
  const nodes: Sexpr[] = [];
  for (const value of [left, right]) {
    const encoded = yield writeOnTrial(steps, value, memo);
    if (encoded instanceof Mismatch) return false;
    nodes.push(asNode(encoded as Encoded));
  }
  // Hashes are cached, so a deep difference is not searched for again at each level.
  return nodes[0].hashCode() === nodes[1].hashCode() && nodes[0].equals(nodes[1]);
}
