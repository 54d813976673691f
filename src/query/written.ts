// What the option `written` tells apart: `'a` reads as `(quote a)`, but nobody wrote that `quote`.
import { indexOf, tapeOf } from "../tree/origin.js";
import type { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";

/** Whether a node is the head that a prefix implies. */
export function isImplied(node: Sexpr): boolean {
  return tapeOf(node)?.isPrefix(indexOf(node)) ?? false;
}

/** Whether a list starts with such a head. */
export function hasImpliedHead(list: SList): boolean {
  return !list.isEmpty() && isImplied(list.first());
}
