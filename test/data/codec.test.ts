import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { codec, fromJs, toJs } from "../../src/data/index.js";
import { parseOne } from "../../src/index.js";
import { BOX, TO_DO } from "../support/box.js";
import { nestedText, thrownBy } from "../support/trees.js";

const { integer, list, nullable, number, optional, plist, record, string, tuple, union } = codec;

it("reads and writes the box", () => {
  const box = record(
    {
      name: codec.atom,
      dimensions: tuple(number, number, number),
      color: codec.enum(["red", "green"]),
      contents: list(union(integer, string)),
    },
    { head: "box", positional: ["name"] },
  );
  const tree = parseOne(BOX, { dialect: "sx" });
  const value = { name: "my-box", dimensions: [4.3, 7, 14], color: "red", contents: [42, TO_DO] };
  expect(box.decode(tree)).toStrictEqual(value);
  expect(box.encode(value)).toEqual(tree);
});

const shape = codec.variant({ dot: tuple(), circle: number, rect: record({ w: number }) });

it.each([
  [codec.bigint, "9007199254740993", 9007199254740993n],
  [list(number), "(1e+21 -0.0 Infinity)", [1e21, -0, Infinity]],
  [list(nullable(string)), '(nil "nil")', [null, "nil"]],
  [list(nullable(codec.atom)), '(nil "nil")', [null, "nil"]],
  [list(nullable(codec.boolean)), "(nil false t)", [null, false, true]],
  [record({ a: nullable(list(codec.atom)) }), '((a "nil"))', { a: ["nil"] }],
  [list(codec.recursive(() => number)), "(0 -0.0)", [0, -0]],
  [list(codec.boolean), "(t nil)", [true, false]],
  [codec.enum({ true: true, false: false }), "false", false],
  [
    list(shape),
    "((dot) (circle 2) (rect (w 3)))",
    [
      { tag: "dot", value: [] },
      { tag: "circle", value: 2 },
      { tag: "rect", value: { w: 3 } },
    ],
  ],
  [record({ shape }), "((shape circle 2))", { shape: { tag: "circle", value: 2 } }],
  [
    record({ xy: codec.repeated(tuple(number, number)) }),
    "((xy 1 2) (xy 3 4))",
    {
      xy: [
        [1, 2],
        [3, 4],
      ],
    },
  ],
  [record({ xy: codec.repeated(number), a: optional(number) }), "()", { xy: [] }],
  [record({ a: optional(nullable(number), null) }), "()", { a: null }],
  [record({ a: nullable(list(number)) }), "((a nil))", { a: null }],
  [plist({ b: number, a: list(number) }), "(:a (1) :b 2)", { a: [1], b: 2 }],
  [plist({}, { unknown: number }), "(|:a b| 1)", { "a b": 1 }],
  [codec.map(integer, (n) => new Date(n), Number), "5", new Date(5)],
])("decodes and encodes %#", (each, text, value) => {
  expect(each.decode(parseOne(text))).toStrictEqual(value);
  expect(each.encode(value).toString()).toBe(text);
});

it("gives each value its own default", () => {
  const tagged = record({ tags: optional(list(string), ["a"]) });
  tagged.decode(parseOne("()")).tags.push("b");
  expect(tagged.decode(parseOne("()"))).toEqual({ tags: ["a"] });
});

describe("an unknown key", () => {
  const fields = { text: string, size: number };
  const layout = { head: "label", positional: ["text"] };
  const tree = parseOne('(label "A" (size 1) (glow yes) (glow 0.50) locked)');

  it("is refused where it stands", () => {
    expect(() => record(fields, layout).decode(tree)).toThrow(
      "<input>:1:21: expected the key size, but found a list that starts with glow",
    );
    expect(() => plist({}).encode({ extra: 1 })).toThrow("at extra");
  });

  it("or kept exactly", () => {
    const label = record(fields, { ...layout, unknown: "keep" });
    expect(label.encode({ ...label.decode(tree), size: 2 }).toString()).toBe(
      '(label "A" (size 2) (glow yes) (glow 0.50) locked)',
    );
  });

  it("is plain data, whatever its name", () => {
    const text = "(:__proto__ (:polluted t) :constructor 1)";
    const keeping = plist({}, { unknown: "keep" });
    for (const value of [keeping.decode(parseOne(text)), toJs(parseOne(text))]) {
      expect(Object.keys(value)).toEqual(["__proto__", "constructor"]);
      expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    }
    expect(keeping.encode(keeping.decode(parseOne(text))).toString()).toBe(text);
    expect(
      plist({ toString: optional(string) })
        .encode({})
        .toString(),
    ).toBe("()");
  });
});

