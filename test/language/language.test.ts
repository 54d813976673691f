import { describe, expect, it } from "vitest";
import { metaKey, parseOne, SAtom, sexpr } from "../../src/index.js";
import { language } from "../../src/language/index.js";

const read = (text) => parseOne(text, { dialect: "scheme" });
const Source = language(
  {
    Expr: {
      Num: "?value:number",
      Var: "?name:identifier",
      Quote: "(quote ?datum)",
      When: "(when ?test:Expr ?body:Expr)",
      If: "(if ?test:Expr ?yes:Expr ?no:Expr)",
      Let: "(let ((?each (?names:identifier ?values:Expr))) ?body:Expr)",
      Body: "(body ?definitions:Definition... ?steps:Expr...)",
      Call: "(?callee:Expr ?args:Expr...)",
    },
    Definition: { Define: "(define ?name:identifier ?value:Expr)" },
  },
  { dialect: "scheme" },
);
const Core = Source.extend({ Expr: { When: null } });
const desugar = Source.pass(Core, {
  after: { When: ({ test, body }) => sexpr`(if ${test} ${body} 0)` },
});

function faultOf(action) {
  try {
    action();
  } catch (error) {
    return `${error.code} ${error.location.column()}: ${error.reason}`;
  }
  return "no fault";
}

describe("check", () => {
  it.each([
    ["(if a)", "6: expected Expr, but the list ends (in the form If)"],
    ["(if a b c d)", "11: expected the end of the list, but found d (in the form If)"],
    ['(f (if a "s" c))', '10: expected Expr, but found "s" (in the form If)'],
    ["(let ((1 2)) x)", "8: expected an identifier, but found 1 (in the form Let)"],
    ["(let (x) x)", "7: expected a list, but found x (in the form Let)"],
    ["(f #t (g (h #f)))", "13: expected Expr, but found #f (in the form Call)"],
    [
      "(f (define x 1))",
      "4: expected Expr, but found the form Define (in the form Call). The word define is reserved by Definition, so it starts no call; to allow that, give Expr a form that starts with define",
    ],
    ["(when a b)", "1: expected Expr, but found the form When, which this language lacks"],
    [
      "(body (define a 1) (define b) b)",
      "29: expected Expr, but the list ends (in the form Define)",
    ],
    [
      "(let ([a 1]) a)",
      '7: expected a list, but found a list in [ (in the form Let). To allow [ for (, give the option brackets: "any"',
    ],
    ["()", "1: expected Expr, but found an empty list"],
  ])("says what is wrong with %s", (text, expected) => {
    expect(faultOf(() => Core.check(read(text)))).toBe(`mismatch ${expected}`);
  });

  it.each([
    ["(fn (a 1))", "8: expected an identifier, but found 1 (in the form Fn)"],
    ["(fn 1)", "5: expected an identifier or a list, but found 1 (in the form Fn)"],
    [
      "(pad (at) x (at))",
      "13: expected no more elements, but found a list that starts with at (in the form Pad)",
    ],
    ["(pad x)", "7: expected a list that starts with at, but the list ends (in the form Pad)"],
    ["(set 1 k a)", "10: expected a number, but found a (in the form Set)"],
  ])("looks into the choices of a form for %s", (text, expected) => {
    const Choices = language({
      Item: {
        Fn: "(fn (?or ?rest:identifier (?names:identifier...)))",
        Pad: "(pad (?unordered* (at) ?name:identifier))",
        Set: "(set (?unordered* k ?values:number...))",
      },
    });
    expect(faultOf(() => Choices.check(read(text)))).toBe(`mismatch ${expected}`);
  });

  it("gives the node, and names the node at fault", () => {
    const node = read("(define x #t)");
    expect(Core.check(node.get(1))).toBe(node.get(1));
    expect(() => Core.check(node, "Definition")).toThrow(
      expect.objectContaining({ node: node.last() }),
    );
    expect(() => Core.check(node, "Nope")).toThrow("category must be one of Expr, Definition");
  });

  it("looks at a shared subtree once", () => {
    let tree = sexpr`x`;
    for (let level = 0; level < 45; level++) tree = sexpr`(f ${tree} ${tree})`;
    expect(Core.check(tree)).toBe(tree);
  });
});

