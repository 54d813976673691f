// `'a` reads as `(quote a)` and `^:m a` as `(^ :m a)`, but to a programmer neither is a call.
import type { UnitTable } from "../syntax/unit-table.js";
import { isImplied } from "../tree/nodes/origin.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";

/** Whether a node is a list that starts with the head that a prefix implies. */
export function isPrefixed(node: Sexpr): boolean {
  return node.isList() && !node.isEmpty() && isImplied(node.first());
}

/** Whether a node is a `,@x` or its like. */
export function splicesIntoList(node: Sexpr): boolean {
  return isPrefixed(node) && /^unquote-n?splicing$/.test(node.head() ?? "");
}

/** The form that a node puts metadata on, if it does. */
export function underMetadata(node: Sexpr, { metadata }: UnitTable): Sexpr | undefined {
  if (metadata === undefined || node.isAtom() || node.size() !== 3) return undefined;
  return node.head() === metadata ? node.last() : undefined;
}

/** A node without any metadata around it. */
export function withoutMetadata(node: Sexpr, table: UnitTable): Sexpr {
  let bare = node;
  for (let inner = underMetadata(bare, table); inner; inner = underMetadata(bare, table)) {
    bare = inner;
  }
  return bare;
}

/** Whether a child is the feature expression of `#+` or `#-`, which is no code. */
export function isFeature(list: SList, index: number, { features }: UnitTable): boolean {
  return features !== undefined && index === 1 && features.has(list.head() ?? "");
}
