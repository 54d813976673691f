// Plain values, JSON text and trees are all read one container at a time, so that a conversion
// holds only its result and the containers that it is inside.
import { recordIndexOf, tapeOf } from "../../tree/nodes/origin.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { parsedNode, type SList } from "../../tree/nodes/slist.js";
import { isPlainObject } from "../../text/arguments.js";

/** An array or an object, whose parts are yet to be converted. They can be iterated once. */
export type Container<Part> =
  | { readonly isArray: true; readonly items: Iterable<Part> }
  | { readonly isArray: false; readonly members: Iterable<readonly [string, Part]> };

/** Gives the container that a part is, or `undefined` for a scalar. */
export type Open<Part> = (part: Part) => Container<Part> | undefined;

/** A list's children. A parsed list does not keep them, as it would if it were asked itself. */
export function* passingChildren(list: SList): Generator<Sexpr, void> {
  const tape = tapeOf(list);
  if (tape === undefined) return yield* list;
  const end = tape.after(recordIndexOf(list));
  for (let child = tape.following(recordIndexOf(list)); child < end; child = tape.after(child)) {
    yield parsedNode(tape, child);
  }
}

/** The first and second items, then the third and fourth, and so on. */
export function* inPairs<T>(items: Iterable<T>): Generator<[T, T], void> {
  let first: T | undefined;
  for (const item of items) {
    if (first !== undefined) yield [first, item];
    first = first === undefined ? item : undefined;
  }
}

/** Opens the arrays and plain objects of one value. An `undefined` property is left out. */
export function plainOpener(): Open<unknown> {
  const ancestors = new Set<unknown>();
  function* inside<T>(value: unknown, parts: Iterable<T>): Generator<T, void> {
    if (ancestors.has(value)) throw new TypeError("value must not contain itself");
    ancestors.add(value);
    yield* parts;
    ancestors.delete(value);
  }
  return (value) => {
    if (Array.isArray(value)) return { isArray: true, items: inside(value, value) };
    if (!isPlainObject(value)) return undefined;
    const members = Object.entries(value).filter(([, item]) => item !== undefined);
    return { isArray: false, members: inside(value, members) };
  };
}
