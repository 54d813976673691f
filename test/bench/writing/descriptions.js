// How every reader describes a datum, on one line. Where there is no datum, or more than one, it
// says `error`. A character, or anything else that has no description here, is `other`.

const codes = (text) => Array.from(text, (each) => each.codePointAt(0)).join(".");
const group = (kind, parts) => `(${[kind, ...parts].join(" ")})`;

export const symbol = (name) => `symbol:${codes(name)}`;
/** In Emacs Lisp, a keyword is a symbol whose name starts with a colon. */
export const keyword = (name) => `keyword:${codes(name)}`;
export const string = (text) => `string:${codes(text)}`;
export const integer = (value) => `integer:${BigInt(value)}`;
/** A reader prints a decimal that gives its double exactly, and `canonical` respells it. */
export const float = (value) => `float:${Object.is(value, -0) ? "-0" : value}`;
/** Common Lisp and Emacs Lisp have only the symbols `t` and `nil`, and their empty list is one. */
export const boolean = (value) => String(value);
export const NIL = "nil";
export const list = (parts) => group("list", parts);
export const vector = (parts) => group("vector", parts);
/** A pair whose tail is no list. `(a b . c)` is a pair of `a` and a pair. */
export const pair = (head, tail) => group("pair", [head, tail]);
/** Takes `[key, value]` entries, in any order. */
export const map = (entries) => group("map", entries.map((each) => group("entry", each)).sort());

function doubleOf(text) {
  if (/nan/i.test(text)) return NaN;
  if (/inf/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return Number(text.replace("d", "e"));
}

/** A reader's line, with its floats as {@link float} writes them. */
export function canonical(line) {
  return line.replace(/float:([^ )]+)/g, (_, text) => float(doubleOf(text)));
}