it.each([
  [
    list(plist({ n: integer })),
    "((:n 1) (:n x))",
    "1:13: expected an integer of at most 53 bits at [1].n, but found x",
  ],
  [integer, "9007199254740993", "1:1: expected an integer of at most 53 bits"],
  [number, "9007199254740993", "a number that a double can hold"],
  [number, "7E40021", "a number that a double can hold"],
  [string, "nil", "expected a string, but found nil"],
  [plist({ n: integer }), "()", "1:1: expected the key n, but it is missing"],
  [plist({ n: integer }), "(:n 1 :n 2)", '1:7: expected "n" only once'],
  [plist({ n: integer }), "(:n)", "1:4: expected a value at n, but the list ends"],
  [record({ n: integer }), "((n 1 2))", "1:7: expected the end of the list at n, but found 2"],
  [tuple(integer), "(1 2)", "1:4: expected the end of the list"],
  [union(codec.boolean, string), "1", "expected a boolean or a string, but found 1"],
  [nullable(list(string)), "(1)", "1:2: expected a string at [0]"],
  [shape, "(line)", "1:2: expected dot, circle or rect, but found line"],
  [
    record({ n: codec.map(integer, () => JSON.parse("x"), Number) }),
    "((n 1))",
    "1:5: expected a valid value at n",
  ],
])("reports mismatch %# with its path and location", (each, text, message) => {
  expect(thrownBy(() => each.decode(parseOne(text)))).toMatchObject({
    code: "mismatch",
    message: expect.stringContaining(message),
  });
});

it("reports a value that does not fit, with its path", () => {
  const error = thrownBy(() => plist({ a: list(integer) }).encode({ a: [1, 0.5] }));
  expect(error).toEqual(
    new TypeError("expected an integer of at most 53 bits at a[1], but got 0.5"),
  );
  expect(() => plist({}).encode(new Map([["a", 1]]))).toThrow("expected an object");
  expect(() => optional(codec.repeated(integer), [5])).toThrow("must not be repeated");
  expect(() => list("string")).toThrow("item must be a codec");
});

it(
  "neither recurses nor backtracks at depth 100,000, and refuses a cycle",
  { tags: "huge" },
  () => {
    const nested = codec.recursive((self) => union(codec.atom, tuple(self, integer), list(self)));
    const tree = parseOne(nestedText(100_000).replaceAll(")", " y)"));
    expect(nested.encode(nested.decode(tree)).equals(tree)).toBe(true);
    const cycle = [];
    cycle.push(cycle);
    expect(() => nested.encode(cycle)).toThrow("contains itself");
    expect(() => fromJs(cycle)).toThrow("contain itself");
  },
);

describe("plain values", () => {
  it("follow notmuch's conventions, and destroy no atom", () => {
    const tree = parseOne(
      '(:a (t nil () sym "1" -2.5) :b (9007199254740993 7E40021 0402) :c [:k :v] :d {})',
    );
    expect(toJs(tree)).toStrictEqual({
      a: [true, null, [], "sym", "1", -2.5],
      b: [9007199254740993n, "7E40021", "0402"],
      c: [":k", ":v"],
      d: {},
    });
    expect(() => toJs(parseOne("(:a 1 :a 2)"))).toThrow("1:7: expected each key once");
  });

  it("come back, but for false and the empty object", () => {
    const blurred = (value) => {
      if (value === false) return null;
      if (typeof value !== "object" || value === null) return value;
      if (Array.isArray(value) || Object.keys(value).length === 0) {
        return Object.values(value).map(blurred);
      }
      return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, blurred(each)]));
    };
    fc.assert(
      fc.property(fc.jsonValue({ stringUnit: "binary" }), (value) => {
        expect(toJs(parseOne(fromJs(value).toString()))).toEqual(blurred(value));
      }),
    );
  });

  it("may be deep, but must be plain", { tags: "huge" }, () => {
    const tree = parseOne(nestedText(100_000, "1"));
    expect(fromJs(toJs(tree)).equals(tree)).toBe(true);
    for (const value of [undefined, NaN, new Map(), [() => 1]]) {
      expect(() => fromJs(value)).toThrow(TypeError);
    }
  });
});
