// Values that a real reader once took for others: see test/bench/writing.js.
import { expect, it } from "vitest";
import { codec, reencode } from "../../src/data/index.js";
import { parseOne, print, sexpr } from "../../src/index.js";

it.each([
  ["scheme", 2 ** 60, "1152921504606846976"],
  ["common-lisp", -(2 ** 63), "-9223372036854775808"],
  ["elisp", 1e21, "1e+21"],
  ["smtlib", -1e23, "(- 99999999999999991611392)"],
  ["smtlib", -0, "0"],
])("the tag of %s writes the whole number %d exactly", (dialect, value, text) => {
  expect(String(sexpr.in(dialect)`${value}`)).toBe(text);
});

it("writes a subnormal number in Common Lisp with digits that lie beyond it", () => {
  const number = codec.in("common-lisp", codec.number);
  expect(String(number.encode(-5e-324))).toBe("-4.9406564584124654419d-324");
  expect(String(number.encode(2 ** -1022))).toBe("2.2250738585072014d-308");
});

const smtlib = { dialect: "smtlib" };
const text = codec.in("smtlib", codec.string);

it.each([
  ["é😀\0", String.raw`"\u{e9}\u{1f600}\u{0}"`],
  ["\\u{41}", String.raw`"\u{5c}u{41}"`],
  ['\\n"', String.raw`"\n"""`],
])("codec.in spells %j for the theory of strings", (value, spelled) => {
  expect(print(text.encode(value), smtlib)).toBe(spelled);
  expect(text.decode(parseOne(spelled, smtlib))).toBe(value);
  expect(print(reencode(text, parseOne('"old"', smtlib), value), smtlib)).toBe(spelled);
});

it("refuses a character that the theory of strings lacks", () => {
  expect(() => text.encode("\u{30000}")).toThrow("what smtlib can spell");
});

it("leaves the escapes of the theory of strings alone without codec.in", () => {
  const node = parseOne('"\\u0041\\u{30000}"', smtlib);
  expect(codec.string.decode(node)).toBe("\\u0041\\u{30000}");
  expect(text.decode(node)).toBe("A\\u{30000}");
});
