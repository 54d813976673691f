// What the modules below the node classes need of them, without importing them.
import { isIterable, wrongType } from "../../text/arguments.js";
import { Located } from "./origin.js";
import type { Sexpr } from "./sexpr.js";
import type { SList } from "./slist.js";

/** The key of a list's unchecked method that gives it other children, and may keep their array. */
export const REBUILD: unique symbol = Symbol("rebuild");

/** Whether `value` is an atom or a list. */
export function isNode(value: unknown): value is Sexpr {
  return value instanceof Located;
}

/** Returns `value` if it is a node. */
export function requireNode(name: string, value: unknown): Sexpr {
  if (isNode(value)) return value;
  throw wrongType(name, "an SAtom or an SList", value);
}

/** Returns `value` if it is a list. */
export function requireList(name: string, value: unknown): SList {
  if (!isNode(value)) throw wrongType(name, "an SList", value);
  if (value.isList()) return value;
  throw new TypeError(`${name} must be an SList, but got an SAtom`);
}

/** The elements of an iterable in a new array, if all are nodes. */
export function requireNodes(name: string, nodes: unknown): Sexpr[] {
  if (!isIterable(nodes)) throw wrongType(name, "an iterable of nodes", nodes);
  return checkNodes(name, [...nodes]);
}

/** Returns `values` itself, if all are nodes. */
export function checkNodes(name: string, values: unknown[]): Sexpr[] {
  for (let index = 0; index < values.length; index++) {
    if (!isNode(values[index])) requireNode(`${name}[${index}]`, values[index]);
  }
  return values as Sexpr[];
}

/** Nodes, and the elements of arrays of nodes, in one new array. */
export function flattenNodes(name: string, values: readonly unknown[]): Sexpr[] {
  const nodes: Sexpr[] = [];
  for (const value of values) {
    if (!Array.isArray(value)) nodes.push(requireNode(name, value));
    else for (const each of value) nodes.push(requireNode(name, each));
  }
  return nodes;
}
