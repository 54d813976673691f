// A random codec comes with texts that it reads, also in spellings that it never writes.
import fc from "fast-check";
import { expect, it } from "vitest";
import { codec, reencode } from "../../src/data/index.js";
import { parseOne, reprint, SList } from "../../src/index.js";

/** `texts` gives the text of one node, or an array of elements, which a clause takes as they are. */
const sample = (each, texts) => ({ codec: each, texts });
const oneNode = (text) => (Array.isArray(text) ? `(${text.join(" ")})` : text);
const clause = (key, text) => oneNode([key, text].flat());
const scalar = (each, ...texts) => sample(each, fc.constantFrom(...texts));
const few = (texts) => fc.array(texts, { maxLength: 4 });
const maybe = (texts) => fc.array(texts, { maxLength: 1 });
const shuffled = (groups) =>
  fc
    .tuple(...groups)
    .chain((all) => fc.shuffledSubarray(all.flat(), { minLength: all.flat().length }));

const NUMBER = scalar(codec.number, "1.270", "1.27", "0x10", "-0.0", "0", "1e-7", "1e21", "nan");
const [ON, OFF] = [{ on: true }, { on: false }];
const SCALARS = [
  NUMBER,
  scalar(codec.string, "a", '"a"', '"b c"', '"12"', '"nil"', "t"),
  scalar(codec.atom, "a", '"a"', "12", '"b c"'),
  scalar(codec.integer, "1", "+1", "0x1F", "1_000"),
  scalar(codec.bigint, "01", "9007199254740993"),
  scalar(codec.boolean, "t", "nil", "true", "#f"),
  scalar(codec.node, "x", "(1.0 [y])", '"x"'),
  scalar(codec.enum(["red", "green"]), "red", '"red"', "green"),
  scalar(codec.enum({ on: ON, yes: ON, off: OFF }), "on", "yes", "off"),
  scalar(codec.union(codec.boolean, codec.integer, codec.string), "t", "01", "x", '"t"', '"1"'),
  scalar(codec.nullable(codec.boolean), "nil", "false", "t"),
  scalar(codec.nullable(codec.string), "nil", '"nil"', "x"),
  scalar(
    codec.map(codec.integer, (time) => new Date(time), Number),
    "05",
    "5",
    "6",
  ),
  scalar(
    codec.map(codec.string, (text) => text.toLowerCase(), String),
    "A",
    "a",
    '"B"',
  ),
];

const listOf = (item) => sample(codec.list(item.codec), few(item.texts.map(oneNode)));
const tupleOf = (a, b) =>
  sample(
    codec.tuple(a.codec, codec.optional(b.codec), codec.optional(codec.number, 0)),
    fc
      .tuple(a.texts, b.texts, NUMBER.texts, fc.integer({ min: 1, max: 3 }))
      .map((all) => all.slice(0, all[3]).map(oneNode)),
  );
const variantOf = (a, b) =>
  sample(
    codec.variant({ a: a.codec, b: b.codec }),
    fc.oneof(
      a.texts.map((text) => ['"a"', text].flat()),
      b.texts.map((text) => ["b", text].flat()),
    ),
  );
const recordOf = (a, b) => {
  const fields = {
    id: a.codec,
    many: codec.repeated(b.codec),
    hidden: codec.flag("hide"),
    one: codec.optional(a.codec),
    size: codec.optional(codec.number, 0),
  };
  const clauses = shuffled([
    few(b.texts.map((text) => clause("many", text))),
    maybe(fc.constant("hide")),
    maybe(a.texts.map((text) => clause("one", text))),
    maybe(NUMBER.texts.map((text) => clause("size", text))),
    few(fc.constantFrom("(x 1.0)", "(x 2)", "locked", "(y)")),
  ]);
  return sample(
    codec.record(fields, { head: "r", positional: ["id"], unknown: "keep" }),
    fc.tuple(a.texts, clauses).map(([id, rest]) => ["r", oneNode(id), ...rest]),
  );
};
const plistOf = (a, b) => {
  const entry = (key, { texts }) => texts.map((text) => `:${key} ${oneNode(text)}`);
  const none = scalar(codec.optional(codec.nullable(codec.number), null), "nil", "1.0");
  return sample(
    codec.plist({ a: a.codec, none: none.codec }, { unknown: b.codec, duplicates: "last" }),
    shuffled([fc.tuple(entry("a", a)), few(entry("other", b)), maybe(entry("none", none))]),
  );
};
const unionOf = (a, b) => {
  const [left, right] = [recordOf(a, a), variantOf(b, a)];
  return sample(
    codec.nullable(codec.union(left.codec, right.codec)),
    fc.oneof(left.texts, right.texts, fc.constant("nil")),
  );
};
const TREE = sample(
  codec.recursive((self) => codec.union(codec.number, codec.list(self))),
  fc.oneof(NUMBER.texts, few(fc.oneof(NUMBER.texts, few(NUMBER.texts).map(oneNode)))),
);
const mapOf = (inner) =>
  sample(
    codec.map(
      inner.codec,
      (boxed) => ({ boxed }),
      ({ boxed }) => boxed,
    ),
    inner.texts,
  );

function samples(depth) {
  const leaves = fc.constantFrom(...SCALARS, TREE);
  if (depth === 0) return leaves;
  const makers = fc.constantFrom(listOf, tupleOf, variantOf, recordOf, plistOf, unionOf, mapOf);
  const parts = samples(depth - 1);
  return fc.oneof(leaves, {
    weight: 4,
    arbitrary: fc.tuple(makers, parts, parts).map(([make, a, b]) => make(a, b)),
  });
}

/** The law, for a codec's texts and the values of others. */
function check(wrap) {
  const cases = samples(2).chain((each) =>
    fc.tuple(
      fc.constant(wrap(each.codec)),
      fc.array(each.texts.map(oneNode), { minLength: 4, maxLength: 4 }),
    ),
  );
  const law = ([each, [text, ...others]]) => {
    const root = SList.parse(text);
    const node = root.first();
    expect(reencode(each, node, each.decode(node))).toBe(node);
    expect(reencode(each, node, each.decode(parseOne(text)))).toBe(node);
    for (const other of others) {
      const value = each.decode(parseOne(other));
      const edited = reencode(each, node, value);
      expect(each.decode(edited)).toEqual(value);
      expect(each.decode(parseOne(reprint(root, root.set(0, edited))))).toEqual(value);
      expect(reencode(each, edited, value)).toBe(edited);
    }
  };
  fc.assert(fc.property(cases, law));
}

it("law 15: reencode keeps an unchanged node, and writes a changed value", () => {
  check((each) => each);
});

it("law 15 holds for a user's own codec", () => {
  check(({ decode, encode }) => ({ decode, encode }));
});
