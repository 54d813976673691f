import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SexprError } from "../../src/index.js";
import { evaluateSexpyJson as evaluate } from "../../src/template/index.js";
import { SEXPY_JSON } from "../../src/template/sexpyjson/language.js";
import { readCases } from "../support/files.js";
import { thrownBy } from "../support/trees.js";

/** What we chose for each of the original's accidents. */
const QUIRKS = {
  "quirk-escapes-not-decoded": { error: true },
  "quirk-minus-does-not-negate": { expect: -8 },
  "quirk-sign-in-head": { expect: [7, 3] },
  "quirk-eq-integer-double": { expect: true },
  "quirk-eq-dict": { expect: true },
  "quirk-comparison-stops-before-bad-type": { expect: false },
  "quirk-error-space-after-open": { expect: 3 },
  "quirk-error-space-after-last-symbol": { expect: 1 },
  "quirk-error-blank-array": { expect: [] },
  "quirk-error-blank-object": { expect: {} },
  "quirk-error-plus-exponent": { expect: 100 },
  "quirk-error-keyword-prefix": { expect: [1] },
  "quirk-error-crlf": { expect: [1, 2] },
};

it.each(readCases("sexpyjson.jsonl"))("$name", (example) => {
  const outcome = example.name.startsWith("quirk-") ? QUIRKS[example.name] : example;
  const run = () => evaluate(example.source, example.inputs);
  if (!outcome.error) return expect(run()).toStrictEqual(outcome.expect);
  const error = thrownBy(run);
  expect(error).toBeInstanceOf(SexprError);
  expect(error.location.excerpt()).toContain("^");
});

it("has all 43 builtins", () => expect(SEXPY_JSON.builtins.size).toBe(43));

it("evaluates any JSON, however spaced, to itself", () => {
  const blanks = fc.infiniteStream(fc.constantFrom("", "", " ", "\t", "\n", "\r\n", "\r"));
  const oddities = fc.constantFrom(
    "-0",
    "1E+2",
    "1e400",
    "9223372036854775808",
    '"\\/\\ud800"',
    '{"a":1,"a":2}',
    '{"__proto__":1}',
  );
  const texts = fc.oneof(fc.json({ stringUnit: "binary" }), oddities);
  fc.assert(
    fc.property(texts, blanks, (json, blanks) => {
      const spaced = json.replace(/"(?:[^"\\]|\\.)*"|[[\]{},:]|[^[\]{},:"]+/gs, (token) => {
        return blanks.next().value + token + blanks.next().value;
      });
      expect(evaluate(spaced)).toStrictEqual(JSON.parse(json));
    }),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
});

it.each([
  ['["a\\nb", (len "\\"")]', ["a\nb", 1]],
  ["[(% -7 2), (% 7.5 2), (- 0.5), (int 9e15)]", [-1, 1.5, -0.5, 9e15]],
  ['[(len "e\\u0301👩‍👩‍👧\\r\\n"), (eq "e\\u0301" "é"), (sub {"é": 1} "e\\u0301")]', [3, true, 1]],
  [`(len "${"🇫🇷e\u0301x".repeat(500)}")`, 1500],
  ['(map (fna (if (eq $0 "a") "b" $0)) "cat")', "cbt"],
  ['[(sub? {"a": null} "a" "b"), (sub (as-dict {"k": 1, "k": 2}) "k")]', [null, 2]],
  ["[true# c\n, null#]\n]", [true, null]],
  ["((fna ((fna [$0, $1]) 1)) 2 3)", [1, 3]],
  ["(let (a#b 1 # note\n) a#b)", 1],
  ["(let (x 1) (map (dynfn [y] (+ x y)) [1]))", [2]],
  ["(let () (define n (is-null n)) n)", true],
])("evaluates example %#", (text, expected) => {
  expect(evaluate(text)).toStrictEqual(expected);
});

it.each([
  ["[1,\n (+ 9223372036854775807 1)]", "2:2: +: the result does not fit"],
  ["(/ -9223372036854775808 -1)", "does not fit"],
  ["(- -9223372036854775808)", "does not fit"],
  ["(int 1e19)", "does not fit"],
  ["(int (/ 0.0 0))", "NaN is no integer"],
  ["(concat (+ 1 2) (+ 3 4))", "1:1: concat: expected a list, but got an integer"],
  ["(if 1 2 3)", "1:5: expected a boolean"],
  ["[1, (fn [] 1)]", "1:5: expected data"],
  ["[a.b]", "1:3: a name cannot hold"],
  ["(+ 1, 2)", "1:5: expected a value, but found ,"],
])("locates the fault in %j", (text, message) => {
  expect(() => evaluate(text)).toThrow(message);
});

describe("the host", () => {
  it("gives functions that get and return plain values", () => {
    const inputs = {
      pair: (a, b) => ({ a, b }),
      nothing: () => undefined,
      tools: { twice: (n) => 2 * n },
    };
    const text = '[(sub (pair [1] 2.5) "a"), (nothing), (map (sub tools "twice") [4])]';
    expect(evaluate(text, inputs)).toStrictEqual([[1], null, [8]]);
  });

  it("keeps its exception as the cause", () => {
    const cause = new Error("no network");
    const fetch = () => {
      throw cause;
    };
    const error = thrownBy(() => evaluate("[(fetch)]", { fetch }, { source: "t" }));
    expect([error.cause, error.message.split("\n")[0]]).toEqual([
      cause,
      "t:1:2: fetch failed: no network",
    ]);
  });

  it("shows nothing but its inputs' own data", () => {
    const text = `[(has-name "constructor"), (has-name "process"), (sub o "constructor"),
      (sub o "__proto__"), (merge o {"__proto__": {"x": 1}})]`;
    expect(JSON.stringify(evaluate(text, { o: {} }))).toBe(
      '[false,false,null,null,{"__proto__":{"x":1}}]',
    );
    const cycle = {};
    cycle.self = cycle;
    expect(() => evaluate("[d]", { d: new Date() })).toThrow(
      "1:2: d holds an object that is not plain data",
    );
    expect(() => evaluate("c", { c: cycle })).toThrow("c contains itself");
    expect(() => evaluate("(f len)", { f: String })).toThrow("expected data");
  });
});
