import { describe, expect, it } from "vitest";
import { codec, reencode } from "../../src/data/index.js";
import { parseOne, reprint, SList } from "../../src/index.js";
import { nestedText } from "../support/trees.js";

const { atom, flag, list, number, optional, plist, record, repeated, string, tuple } = codec;

/** The text after `change` has edited the decoded value in place. */
function edited(each, text, change) {
  const root = SList.parse(text);
  const value = each.decode(root.first());
  change(value);
  const node = reencode(each, root.first(), value);
  expect(each.decode(node)).toEqual(value);
  return reprint(root, root.set(0, node));
}

describe("elements with comments", () => {
  const part = record({ name: atom, ohms: number }, { positional: ["name"] });
  const board = record(
    { part: repeated(part), spare: repeated(part) },
    { head: "board", unknown: "keep" },
  );
  const R1 = "  ;; Pull-up.\n  (part R1 (ohms 1.0e3)) ; one";
  const R2 = '  ;; Shunt.\n  (part "R2" (ohms 0.10)) ; two';
  const R3 = "  (part R3 (ohms 47.0)) ; three";
  const lines = (...parts) => ["(board", ...parts, "  (rev  2))"].join("\n");
  const text = lines(R1, R2, R3);
  const R4 = "  (part R4 (ohms 0.0000001))";

  it.each([
    ["reversed", ({ part }) => part.reverse(), [R3, R2, R1]],
    [
      "copied and reversed",
      (all) => (all.part = structuredClone(all.part).reverse()),
      [R3, R2, R1],
    ],
    ["removed", ({ part }) => part.splice(1, 1), [R1, R3]],
    ["inserted", ({ part }) => part.splice(1, 0, { ohms: 1e-7, name: "R4" }), [R1, R4, R2, R3]],
    ["put first", ({ part }) => part.unshift({ ohms: 1e-7, name: "R4" }), [R4, R1, R2, R3]],
    [
      "removed and added",
      ({ part }) => part.push({ ...part.shift(), name: "R4", ohms: 1e-7 }),
      [R2, R3, R4],
    ],
    [
      "edited and moved",
      ({ part }) => Object.assign(part.reverse()[2], { name: "R9", ohms: 5 }),
      [R3, R2, R1.replace("R1 (ohms 1.0e3", "R9 (ohms 5")],
    ],
    [
      "edited as a copy and moved",
      ({ part }) => part.push({ ...part.shift(), ohms: 5 }),
      [R2, R3, R1.replace("1.0e3", "5")],
    ],
    [
      "moved to another array",
      ({ part, spare }) => spare.push(part.shift()),
      [R2, R3, R1.replace("part", "spare")],
    ],
  ])("%s", (_, change, expected) => {
    expect(edited(board, text, change)).toBe(lines(...expected));
  });

  it("that are atoms", () => {
    const numbers = "(1.0 ; one\n 2.0 ; two\n 3.0 ; three\n 4.0)";
    expect(edited(list(number), numbers, (all) => all.splice(0, 3, 3, 1, 2))).toBe(
      "(3.0 ; three\n 1.0 ; one\n 2.0 ; two\n 4.0)",
    );
    expect(edited(list(number), numbers, (all) => (all[1] = 7))).toBe(numbers.replace("2.0", "7"));
  });

  it("are followed through a second edit", () => {
    const root = SList.parse(text);
    const value = board.decode(root.first());
    value.part[0].ohms = 5;
    const first = reencode(board, root.first(), value);
    Object.assign(value.part.reverse()[2], { name: "R9", ohms: 6 });
    expect(reprint(root, root.set(0, reencode(board, first, value)))).toBe(
      lines(R3, R2, R1.replace("R1 (ohms 1.0e3", "R9 (ohms 6")),
    );
  });

  it("under a user's own codec", () => {
    const own = { decode: (node) => board.decode(node), encode: (value) => board.encode(value) };
    expect(edited(own, text, ({ part }) => part.reverse())).toBe(lines(R3, R2, R1));
    expect(edited(own, text, ({ part }) => (part[2].ohms = 5))).toBe(text.replace("47.0", "5"));
  });
});

const [a, b, c] = [optional(number), optional(number), optional(number)];
const at = tuple(number, number, optional(number));
const hiding = record({ a, hidden: flag("hide"), c }, { unknown: "keep" });

