import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { codec, fromJs, reencode, toJs } from "../../src/data/index.js";
import { parseOne, print, reprint, sexpr, SList } from "../../src/index.js";
import { Reader, Writer } from "../../src/stream/index.js";
import { DIALECTS } from "../support/sources.js";

const { alist, atom, bigint, boolean, flag, integer, list, nullable, number } = codec;
const { optional, plist, record, string, tuple, union } = codec;

function edited(dialect, each, text, change) {
  const root = SList.parse(text, { dialect });
  const value = { ...each.decode(root.first()), ...change };
  const node = reencode(each, root.first(), value);
  expect(each.decode(node)).toEqual(value);
  return reprint(root, root.set(0, node));
}

it.each([
  ["common-lisp", nullable(string), "NIL", null],
  ["common-lisp", list(boolean), "(T NIL)", [true, false]],
  ["common-lisp", list(number), "(1.5d0 #3r12 1/4 10.)", [1.5, 5, 0.25, 10]],
  ["elisp", list(list(integer)), "(nil (#x10))", [[], [16]]],
  ["elisp", union(list(integer), boolean), "nil", false],
  ["elisp", alist({ on: boolean, ids: list(integer) }), "((on) (ids))", { on: false, ids: [] }],
  ["scheme", list(bigint), `(#b101 #x${"f".repeat(20)})`, [5n, 2n ** 80n - 1n]],
  ["scheme", tuple(nullable(integer), nullable(atom)), "(null null)", [null, "null"]],
  ["scheme", alist({ a: list(integer), b: string }), '((a . (1)) ("b" . "c"))', { a: [1], b: "c" }],
  ["smtlib", list(number), "((- 3) #b101 (/ 1.0 4.0) (- (/ 1 2)))", [-3, 5, 0.25, -0.5]],
  ["smtlib", list(number), `((/ 1.0 2${"0".repeat(29)}.0) (/ (- 1) 3))`, [5e-30, -1 / 3]],
  ["clojure", list(integer), "[7N 010 2r11]", [7, 8, 3]],
  [
    "edn",
    plist({ "db/host": atom, id: integer }),
    "#:db{:host h :_/id 1}",
    { "db/host": "h", id: 1 },
  ],
  ["edn", plist({ host: atom }), "#:db{:host h}", { host: "h" }],
  ["kicad", list(boolean), "(yes no true)", [true, false, true]],
  ["dune", list(atom), "(a . b)", ["a", ".", "b"]],
])("in %s, decodes case %#", (dialect, each, text, value) => {
  const node = parseOne(text, { dialect });
  expect(each.decode(node)).toEqual(value);
  expect(reencode(each, node, value)).toBe(node);
});

it.each([
  ["scheme", list(string), '("a" . "b")', "1:6: expected a list with no dot"],
  ["scheme", list(integer), "nil", "expected a list"],
  ["scheme", alist({ port: integer }), "((port 80))", "expected an integer"],
  ["scheme", alist({ port: integer }), "(port)", "expected a pair with a key"],
  ["scheme", integer, `#x${"f".repeat(20)}`, "at most 53 bits"],
  ["scheme", integer, "(- 3)", "expected an integer"],
  ["smtlib", number, "(/ 1 0)", "expected a number"],
])("in %s, refuses case %#", (dialect, each, text, reason) => {
  expect(() => each.decode(parseOne(text, { dialect }))).toThrow(reason);
});

it.each([
  ["smtlib", number, NaN, "expected what smtlib can spell"],
  ["kicad", nullable(string), null, "expected what kicad can spell"],
  ["elisp", nullable(boolean), false, "a value that is not written as nil"],
])("codec.in(%j) refuses case %#", (dialect, each, value, reason) => {
  expect(() => codec.in(dialect, each).encode(value)).toThrow(reason);
});

