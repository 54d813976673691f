// A user's own codec has no steps to follow, so only the trees that it writes can be compared.
import { REBUILD } from "../../tree/nodes/node-checks.js";
import { runTask, type Task } from "../../tree/traverse/recursion.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { Codec } from "../codecs/conversion.js";
import { Draft } from "./draft.js";
import { NONE, Pairing } from "./pairing.js";

/** Carries over to `node` what differs between the encodings of its value and of `value`. */
export function reencodeOpaque<T>(codec: Codec<T>, node: Sexpr, value: T): Sexpr {
  const after = codec.encode(value);
  const merged = runTask(merge(node, codec.encode(codec.decode(node)), after));
  if (merged === node) return node;
  try {
    const readBack = codec.encode(codec.decode(merged));
    return readBack.equals(after) || readBack.equals(codec.encode(codec.decode(after)))
      ? merged
      : after;
  } catch {
    // The merge was a guess, and the codec has refused it.
    return after;
  }
}

function partnersOf(olds: readonly Sexpr[], news: readonly Sexpr[]): number[] {
  return new Pairing(olds.length, news.length).complete(olds, news).partners;
}

function* merge(node: Sexpr, before: Sexpr, after: Sexpr): Task<Sexpr> {
  if (before.hashCode() === after.hashCode() && before.equals(after)) return node;
  if (node.isAtom() || before.isAtom() || after.isAtom() || before.opener() !== after.opener()) {
    return after;
  }
  const [elements, olds, news] = [node.toArray(), before.toArray(), after.toArray()];
  const slots = partnersOf(elements, olds);
  const partners = partnersOf(olds, news);
  const nodes: Sexpr[] = [];
  const places: number[] = [];
  for (const [index, each] of news.entries()) {
    const old = partners[index];
    const slot = old === NONE ? NONE : slots[old];
    // The codec writes this default, which the node leaves out.
    if (slot === NONE && old !== NONE && olds[old].equals(each)) continue;
    nodes.push(slot === NONE ? each : yield merge(elements[slot], olds[old], each));
    places.push(slot === NONE ? NONE : old);
  }
  const draft = new Draft(elements);
  draft.arrange(slots, nodes, places, 0);
  return node[REBUILD](draft.nodes());
}
