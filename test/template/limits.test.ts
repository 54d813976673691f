import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { SexprError } from "../../src/index.js";
import { evaluateSexpyJson, evaluateSml } from "../../src/template/index.js";
import { BASE, LIBRARIES } from "../../src/template/sml/libraries.js";
import { SEXPY_JSON } from "../../src/template/sexpyjson/language.js";
import { binary } from "../support/command.js";
import { readCases } from "../support/files.js";
import { thrownBy } from "../support/trees.js";

describe("under a 256 MB heap", () => {
  const looping = (parameter, next, start) =>
    `(let () (define f (fn [${parameter}] ${next})) (f ${start}))`;

  const manyNames = Array.from({ length: 200 }, (_, n) => `(define d${n} 0)`).join("");

  it.each([
    ["sexpyjson", looping("x", "(f x)", 0), "maxSteps"],
    ["sexpyjson", looping("x", "[(f x)]", 0), "maxDepth"],
    ["sexpyjson", looping("x", "(f (concat x x))", '"é日"'), "maxSize"],
    ["sexpyjson", looping("x", "(f [x, x])", 0), "maxSize"],
    ["sexpyjson", looping("x", "(f (fn [] x))", 0), "maxSteps"],
    ["sexpyjson", looping("x", '[(f (concat x "日"))]', '""'), "maxSteps"],
    ["sml", "v: (let f () (f))", "maxSteps"],
    ["sml", "(define (f x) (+ 1 (f x))) v: (f 0)", "maxDepth"],
    ["sml", '(define (f x) (f {{@|x|@x}})) v: (f "ab")', "maxSize"],
    ["sml", "(define (f x) (f (append x x))) v: (f [1])", "max"],
    ["sml", "(define (f x k) (f (cons 1 x) (λ () k))) v: (f [] 0)", "maxSteps"],
    [
      "sml",
      `${manyNames} (define (f a b c d e g) (+ 1 (f a b c d e g))) v: (f 1 1 1 1 1 1)`,
      "max",
    ],
    ["sml", "v: (in-range 1e18)", "max"],
  ])("%s refuses runaway %#", (lang, text, limit) => {
    const args = ["--max-old-space-size=256", binary, "eval", "--lang", lang, "-e", text];
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^<expression 1>:1:\d+: .*\n1 \| /),
    ]);
    expect(stderr).toContain(limit);
  });
});

it("takes other limits", () => {
  const codeUnder = (limits) =>
    thrownBy(() => evaluateSexpyJson('[[(concat "ab" "c")]]', {}, limits)).code;
  expect([{ maxSteps: 5 }, { maxDepth: 2 }, { maxSize: 2 }].map(codeUnder)).toEqual([
    "too-many-steps",
    "too-deep",
    "too-large",
  ]);
});

it("charges for work that is quadratic in a text", () => {
  const accents = "\u0301".repeat(50_000) + "\u0323".repeat(50_000);
  expect(() => evaluateSexpyJson('(eq a "x")', { a: accents })).toThrow("maxSteps");
  const inputs = { a: "a".repeat(2 ** 20), b: `${"a".repeat(2 ** 13)}b${"a".repeat(2 ** 13)}` };
  const search = "(require racket) #:inputs (a b) v: (string-contains? a b)";
  expect(() => evaluateSml(search, inputs)).toThrow("maxSteps");
});

it("needs no stack for deep text", () => {
  const depth = 20_000;
  const nest = (open, core, close) => open.repeat(depth) + core + close.repeat(depth);
  expect(evaluateSexpyJson(`(len ${nest("[", "", "]")})`)).toBe(1);
  expect(evaluateSexpyJson(nest("(let (a 1) ", "a", ")"))).toBe(1);
  for (const [open, close] of [
    ["(let ([a 1]) ", ")"],
    ["(begin ", ")"],
    ["(car [", "])"],
    ["{{@(~a ", ")}}"],
    ["(let () (define (f) ", ") (f))"],
  ]) {
    expect(`${evaluateSml(`v: ${nest(open, "1", close)}`).v}`).toBe("1");
  }
});

describe.each([
  [
    "sexpyjson",
    evaluateSexpyJson,
    [...SEXPY_JSON.builtins.keys()],
    ["[1, 2]", '{"a": 1}', "null", "true"],
    String,
  ],
  [
    "sml",
    evaluateSml,
    [...BASE.keys(), ...LIBRARIES.get("racket").keys()],
    ["[1 2]", "{a: 1}", "1/2", "'s", "#f", "+inf.0", "+nan.0"],
    (call) => `(require racket) v: ${call}`,
  ],
])("%s gives a value or a SexprError", (name, evaluate, builtins, literals, toDocument) => {
  const check = (text) => {
    try {
      evaluate(text, { n: 1 }, { maxSteps: 20_000 });
    } catch (error) {
      expect(error).toBeInstanceOf(SexprError);
      expect(error.location.line()).toBeGreaterThan(0);
    }
  };
  const runs = { numRuns: 20 * fc.readConfigureGlobal().numRuns };

  it("for damaged text", () => {
    const noise = fc.string({
      unit: fc.constantFrom(..."()[]{}@|;#:,.'\"\\ \n-1a😀"),
      maxLength: 3,
    });
    const samples = fc.constantFrom(...readCases(`${name}.jsonl`).map(({ source }) => source));
    const edits = fc.array(fc.tuple(fc.nat(400), fc.nat(6), noise), { minLength: 1, maxLength: 3 });
    const damage = (text, [at, cut, added]) => {
      const start = at % (text.length + 1);
      return text.slice(0, start) + added + text.slice(start + cut);
    };
    fc.assert(
      fc.property(samples, edits, (text, all) => check(all.reduce(damage, text))),
      runs,
    );
  });

  it("for any builtin on any arguments", () => {
    const heads = fc.constantFrom(
      ...builtins,
      "let",
      "let*",
      "cond",
      "case",
      "lambda",
      "for/list",
      "define",
    );
    const { call } = fc.letrec((tie) => ({
      argument: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom("0", "2", "-1", "2.5", "1e300", '""', '"a~a"', "[]", ...literals),
        heads,
        tie("call"),
      ),
      call: fc
        .tuple(heads, fc.array(tie("argument"), { maxLength: 3 }))
        .map((parts) => `(${parts.flat().join(" ")})`),
    }));
    fc.assert(fc.property(call.map(toDocument), check), runs);
  });
});

it.each([
  [evaluateSexpyJson, "[1]", [1]],
  [evaluateSml, "a: 1", { a: 1 }],
])("refuses a long text, unless the limit is raised %#", (evaluate, start, value) => {
  const text = start.padEnd(4 * 2 ** 20 + 1);
  expect(thrownBy(() => evaluate(text)).code).toBe("too-long");
  expect(evaluate(text, {}, { maxLength: Infinity })).toEqual(value);
});