describe("reencode", () => {
  const fields = { on: optional(boolean), db: optional(plist({ p: list(integer) })) };
  const both = { on: false, db: { p: [5] } };

  it.each([
    ["scheme", record(fields), "()", { on: false }, "((on #f))"],
    ["edn", plist(fields), "{}", both, "{:on false :db {:p [5]}}"],
    ["elisp", alist(fields), "((on . t))", both, "((on . nil) (db :p (5)))"],
    ["elisp", plist({ p: list(integer) }), "(:p nil)", { p: [1] }, "(:p (1))"],
    ["edn", plist({ a: list(atom) }), "{:a []}", { a: ["1+", "#t", ":k"] }, '{:a ["1+" "#t" :k]}'],
    ["smtlib", record({ x: integer }), "((x 1))", { x: -2 }, "((x (- 2)))"],
    ["scheme", alist({ p: list(integer) }), "((p . (1)))", { p: [1, 2] }, "((p . (1 2)))"],
    [
      "edn",
      plist({}, { unknown: integer }),
      "#:a{:b 1}",
      { "a/c": 2, d: 3 },
      "#:a{:b 1 :c 2 :_/d 3}",
    ],
  ])("in %s, writes case %#", (dialect, each, text, change, expected) => {
    expect(edited(dialect, each, text, change)).toBe(expected);
  });

  it("puts no element into a set twice", () => {
    const set = parseOne('#{"x"}', { dialect: "edn" });
    expect(() => reencode(list(string), set, ["x", "x"])).toThrow("each element of a set once");
  });

  it("gives a result that is new as a whole its dialect", () => {
    expect(integer.decode(reencode(integer, parseOne("1", { dialect: "smtlib" }), -1))).toBe(-1);
  });

  const drill = record(
    { oval: flag("oval"), width: number, height: optional(number), hide: flag("hide") },
    { head: "drill", positional: ["oval", "width", "height"], unknown: "keep" },
  );

  it.each([
    ["(drill 1 (offset 0 1))", { oval: true, height: 2 }, "(drill oval 1 2 (offset 0 1))"],
    ["(drill oval 1 2 hide)", { oval: false, height: undefined }, "(drill 1 hide)"],
    ["(drill 1 (hide yes))", { hide: false }, "(drill 1 (hide no))"],
    ["(drill 1)\n(drill 2 (hide no))", { hide: true }, "(drill 1 (hide yes))\n(drill 2 (hide no))"],
    [
      "(drill 1)\n(x (hide no) (drill 2 hide))",
      { hide: true },
      "(drill 1 hide)\n(x (hide no) (drill 2 hide))",
    ],
  ])("in %j, sets %j", (text, change, expected) => {
    expect(edited("kicad", drill, text, change)).toBe(expected);
  });

  it("leaves a clause to a field of that name, and no gap among positional fields", () => {
    const own = record({ hidden: flag("hide"), hide: atom });
    expect(own.decode(parseOne("((hide yes))"))).toEqual({ hidden: false, hide: "yes" });
    const [a, b] = [optional(number), optional(number)];
    const positional = ["a", "b"];
    expect(() => record({ a, b }, { positional }).encode({ b: 1 })).toThrow("at a");
    expect(() => record({ a, b: number }, { positional })).toThrow("b must be optional");
  });
});

// In `java`, quotes mean nothing, so that no text can be told from a number.
it.each(DIALECTS.filter((name) => name !== "java"))("law 15 holds for values in %s", (dialect) => {
  const finite = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }));
  const numbers = fc.array(
    finite.map((each) => each + 0),
    { maxLength: 3 },
  );
  const inner = { on: boolean, at: list(number), big: bigint, note: string };
  const each = record({ r: record(inner), p: plist(inner), rest: optional(list(list(integer))) });
  const note = fc.constantFrom("", "a", "nil", "t", "two words", ".");
  const part = fc.record({ on: fc.boolean(), at: numbers, big: fc.bigInt(), note });
  const rest = fc.array(fc.array(fc.integer(), { maxLength: 2 }), { maxLength: 2 });
  const values = fc.record({ r: part, p: part, rest }, { requiredKeys: ["r", "p"] });
  fc.assert(
    fc.property(values, values, (before, after) => {
      const root = SList.parse(print(codec.in(dialect, each).encode(before), { dialect }), {
        dialect,
      });
      expect(each.decode(root.first())).toEqual(before);
      expect(reencode(each, root.first(), before)).toBe(root.first());
      const node = reencode(each, root.first(), after);
      expect(each.decode(node)).toEqual(after);
      expect(each.decode(parseOne(reprint(root, root.set(0, node)), { dialect }))).toEqual(after);
    }),
    { numRuns: 30 },
  );
});

it("the tag writes d0 where a single float would lose digits", () => {
  const values = [0.1, 16777217.5, 1e-7, 1.23456789e-7, 1e300, 2 ** 40];
  expect(`${sexpr.in("common-lisp")`(${values})`}`).toBe(
    "(0.1 16777217.5d0 1e-7 1.23456789d-7 1d+300 1099511627776)",
  );
});

it("fromJs writes no exponent in SMT-LIB", () => {
  expect(`${fromJs([-3, 1.5e-7, -1e21], { dialect: "smtlib" })}`).toBe(
    "(-3 0.00000015 -1000000000000000000000.0)",
  );
});

it.each([
  ["scheme", Infinity, "(#f +inf.0)"],
  ["common-lisp", 0.123456789, "(nil 0.123456789d0)"],
  ["sx", 1e-7, "(false 0.0000001)"],
])("in %s, a Reader reads what a Writer wrote of false and %d", (dialect, value, text) => {
  expect(String(new Writer({ dialect }).open().boolean(false).float(value).close())).toBe(text);
  const reader = new Reader(text, { dialect });
  expect([reader.open(), reader.anyBoolean(), reader.anyFloat()]).toEqual([true, false, value]);
});

it("in sexplib, an object is clauses of one value each", () => {
  const dialect = "sexplib";
  const value = { size: [4, 7], on: false };
  const text = "((size (4 7)) (on false))";
  const each = record({ size: list(integer), on: boolean });
  expect([`${fromJs(value, { dialect })}`, `${codec.in(dialect, each).encode(value)}`]).toEqual([
    text,
    text,
  ]);
  expect(toJs(parseOne(text, { dialect }), { dialect })).toEqual(value);
  expect(toJs(parseOne("((1 a) (2 b))", { dialect }), { dialect })).toEqual([
    [1, "a"],
    [2, "b"],
  ]);
});
