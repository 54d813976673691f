import { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";

/** The key that a node names in a property list, if it is a symbol that starts with a colon. */
export function keyOf(node: Sexpr): string | undefined {
  const isKey = node.isAtom() && node.kind() !== "string" && node.content().startsWith(":");
  return isKey ? node.content().slice(1) : undefined;
}

/** The symbol for a key of a property list. */
export function keyAtom(key: string): SAtom {
  return SAtom.symbol(`:${key}`);
}
