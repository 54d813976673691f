// A list that its caller says is keys and values in turn, with or without a head, in any dialect.
import { DEFAULT_UNITS } from "../../syntax/unit-table.js";
import { SexprError } from "../../text/errors.js";
import { describeNode } from "./mismatch.js";
import { requireNode } from "./node-checks.js";
import type { Sexpr } from "./sexpr.js";
import type { SList } from "./slist.js";

/** Whether a node is a bare atom such as `:name`. */
function isKeyword(node: Sexpr): boolean {
  return node.isAtom() && node.kind() === "bare" && DEFAULT_UNITS.keywords.test(node.content());
}

/** 1 if the list has a head before its pairs, 0 if not, and `undefined` if a value is missing. */
export function firstKeyIndex(list: SList): number | undefined {
  if (list.size() % 2 === 0) return 0;
  const lacksValue = isKeyword(list.first()) && isKeyword(list.last());
  return lacksValue || DEFAULT_UNITS.maps.test(list.opener()) ? undefined : 1;
}

function requireFirstKeyIndex(list: SList): number {
  const first = firstKeyIndex(list);
  if (first !== undefined) return first;
  const reason = `expected a value after ${describeNode(list.last())}, but the list ends`;
  throw new SexprError("mismatch", reason, list.last());
}

/** The index of each key. */
export function keyIndexes(list: SList): number[] {
  const first = requireFirstKeyIndex(list);
  return Array.from({ length: list.size() >> 1 }, (_, pair) => first + 2 * pair);
}

/** The test for a key. A string means that bare atom. */
function keyTest(key: Sexpr | string): (node: Sexpr) => boolean {
  if (typeof key === "string") return (node) => isBare(node, key);
  requireNode("key", key);
  return (node) => node.equals(key);
}

/** The index of the value of the first such key, or -1. */
export function valueIndex(list: SList, key: Sexpr | string): number {
  const isKey = keyTest(key);
  for (let index = requireFirstKeyIndex(list); index < list.size(); index += 2) {
    if (isKey(list.get(index))) return index + 1;
  }
  return -1;
}

/** The list without any pair that has this key. */
export function withoutKey(list: SList, key: Sexpr | string): SList {
  const isKey = keyTest(key);
  return keyIndexes(list)
    .filter((index) => isKey(list.get(index)))
    .reduceRight((rest, index) => rest.splice(index, 2), list);
}

/** Whether a node is the bare atom with this content. */
export function isBare(node: Sexpr | undefined, content: string): boolean {
  return (
    node !== undefined && node.isAtom() && node.content() === content && node.kind() === "bare"
  );
}

/** Whether a node is the dot of a pair such as `(key . value)`. */
export function isDot(node: Sexpr | undefined): boolean {
  return isBare(node, ".");
}
