import assert from "node:assert/strict";
import { Sexpr, SexprError, SourceLocation } from "immutable-sexpr";

/** A value with its nodes and locations as text, and its iterables as arrays. */
export function plain(value) {
  if (value instanceof Sexpr || value instanceof SourceLocation) return value.toString();
  if (typeof value !== "object" || value === null) return value;
  if (Symbol.iterator in value) return Array.from(value, plain);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}

/** The class, code and place of what `action` throws. Its wording is free to change. */
export function faultOf(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof SexprError)) return error.name;
    return `${error.name} ${error.code} ${error.location}`;
  }
  return assert.fail("Nothing was thrown.");
}

/** Asserts that `actual`, made {@link plain}, is `expected`. */
export function is(actual, expected) {
  assert.deepEqual(plain(actual), expected);
}

/** Asserts that `action` throws the fault `expected`, as {@link faultOf} spells it. */
export function fails(action, expected) {
  assert.equal(faultOf(action), expected);
}

/** Asserts that `action` throws a `SexprError` with this code, wherever it is located. */
export function failsWith(action, code) {
  assert.throws(action, (error) => error instanceof SexprError && error.code === code);
}
