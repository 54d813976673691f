import { describe, expect, it } from "vitest";
import { parseOne, print, reprint, SAtom, sexpr, SList } from "../../src/index.js";
import { language } from "../../src/language/index.js";
import { pattern, rewrite, rule } from "../../src/query/index.js";
import { thrownBy } from "../support/trees.js";

function matched(text, subject, options = {}) {
  const captures = pattern(text, options).match(parseOne(subject, { dialect: options.dialect }));
  return (
    captures &&
    Object.entries(captures)
      .map(([name, node]) => `${name}=${node}`)
      .join(" ")
  );
}

describe("groups", () => {
  it.each([
    ["(f (?each ?k ?v))", "(f a 1 b 2)", "k=(a b) v=(1 2)"],
    ["(f (?each ?k ?v))", "(f a 1 b)", undefined],
    ["((?each k ?v:number...))", "(k 1 2 k k 3)", "v=((1 2) () (3))"],
    ["((?each ?xs...))", "(a b)", "xs=((a) (b))"],
    ["((?each (?optional? a) (?optional? b)) c)", "(b a a b c)", ""],
    ["((?optional? ?a) ?b)", "(x)", "b=x"],
    ["((?optional? ?a ?b))", "(x)", undefined],
    ["(?items... (?optional? . ?tail))", "(a b . c)", "items=(a b) tail=c"],
    ["(?items... (?optional? . ?tail))", "(a b)", "items=(a b)"],
    ["((?unordered* z (?each ?k ?v)))", "(a z 1)", "k=(a) v=(1)"],
  ])("%s on %s", (text, subject, expected) => {
    expect(matched(text, subject)).toBe(expected);
  });

  it.each(["((?each))", "(?optional? a)", "((?optional? (?unordered* a)))"])(
    "refuses %s",
    (text) => {
      expect(thrownBy(() => pattern(text)).code).toBe("bad-pattern");
    },
  );

  it.each([
    "((?each (?each (?each ?_:a ...))) b)",
    "((?each (?optional? ?x:a) (?optional? ?y:a)) b)",
    `(${"(?optional? ?_:a) ".repeat(40)} ... b)`,
  ])("ask a guard a few times for each child in pattern %#", (text) => {
    let tests = 0;
    expect(
      matched(text, `(${"a ".repeat(1000)})`, { where: { a: () => ++tests } }),
    ).toBeUndefined();
    expect(tests).toBeLessThan(5000);
  });

  it.each([
    ["(f (?each ?k ?v))", "(g (?each ?v ?k))", "(f a 1 b 2)", "(g 1 a 2 b)"],
    ["(f (?optional? ?x))", "(g (?optional? is ?x))", "(f a)", "(g is a)"],
    ["(f (?optional? ?x))", "(g (?optional? is ?x))", "(f)", "(g)"],
    [
      "((?each ?k (?optional? ?v:number)))",
      "((?each (?k (?optional? ?v))))",
      "(a b 2 c)",
      "((a) (b 2) (c))",
    ],
    [
      "((?optional? x (?each (?k (?optional? ?v)))))",
      "((?optional? (?each ?k (?optional? ?v))))",
      "(x (a) (b 2))",
      "(a b 2)",
    ],
  ])("rewrite %s to %s", (from, to, subject, expected) => {
    expect(`${rule(from, to).apply(parseOne(subject))}`).toBe(expected);
  });

  it.each([
    ["?x", "only some branches"],
    ["((?each ?ys))", "only some branches"],
    ["((?optional? a))", "expected a capture inside"],
  ])("refuse the template %s", (template, reason) => {
    expect(() => rule("((?optional? ?x ?ys...))", template)).toThrow(reason);
  });
});

describe("groups in a form", () => {
  const Lang = language({
    Expr: {
      Num: "?n:number",
      Set: "(set (?each ?name:symbol ?value:Expr))",
      Fn: "(fn (?optional? returns ?type:symbol) ?first:Expr ?rest:Expr...)",
      For: "(for (?optional? step ?by:number) (?each (?x)) end)",
    },
  });

  it("give a pass the places of their parts", () => {
    const zero = Lang.pass(Lang, { after: { Num: () => sexpr`0` } });
    expect(`${zero(parseOne("(set a 1 b (fn returns t 2 3))"))}`).toBe(
      "(set a 0 b (fn returns t 0 0))",
    );
  });

  it.each([
    ["(set a 1 b)", "expected Expr, but the list ends"],
    ["(set a 1 (b) 2)", "expected a symbol, but found a list"],
    ["(for step x (a) end)", "expected a number, but found"],
  ])("explain %s", (text, reason) => {
    expect(() => Lang.check(parseOne(text))).toThrow(reason);
  });
});

describe("when", () => {
  const when = ({ x }) => `${x}` === "b";

  it.each([
    ["(?has* (?x))", "((a) (((b))))"],
    ["((?unordered* ?x ...))", "(a c b)"],
    ["((?or (?x ?_) (?_ ?x)) end)", "((a b) end)"],
  ])("seeks %s in other ways", (text, subject) => {
    expect(matched(text, subject, { when })).toBe("x=b");
  });

  it("holds for a rule whose pattern is an atom", () => {
    expect(rule("a", "b", { when: () => false }).apply(sexpr`a`)).toBeUndefined();
  });

  it("stops at maxSteps", () => {
    const options = { when: () => false, maxSteps: 10_000 };
    const run = () => matched("(?a... ?b... ?c... ?d...)", `(${"a ".repeat(100)})`, options);
    expect(thrownBy(run).code).toBe("too-many-steps");
  });
});

it("refuses a promise for an answer", () => {
  const later = () => Promise.resolve(false);
  for (const [name, run] of Object.entries({
    when: () => matched("?x", "a", { when: later }),
    "where.late": () => matched("(?x:late...)", "(a)", { where: { late: later } }),
    skip: () => [...pattern("a").findAll(sexpr`(a)`, { skip: later })],
  })) {
    expect(run).toThrow(new TypeError(`${name} must answer at once, but gave a promise`));
  }
});

it("takes nodes for patterns, templates and selectors", () => {
  const root = SList.parse("(f 1) (no (f 2))");
  const built = SList.of(SAtom.symbol("g"), SAtom.of("string", "a b"), SAtom.symbol("?x"));
  for (const template of [
    built,
    parseOne('(g "a b" ?x)'),
    parseOne("(g ; c\n ?x)").insert(1, built.get(1)),
    sexpr`(g "a b" ?x)`,
  ]) {
    const result = rewrite(root, rule(sexpr`(f ?x)`, template), {
      forms: true,
      skip: sexpr`(no ...)`,
    });
    expect(reprint(root, result)).toBe('(g "a b" 1) (no (f 2))');
    expect(print(result.first())).toBe('(g "a b" 1)');
  }
});

it("lets ( and [ match each other if asked", () => {
  const options = { dialect: "clojure", brackets: "any" };
  expect(matched("(let ([?x 1]))", "[let ((a 1))]", options)).toBe("x=a");
  expect(matched("(?x ?y)", "{a 1}", options)).toBeUndefined();
  expect(matched("(?x ... (not ?x) ...)", `(a ${"b ".repeat(20)} [not a] b)`, options)).toBe("x=a");
  expect(() => pattern("a", { brackets: "all" })).toThrow("brackets must be one of");
});
