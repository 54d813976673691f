// What the option `written` tells apart: `'a` reads as `(quote a)`, but nobody wrote that `quote`.
import { isImplied } from "../tree/origin.js";
import type { SList } from "../tree/slist.js";

/** Whether a list starts with the head that a prefix implies. */
export function hasImpliedHead(list: SList): boolean {
  return !list.isEmpty() && isImplied(list.first());
}
