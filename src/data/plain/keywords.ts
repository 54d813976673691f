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

/** A key's name in `#:car{…}`, where one with no namespace gets `car`, and `_` stands for none. */
export function fullName(name: string, namespace: string): string {
  if (name.startsWith("_/")) return name.slice(2);
  return name.indexOf("/") > 0 ? name : `${namespace}/${name}`;
}

/** How such a map writes a key. */
export function shortName(name: string, namespace: string): string {
  if (name.startsWith(`${namespace}/`)) return name.slice(namespace.length + 1);
  return name.indexOf("/") > 0 ? name : `_/${name}`;
}
