import { ParseError } from "../../text/errors.js";
import { describeNode, endOf } from "../nodes/mismatch.js";
import type { Sexpr } from "../nodes/sexpr.js";
import type { SList } from "../nodes/slist.js";

/** The comma or colon that a node read by the JSON table is, if it is one. */
export function punctuationOf(node: Sexpr): string | undefined {
  if (node.isList() || node.kind() !== "bare") return undefined;
  return node.content() === "," || node.content() === ":" ? node.content() : undefined;
}

/** The error for a node where the syntax needs something else. */
export function unexpected(node: Sexpr, expected: string): ParseError {
  const found = punctuationOf(node) ?? describeNode(node);
  return new ParseError("bad-token", `expected ${expected}, but found ${found}`, node);
}

const ARRAY = ["a value", ","];
const OBJECT = ["a name in quotes", ":", "a value", ","];

/** Yields what stands between the punctuation of a JSON array or object, checking it on the way. */
export function* betweenPunctuation(
  list: SList,
  children: Iterable<Sexpr>,
): Generator<Sexpr, void> {
  const cycle = list.opener() === "{" ? OBJECT : ARRAY;
  let index = 0;
  for (const child of children) {
    const expected = cycle[index % cycle.length];
    const isName = child.isAtom() && child.kind() === "string";
    const isRight = punctuationOf(child) === (index % 2 === 1 ? expected : undefined);
    if (!isRight || (expected === OBJECT[0] && !isName)) throw unexpected(child, expected);
    if (index++ % 2 === 0) yield child;
  }
  if (!list.isEmpty() && (list.size() + 1) % cycle.length !== 0) {
    const reason = `expected ${cycle[list.size() % cycle.length]}, but the list ends`;
    throw new ParseError("missing-form", reason, endOf(list));
  }
}

/**
 * Checks the punctuation of a JSON array or object, and returns what stands between it.
 * @param values - One value for each of the list's children.
 */
export function withoutPunctuation<T>(list: SList, values: readonly T[]): T[] {
  return Array.from(betweenPunctuation(list, list), (_, index) => values[2 * index]);
}