describe("match", () => {
  const shown = (match) => match && JSON.stringify(match);

  it("gives runs as arrays, and lets categories part two runs", () => {
    expect(Core.match(read("(let ((a 1) (b 2)) a)")).parts.names.map(String)).toEqual(["a", "b"]);
    expect(shown(Core.match(read("(body (define a 1) a b)")))).toBe(
      '{"form":"Body","parts":{"definitions":["(define a 1)"],"steps":["a","b"]}}',
    );
    expect(Core.match(read("(f (if))"))).toBeUndefined();
  });

  it("takes the first form that fits at every depth, and judges each node once", () => {
    let calls = 0;
    const isSimple = (node) => ++calls && node.isAtom();
    const Normal = language(
      {
        Expr: {
          Simple: "?value:Value",
          Fast: "(+ ?_:Value ?b:Value)",
          Slow: "(+ ?a:Expr ?b:Expr)",
        },
        Value: { Atom: "?atom:simple", Thunk: "(thunk ?body:Expr)" },
      },
      { where: { simple: isSimple } },
    );
    expect(shown(Normal.match(read("(+ a (thunk b))")))).toBe(
      '{"form":"Fast","parts":{"b":"(thunk b)"}}',
    );
    expect(Normal.match(read("(thunk (+ a b))")).form).toBe("Simple");
    calls = 0;
    const deep = read(`${"(+ a ".repeat(1000)}b${")".repeat(1000)}`);
    expect([...deep.nodes()].filter((node) => Normal.match(node)?.form === "Slow")).toHaveLength(
      999,
    );
    expect(calls).toBeLessThanOrEqual(2 * deep.treeSize());
  });
});

describe("a form's word", () => {
  const Words = language(
    {
      Expr: {
        Var: "?name:identifier",
        List: "(list ?items:Expr...)",
        Jump: "(?or (break) (continue))",
        Let: "(let ?binding:Binding)",
        Vector: "[?items:Expr...]",
        Call: "(?callee:identifier ?args:Expr...)",
      },
      Binding: { Bind: "(?name:identifier ?value:Expr)" },
    },
    { where: { primitive: (node) => `${node}` === "list" } },
  );
  const formOf = (language, text) => language.match(read(text))?.form;

  it("counts only after the form's own opener, and is a name in another category", () => {
    expect(formOf(Words, "[list a]")).toBe("Vector");
    expect(formOf(Words, "(let (list a))")).toBe("Let");
  });

  it("may be in each branch of an ?or", () => {
    expect([formOf(Words, "(break)"), formOf(Words, "(break a)")]).toEqual(["Jump", undefined]);
  });

  it("starts no call once its form is removed, unless a guard asks for it", () => {
    expect(formOf(Words.extend({ Expr: { List: null } }), "(list a)")).toBeUndefined();
    const Primitive = "(?operator:primitive ?args:Expr...)";
    expect(formOf(Words.extend({ Expr: { List: null, Primitive } }), "(list a)")).toBe("Primitive");
  });
});

describe("a grammar", () => {
  it.each([
    [{ E: { A: "(a ?x:Exp)" } }, "<A>:1:4: expected one of the guards"],
    [{ E: { A: "a" }, F: { A: "b" } }, "the form A is in both E and F"],
    [{ E: { A: "(a ?x:E ?x:E)" } }, "the part ?x is named twice"],
    [{ E: { A: "?x:F" }, F: { B: "(?or b ?y:E)" } }, "the category E starts with itself"],
    [{ E: { A: "(a (?and ?x:E (b ?y:E)))" } }, "cannot hold or be another"],
    [{ E: { A: "(?has* ?x:E)" } }, "cannot stand inside ?has*"],
    [{ E: { A: "(a ?__proto__)" } }, "cannot be called __proto__"],
    [{ E: { A: null } }, "E has no form A to remove"],
    [{ list: { A: "a" } }, "the name of a guard"],
    [{}, "at least one category"],
  ])("is refused: %j", (grammar, reason) => {
    expect(() => language(grammar)).toThrow(reason);
  });
});

