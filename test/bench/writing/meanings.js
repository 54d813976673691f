// What each reader should make of a value, by the manual's tables and not by the library's.
import * as described from "./descriptions.js";

const { boolean, float, integer, keyword, list, map, NIL, pair, string, symbol, vector } =
  described;

/** A meaning is a description, or an array of meanings for a proper list. */
const withList = (meanings, describeList = list) => {
  const describe = (meaning) =>
    Array.isArray(meaning) ? describeList(meaning.map(describe)) : meaning;
  return { ...meanings, describe };
};

const COMMON = {
  boolean,
  string,
  name: symbol,
  // A dialect that has no null must refuse it, so no reading is right.
  null: "a refusal",
  number: (value) =>
    Number.isSafeInteger(value) && !Object.is(value, -0) ? integer(value) : float(value),
  sequence: (parts) => parts,
  plist: (entries) => entries.flatMap(([key, value]) => [symbol(`:${key}`), value]),
};

/** For a Lisp whose false, null and empty list are one symbol. */
function withNil(t, nil, own) {
  const meanings = { ...COMMON, boolean: (value) => (value ? symbol(t) : []), null: [], ...own };
  return withList(meanings, (parts) => (parts.length > 0 ? list(parts) : symbol(nil)));
}

const scheme = withList({ ...COMMON, null: symbol("null") });

const clojure = withList({
  ...COMMON,
  null: NIL,
  sequence: (parts) => vector(parts.map(clojure.describe)),
  plist: (entries) => map(entries.map(([key, value]) => [keyword(key), clojure.describe(value)])),
});

/** By the dialect's name. */
export const MEANINGS = {
  scheme,
  racket: scheme,
  "common-lisp": withNil("T", "NIL", {
    name: (name) => symbol(name.toUpperCase()),
    plist: (entries) => entries.flatMap(([key, value]) => [keyword(key.toUpperCase()), value]),
  }),
  elisp: withNil("t", "nil"),
  clojure,
  // A real of SMT-LIB has no negative zero.
  smtlib: withList({
    ...COMMON,
    number: (value) => (value === 0 && 1 / value < 0 ? float(0) : COMMON.number(value)),
  }),
  sexplib: withList({ ...COMMON, string: symbol }),
};

/** The meaning of `(head . tail)`. */
export function cons(head, tail) {
  return Array.isArray(tail) ? [head, ...tail] : pair(head, tail);
}
