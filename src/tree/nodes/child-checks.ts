import { requireNumber } from "../../text/arguments.js";
import { SourceLocation } from "../../text/location.js";
import type { Sexpr } from "./sexpr.js";
import type { SList } from "./slist.js";

/** Whether the children from `start` up to `end` are these very objects. */
export function hasChildrenAt(
  list: SList,
  start: number,
  end: number,
  items: readonly Sexpr[],
): boolean {
  if (items.length !== end - start) return false;
  for (let index = 0; index < items.length; index++) {
    if (items[index] !== list.get(start + index)) return false;
  }
  return true;
}

/** The error for a child that a list does not have. */
export function noIndex(list: SList, index: number): RangeError {
  const location = list.location();
  const place = location === SourceLocation.DEFAULT ? "" : `${location.toString()}: `;
  const missing = requireNumber("index", index);
  return new RangeError(`${place}a list of ${list.size()} has no index ${missing}`);
}
