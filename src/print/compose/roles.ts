// An element that is added to a list is spaced like the old ones that have its role.
import { isMapOpener } from "../../syntax/rules.js";
import { isKeyword } from "../../tree/keys.js";
import type { SList } from "../../tree/slist.js";
import type { Style } from "../style/style.js";
import type { OldLines } from "./old-lines.js";

/** A key starts a group, such as a pair or an instruction, and a value goes on with it. */
export type Role = "key" | "value" | "list" | "atom";

const INSTRUCTION = /^(?![if]\d+$)[a-z][\w.]*$/;

/** The index of the first key, if a parsed list is a map or has one pair on each line. */
export function firstPairIndex(lines: OldLines): number | undefined {
  const size = lines.list.size();
  if (isMapOpener(lines.list.opener())) return 0;
  if (size < 4) return undefined;
  const first = size % 2;
  for (let gap = first + 1; gap < size; gap++) {
    const isKey = (gap - first) % 2 === 0;
    if ((lines.columnAt(gap) !== undefined) !== isKey) return undefined;
  }
  return first;
}

/** The role of a list's child. */
export function roleOf(
  list: SList,
  index: number,
  firstPair: number | undefined,
  style: Style,
): Role {
  if (firstPair !== undefined && index >= firstPair) {
    return (index - firstPair) % 2 === 0 ? "key" : "value";
  }
  const node = list.get(index);
  const followsKeyword = (at: number): boolean => at > 0 && isKeyword(list.get(at - 1));
  if (followsKeyword(index) && !(isKeyword(node) && followsKeyword(index - 1))) return "value";
  if (node.isList()) return "list";
  if (style.table.rules === "wat") return INSTRUCTION.test(node.content()) ? "key" : "value";
  return isKeyword(node) ? "key" : "atom";
}
