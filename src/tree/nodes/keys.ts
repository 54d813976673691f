// A list that its caller says is keys and values in turn, with or without a head, in any dialect.
import { DEFAULT_UNITS } from "../../syntax/unit-table.js";
import { SexprError } from "../../text/errors.js";
import { describeNode } from "./mismatch.js";
import { requireNode } from "./node-checks.js";
import { SAtom } from "./satom.js";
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

/** The node that a key means: a string is that bare atom. */
export function keyNode(key: Sexpr | string): Sexpr {
  return typeof key === "string" ? SAtom.of("bare", key) : requireNode("key", key);
}

/** The index of the value of the first such key, or -1. */
export function valueIndex(list: SList, key: Sexpr | string): number {
  const wanted = keyNode(key);
  for (let index = requireFirstKeyIndex(list); index < list.size(); index += 2) {
    if (list.get(index).equals(wanted)) return index + 1;
  }
  return -1;
}

/** The list with a key's value set, or with the pair added at its end. */
export function withValue(list: SList, key: Sexpr | string, value: Sexpr): SList {
  const index = valueIndex(list, key);
  requireNode("node", value);
  return index < 0 ? list.concat([keyNode(key), value]) : list.set(index, value);
}

/** The list without any pair that has this key. */
export function withoutKey(list: SList, key: Sexpr | string): SList {
  const wanted = keyNode(key);
  return keyIndexes(list)
    .filter((index) => list.get(index).equals(wanted))
    .reduceRight((rest, index) => rest.splice(index, 2), list);
}

/** Whether a node is the dot of a pair such as `(key . value)`. */
export function isDot(node: Sexpr | undefined): boolean {
  return node !== undefined && node.isAtom() && node.kind() === "bare" && node.content() === ".";
}
