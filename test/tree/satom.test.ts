import fc from "fast-check";
import { expect, it } from "vitest";
import { parseOne, SAtom, SourceLocation } from "../../src/index.js";

it.each([
  [SAtom.fromString("foo"), "foo"],
  [SAtom.fromString("a#b"), "a#b"],
  [SAtom.fromString("#\\("), "#\\("],
  [SAtom.fromString("two words"), '"two words"'],
  [SAtom.fromString(""), '""'],
  [SAtom.string("7"), '"7"'],
  [SAtom.string("\x07\n\udc80"), '"\\u0007\\n\\uDC80"'],
  [SAtom.symbol("a;b"), "|a;b|"],
  [SAtom.symbol(",x"), "|,x|"],
  [SAtom.symbol("12"), "|12|"],
  [SAtom.symbol(""), "||"],
  [SAtom.of("bare", '3.5"'), '#bare"3.5\\""'],
  [SAtom.fromBoolean(true), "true"],
  [SAtom.fromChar("A"), "65"],
  [SAtom.fromByte(-128), "-128"],
  [SAtom.fromInt(-0), "0"],
  [SAtom.fromLong(2n ** 63n - 1n), "9223372036854775807"],
  [SAtom.fromFloat(0.1), "0.1"],
  [SAtom.fromDouble(3), "3.0"],
  [SAtom.fromDouble(-0), "-0.0"],
  [SAtom.fromDouble(1e21), "1e+21"],
])("writes %s", (atom, text) => {
  expect(atom.toString()).toBe(text);
  expect(parseOne(text)).toEqual(atom);
});

it("reads back every double and float", () => {
  fc.assert(
    fc.property(fc.double(), fc.float(), (double, float) => {
      expect(SAtom.fromDouble(double).asDouble()).toBe(double);
      expect(SAtom.fromFloat(float).asFloat()).toBe(float);
    }),
  );
});

it.each([
  ["fromByte", 128],
  ["fromShort", -32769],
  ["fromInt", 1.5],
  ["fromInt", 2 ** 31],
  ["fromLong", 2n ** 63n],
  ["fromLong", 2 ** 53],
  ["fromFloat", 1e39],
  ["fromChar", "😀"],
])("refuses %s(%s)", (factory, value) => {
  expect(() => SAtom[factory](value)).toThrow(RangeError);
});

it("names an argument of the wrong type", () => {
  expect(() => SAtom.fromString(1)).toThrow(/^content must be a string, but got a number/);
  expect(() => SAtom.fromInt("1")).toThrow(TypeError);
  expect(() => SAtom.of("symbol", "a")).toThrow(/kind must be one of bare, string, quoted/);
});

it("takes a location first", () => {
  const location = new SourceLocation("f", 3, 4);
  expect(SAtom.fromInt(location, 7).location()).toBe(location);
  expect(SAtom.of(location, "string", "s").content()).toBe("s");
  expect(SAtom.fromInt(7).location()).toBe(SourceLocation.DEFAULT);
});

it("tells numbers, symbols and strings apart", () => {
  const sort = (text) => [parseOne(text).isNumber(), parseOne(text).isSymbol()];
  for (const text of ["1", "-.5e3", "0xFF", "#x1f", "1/2"]) {
    expect(sort(text)).toEqual([true, false]);
  }
  for (const text of ["1f", "12D", "inf", "|1|", "+"]) expect(sort(text)).toEqual([false, true]);
  expect(sort('"1"')).toEqual([false, false]);
  for (const text of ["max", "min", "1f", "12D"]) expect(parseOne(text).asDouble()).toBeUndefined();
  expect([parseOne("#t").asBoolean(), parseOne("#f").asBoolean()]).toEqual([true, false]);
});

it("gives bytes back exactly", () => {
  const atom = parseOne('"\\xffé\\xc3\\xa9😀"', { dialect: "kicad" });
  expect(atom.content()).toBe("\udcfféé😀");
  expect(Buffer.from(atom.bytes()).toString("hex")).toBe("ffc3a9c3a9f09f9880");
});

it.each([
  ["1.00000005960464477539062500001", 1 + 2 ** -23],
  ["1.000000059604644775390625", 1],
  ["-1.00000017881393432617187499999", -1 - 2 ** -23],
  ["340282356779733661637539395458142568447", 3.4028234663852886e38],
  ["340282356779733661637539395458142568448", Infinity],
])("rounds %s to a float only once", (text, float) => {
  expect(SAtom.fromString(text).asFloat()).toBe(float);
});
