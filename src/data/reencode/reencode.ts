import { wrongType } from "../../text/arguments.js";
import { requireNode } from "../../tree/nodes/node-checks.js";
import { hasLocation } from "../../tree/nodes/origin.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import {
  builtInSteps,
  type Codec,
  type Memo,
  memoFor,
  readOrThrow,
  writeOrThrow,
} from "../codecs/conversion.js";
import { reencodeOpaque } from "./opaque.js";
import { filled } from "./reuse.js";

/**
 * Encodes `value`, and reuses all of `node` that decodes to the same: its order, spelling, quotes,
 * comments and unknown fields. What is new is spelled for the dialect of `node`. If nothing has
 * changed, the result is `node` itself.
 * @throws What `decode` throws if `node` does not fit, and what `encode` throws if `value` does not.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 * import { codec, reencode } from "immutable-sexpr/data";
 *
 * console.log(reencode(codec.list(codec.number), parseOne("(1.270 2)"), [1.27, 3])); // => (1.270 3)
 * ```
 */
export function reencode<T>(codec: Codec<T>, node: Sexpr, value: NoInfer<T>): Sexpr {
  const { decode, encode } = Object(codec) as Partial<Codec<T>>;
  if (typeof decode !== "function" || typeof encode !== "function") {
    throw wrongType("codec", "a codec", codec);
  }
  const steps = builtInSteps(codec);
  if (steps === undefined) return reencodeOpaque(codec, requireNode("node", node), value);
  const trial: Memo = { ...memoFor(node), sources: new Map() };
  const memo: Memo = { ...memoFor(node), sources: new Map(), trial, edited: node };
  readOrThrow(steps, node, memo);
  const result = filled({ node }, writeOrThrow(steps, value, memo, { node }));
  // A result that is new as a whole must still tell `decode` its dialect.
  const hasLostDialect = memo.dialect !== undefined && !hasLocation(result);
  return hasLostDialect ? result.withLocation(node.location()) : result;
}
