// Values of generated types, through the tag, `codec.in` and `reencode`.
import fc from "fast-check";
import { print, reprint, sexpr, SList } from "immutable-sexpr";
import { codec, reencode } from "immutable-sexpr/data";
import { float, integer } from "./descriptions.js";
import { cons, MEANINGS } from "./meanings.js";
import { attempt } from "./refusals.js";

const SEED = 1;
const COUNT = 1000;

const EXTREMES = [
  ...[0, -0, 0.1, -1.5, 1 / 3, 1e-7, 16777217.5, 2 ** 53, 2 ** 60, -(2 ** 63), 1e20, 1e21, 1e23],
  ...[1e-38, 1e-45, 3.4028235e38, Number.MIN_VALUE, Number.MAX_VALUE, Infinity, -Infinity, NaN],
];
const PIECES = [
  ..."az \t\n\r\f\0\x07\x1b\x7f\x85\xa0\u2028\ufeff\"\\|;#()'.éλ😀",
  ...["\r\n", "\\\n", "\\n", "\\x41;", "\\u{41}", "\\u0041", "#|", "nil", "null", "#f"],
];

// A type has a codec, generated values, and `mean`, which gives a value's meaning.
function scalarsOf(meanings) {
  const doubles = fc.oneof(fc.constantFrom(...EXTREMES), fc.double(), fc.float());
  const strings = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 4 });
  return [
    { codec: codec.boolean, values: fc.boolean(), mean: meanings.boolean },
    { codec: codec.integer, values: fc.maxSafeInteger(), mean: integer },
    { codec: codec.bigint, values: fc.bigInt(), mean: integer },
    { codec: codec.number, values: doubles, mean: meanings.number },
    { codec: codec.string, values: strings, mean: meanings.string },
  ];
}

const nullableOf = (type, meanings) => ({
  codec: codec.nullable(type.codec),
  values: fc.option(type.values, { freq: 3 }),
  mean: (value) => (value === null ? meanings.null : type.mean(value)),
});

const listOf = (type, meanings) => ({
  codec: codec.list(type.codec),
  values: fc.array(type.values, { maxLength: 3 }),
  mean: (value) => meanings.sequence(value.map(type.mean)),
  elements: (value) => value.map(type.mean),
});

/** `mean` takes an entry `[key, meaning, elements]` for each of the two fields. */
function objectOf(makeCodec, [on, at], mean) {
  const entry = (key, type, value) => [key, type.mean(value), type.elements?.(value)];
  return {
    codec: makeCodec({ on: on.codec, at: at.codec }),
    values: fc.record({ on: on.values, at: at.values }, { noNullPrototype: true }),
    mean: (value) => mean([entry("on", on, value.on), entry("at", at, value.at)]),
  };
}

function typesOf(dialect, meanings) {
  const scalar = fc.constantFrom(...scalarsOf(meanings));
  const leaf = fc.oneof(
    scalar,
    scalar,
    scalar.map((type) => nullableOf(type, meanings)),
  );
  // z3 has terms and no data, so it can judge no list.
  if (dialect === "smtlib") return leaf;
  const listsOf = (item) => item.map((type) => listOf(type, meanings));
  const field = fc.oneof(leaf, leaf, listsOf(leaf));
  const objects = (makeCodec, mean) =>
    fc.tuple(field, field).map((types) => objectOf(makeCodec, types, mean));
  const clause = ([key, meaning, elements]) => [
    meanings.name(key),
    ...(elements && dialect !== "sexplib" ? elements : [meaning]),
  ];
  const association = ([key, meaning]) => cons(meanings.name(key), meaning);
  const hasPairs = dialect !== "clojure" && dialect !== "sexplib";
  const object = fc.oneof(
    objects(codec.plist, meanings.plist),
    objects(codec.record, (entries) => entries.map(clause)),
    ...(hasPairs ? [objects(codec.alist, (entries) => entries.map(association))] : []),
  );
  return fc.oneof(leaf, listsOf(field), object, listsOf(object));
}

const sample = (arbitrary) => fc.sample(arbitrary, { seed: SEED, numRuns: COUNT });

/** The tag has no types, so a whole number is an integer wherever it is written in full. */
function meantByTag(type, value, dialect) {
  if (typeof value !== "number" || !Number.isInteger(value)) return type.mean(value);
  return Math.abs(value) < 1e21 || dialect === "smtlib" ? integer(value) : float(value);
}

function tagTrials(dialect, meanings) {
  const tag = sexpr.in(dialect);
  const typed = scalarsOf(meanings).map((type) => fc.tuple(fc.constant(type), type.values));
  return sample(fc.oneof(...typed)).map(([type, value], index) => {
    const meant = meantByTag(type, value, dialect);
    const isAlone = dialect === "smtlib" || index % 2 === 0;
    return {
      way: "the tag",
      write: () => print(isAlone ? tag`${value}` : tag`(${[value, value]})`, { dialect }),
      meant: meanings.describe(isAlone ? meant : [meant, meant]),
    };
  });
}

function rewritten(text, each, value, dialect) {
  const root = SList.parse(text, { dialect });
  return reprint(root, root.set(0, reencode(each, root.first(), value)));
}

/** Each value is written anew, and over the text of another value of its type. */
function codecTrials(dialect, meanings) {
  const cases = typesOf(dialect, meanings).chain((type) =>
    fc.tuple(fc.constant(type), type.values, type.values),
  );
  return sample(cases).flatMap(([type, value, old]) => {
    const named = codec.in(dialect, type.codec);
    const encode = (each) => print(named.encode(each), { dialect });
    const meant = meanings.describe(type.mean(value));
    const anew = { way: "codec.in", write: () => encode(value), meant };
    const { text } = attempt({ write: () => encode(old) });
    if (text === undefined) return [anew];
    const over = (way, each) => ({
      way,
      write: () => rewritten(text, each, value, dialect),
      meant,
    });
    return [anew, over("reencode with codec.in", named), over("reencode alone", type.codec)];
  });
}

/** The same values on every run. */
export function valueTrials(dialect) {
  return [tagTrials, codecTrials].flatMap((make) => make(dialect, MEANINGS[dialect]));
}