describe("pass", () => {
  it("shares what did not change, and leaves binders and data alone", () => {
    const upper = Core.pass(Core, {
      after: { Var: ({ name }) => SAtom.symbol(`${name}`.toUpperCase()) },
    });
    const x = sexpr`x`;
    const tree = sexpr`(let ((${x} ${x})) (1 '${x}))`;
    expect(`${upper(tree)}`).toBe("(let ((x X)) (1 (quote x)))");
    expect(upper(tree).last()).toBe(tree.last());
    expect(desugar(tree)).toBe(tree);
  });

  it("rebuilds the children of an ?unordered* where they stand", () => {
    const Pad = language({
      Item: { Pad: "(pad (?unordered* (at ?x:Item) ?rest:Item...))", Num: "?n:number" },
    });
    const double = Pad.pass(Pad, { after: { Num: ({ n }) => sexpr`${2 * n.asNumber()}` } });
    expect(`${double(read("(pad 1 (at 2) 3)"))}`).toBe("(pad 2 (at 4) 6)");
  });

  it("gives a result the location and the annotations of its node", () => {
    const KEY = metaKey("key");
    const tree = read("(f (when a b))");
    const result = desugar(tree.set(1, tree.last().withMeta(KEY, 1))).last();
    expect([`${result}`, result.location().column(), result.meta(KEY)]).toEqual([
      "(if a b 0)",
      4,
      1,
    ]);
    expect([result.last().location().column(), result.get(1).location().column()]).toEqual([4, 10]);
  });

  it("names the handler whose output is at fault", () => {
    const after = { When: ({ test, body }) => sexpr`(if ${test} ${body})`, Call: () => undefined };
    expect(faultOf(() => Source.pass(Core, { after })(read("(f (when a b))")))).toBe(
      "mismatch 13: the handler When gave a faulty output: expected Expr, but the list ends (in the form If)",
    );
    expect(`${Source.pass(Core, { after, check: false })(read("(when a b)"))}`).toBe("(if a b)");
  });

  it("blames the handler that put a good node in a bad place", () => {
    const after = { Num: () => sexpr`7`, When: ({ test }) => sexpr`(body (define ${test} 1) 2)` };
    expect(faultOf(() => Source.pass(Core, { after })(read("(when 1 2)")))).toContain(
      "the handler When",
    );
  });

  it.each([
    [{}, "the form When needs a handler"],
    [{ after: { When() {}, Whne() {} } }, "after.Whne is no form of this language"],
    [{ after: { When() {} }, around: { *When() {} } }, "in both after and around"],
    [{ around: { When: () => 1 } }, "around.When must be a generator function"],
    [
      {
        around: {
          *When({ test }, { visit }) {
            return yield visit(test);
          },
        },
      },
      "must use yield*",
    ],
    [
      { before: {} },
      'must be one of after, around, context, check, shared, reserveWords, but got "before"',
    ],
    [{ after: { When: () => "if" } }, "the result of When must be"],
  ])("refuses faulty handlers: %#", (options, reason) => {
    expect(() => Source.pass(Core, options)(read("(when a b)"))).toThrow(reason);
  });

  it("raises the error of a visit in the handler that asked for it", () => {
    const left = [];
    const recover = Source.pass(Source, {
      after: { Var: ({ name }) => name.asList() },
      around: {
        *When({ test, body }, { node, visit }) {
          try {
            return yield* visit(test);
          } catch {
            return yield* visit(body);
          } finally {
            left.push(node.location().column());
          }
        },
      },
    });
    expect(`${recover(read("(f (when (when (g) x) 1))").set(0, sexpr`0`))}`).toBe("(0 1)");
    expect(left).toEqual([10, 4]);
    expect(() => recover(read("(when a b)"))).toThrow("expected a list");
  });

  it("blames the handler that visits a faulty node of its own making", () => {
    const around = {
      *When({ test }, { visit }) {
        return yield* visit(sexpr`(if ${test})`);
      },
    };
    expect(faultOf(() => Source.pass(Core, { around })(read("(f (when a b))")))).toBe(
      "mismatch 4: the handler When visited a faulty node: expected Expr, but the list ends (in the form If)",
    );
  });

  it("takes any depth with around", { tags: "huge" }, () => {
    const depth = 100_000;
    const count = Core.pass(Core, {
      context: 0,
      after: { Var: (_, { context }) => sexpr`${context}` },
      around: {
        *Let({ body }, { context, visit }) {
          return yield* visit(body, context + 1);
        },
      },
    });
    expect(`${count(read(`${"(let () ".repeat(depth)}x${")".repeat(depth)}`))}`).toBe("100000");
  });
});

it("fold computes a value, and visits only what a handler asks for", () => {
  const Lazy = language({
    Expr: {
      Num: "?n:number",
      Div: "(/ ?a:Expr ?b:Expr)",
      Table: "(table (?each (?cells:Expr...)))",
      Or: "(or ?a:Expr ?b:Expr)",
    },
  });
  const evaluate = Lazy.fold({
    after: {
      Num: ({ n }) => n.asNumber(),
      Div: () => expect.unreachable(),
      Table: ({ cells }) => cells,
    },
    around: {
      *Or({ a, b }, { visit }) {
        return (yield* visit(a)) || (yield* visit([[b]]));
      },
    },
  });
  expect(evaluate(read("(table (1 (or 2 (/ 1 0))) () ((or 0 3)))"))).toEqual([[1, 2], [], [[[3]]]]);
  expect(() => Lazy.fold({ after: { Num: () => 1 } })).toThrow("the form Div needs a handler");
});