it.each(
  [
    [record({ a, b, c }), "((c 3.0) (a 1.0))", { b: 2 }, "((c 3.0) (a 1.0) (b 2))"],
    [
      record({ a, b, c }, { unknown: "keep" }),
      "((x) (c 3.0))",
      { b: 2, a: 1 },
      "((x) (a 1) (b 2) (c 3.0))",
    ],
    [plist({ a, b, c }), "(:b 2.0)", { c: 3, a: 1 }, "(:a 1 :b 2.0 :c 3)"],
    [plist({ a, b }), "{:a 1.0 :b 2.0}", { a: undefined }, "{:b 2.0}"],
    [record({ a, b: optional(number, 0) }), "((a 1))", { a: 2 }, "((a 2))"],
    [hiding, "((a 1) (c 3))", { hidden: true }, "((a 1) hide (c 3))"],
    [hiding, "(hide (hide yes))", { hidden: false }, "(hide (hide no))"],
    [at, "(1.0 2.0)", { 2: 90 }, "(1.0 2.0 90)"],
    [at, "(1.0 2.0 90)", { length: 2 }, "(1.0 2.0)"],
    [tuple(number, optional(number, 0)), "(1.0)", { 0: 2 }, "(2)"],
    [list(number), "(1 2)", [1.5e-7, 1e21], "(0.00000015 1e+21)"],
    [tuple(atom, string, string), '("a" b c)', ["x", "y", "z z"], '("x" y "z z")'],
    [tuple(...Array(3).fill(codec.boolean)), "(#t false t)", [false, true, false], "(#f true nil)"],
  ].map(([each, ...rest]) => [...rest, each]),
)("in %s, sets %j", (text, change, expected, each) => {
  expect(edited(each, text, (value) => Object.assign(value, change))).toBe(expected);
});

it("reads and writes flags and tails", () => {
  expect(hiding.decode(parseOne('("hide")'))).toMatchObject({ hidden: false });
  expect(hiding.encode({ hidden: true }).toString()).toBe("(hide)");
  expect(hiding.encode({ hidden: false }).toString()).toBe("()");
  expect(at.decode(parseOne("(1 2)"))).toStrictEqual([1, 2]);
  expect(at.encode([1, 2, undefined]).toString()).toBe("(1 2)");
  expect(tuple(optional(number, 5)).decode(parseOne("()"))).toEqual([5]);
});

it.each([
  [() => at.decode(parseOne("(1)")), "1:3: expected 2 to 3 elements"],
  [() => tuple(a, number).decode(parseOne("(1)")), "expected 2 elements"],
  [() => tuple(a, b).encode([undefined, 1]), "at [0], but got undefined"],
  [() => hiding.decode(parseOne("(hide hide)")), '1:7: expected "hidden" only once'],
  [
    () => record({ hide: flag("hide") }).decode(parseOne("((hide 1))")),
    "1:2: expected the bare word hide",
  ],
  [() => hiding.encode({ hidden: "yes" }), "at hidden"],
  [() => flag("a b"), "must need no quotes"],
  [() => plist({ a: flag("a") }), "must be a field of a record"],
  [() => optional(flag("a")), "must not be a flag"],
  [() => record({ a: flag("a"), b: flag("a") }), "only one field"],
  [() => reencode(at, parseOne("(1 x)"), [1, 2]), "1:4: expected a number"],
  [() => reencode(at, parseOne("(1 2)"), [1, "x"]), 'at [1], but got "x"'],
  [() => reencode({}, parseOne("1"), 1), "codec must be a codec"],
  [() => reencode(at, "(1 2)", [1, 2]), "node must be"],
])("refuses bad input %#", (call, message) => {
  expect(call).toThrow(message);
});

it("does not recurse, and refuses a cycle", { tags: "huge" }, () => {
  const nested = codec.recursive((self) => codec.union(number, list(self)));
  const [tree, other] = ["1", "2"].map((leaf) => parseOne(nestedText(10_000, leaf)));
  expect(reencode(nested, tree, nested.decode(other)).equals(other)).toBe(true);
  const cycle = nested.decode(tree);
  cycle[0].push(cycle);
  expect(() => reencode(nested, tree, cycle)).toThrow("contains itself");
});
