// What passes and folds can be asked besides their handlers, and what an extension can change.
import { describe, expect, it } from "vitest";
import { metaKey, parseOne, SAtom, sexpr, SList } from "../../src/index.js";
import { language } from "../../src/language/index.js";

const Imp = language({
  Stmt: {
    Block: "(do ?steps:Stmt...)",
    While: "(while ?test:Expr ?body:Stmt)",
    Eval: "?value:Expr",
  },
  Expr: {
    Num: "?value:number",
    Var: "?name:identifier",
    The: "(the ?type:Type ?value:Expr)",
    Twice: "(twice ?value:Expr)",
    Call: "(?callee:Expr ?args:Expr...)",
  },
  Type: { Named: "?name:identifier", List: "(list ?item:Type)" },
});
const run = (options, text) => `${Imp.pass(Imp, options)(parseOne(text))}`;
const deep = (core) => `${"(while a ".repeat(100)}${core}${")".repeat(100)}`;

describe("an array as a result", () => {
  const Twice = ({ value }) => [value, value];

  it.each([(text) => text, deep])(
    "is spliced into a run, also through another category",
    (wrap) => {
      const lengths = [];
      const after = { Twice, Num: () => [], Block: ({ steps }) => void lengths.push(steps.length) };
      expect(run({ after }, wrap("(do (twice a) 1 (f (twice b)))"))).toBe(wrap("(do a a (f b b))"));
      expect(lengths).toEqual([3]);
    },
  );

  it("is spliced into the results of a visit", () => {
    const around = {
      *Block({ steps }, { visit }) {
        return Imp.make.Block({ steps: (yield* visit(steps)).toReversed() });
      },
    };
    expect(run({ after: { Twice }, around }, "(do (twice a) b)")).toBe("(do b a a)");
  });

  it.each([
    [
      "(while (twice a) b)",
      "<input>:1:8: a handler gave 2 nodes for this one, but the part test takes",
    ],
    ["(while a (twice b))", "the part body takes exactly one"],
    ["(twice a)", "the root takes exactly one"],
  ])("is refused in %s", (text, reason) => {
    expect(() => run({ after: { Twice } }, text)).toThrow(reason);
  });

  it("gives each node the location, and the first the annotations", () => {
    const KEY = metaKey("key");
    const tree = parseOne("(do (twice a))");
    const pass = Imp.pass(Imp, { after: { Twice: () => [sexpr`(f)`, sexpr`(g)`] } });
    const steps = pass(tree.set(1, tree.last().withMeta(KEY, 1)))
      .tail()
      .toArray();
    expect(steps.map((step) => [step.location().column(), step.meta(KEY)])).toEqual([
      [5, 1],
      [5, undefined],
    ]);
  });
});

describe("visit", () => {
  it("tells two parts apart that one object fills", () => {
    const a = sexpr`a`;
    const show = Imp.fold({
      after: { Named: () => "type", Var: () => "variable" },
      around: {
        *The({ type, value }, { visit }) {
          return [yield* visit(type), yield* visit(value)];
        },
      },
      otherwise: ([only]) => only,
    });
    expect(show(sexpr`(the ${a} ${a})`)).toEqual(["type", "variable"]);
  });

  it("is an error without yield*", () => {
    // eslint-disable-next-line require-yield -- that is the fault
    const Twice = function* ({ value }, { visit }) {
      visit(value);
    };
    expect(() => run({ around: { Twice } }, "(twice a)")).toThrow("around.Twice must use yield*");
  });

  it("needs no stack for a chain of nodes that handlers make", () => {
    const around = {
      *Twice({ value }, { visit }) {
        const left = value.asNumber();
        return left === 0 ? value : yield* visit(sexpr`(twice ${left - 1})`);
      },
    };
    expect(run({ around }, "(twice 20000)")).toBe("0");
  });
});

it("a pass keeps a location that its handler set, and a later pass need not", () => {
  const [definition, use] = SList.parse("(g 1)\n(f (twice a))");
  const linesAfter = (Twice) => Imp.pass(Imp, { after: { Twice } })(use).last();
  const inlined = linesAfter(() => sexpr`(h 2)`.withLocation(definition.location()));
  expect([inlined, inlined.last()].map((node) => node.location().line())).toEqual([1, 1]);
  expect(
    linesAfter(() => definition)
      .location()
      .line(),
  ).toBe(2);
  expect(
    linesAfter(() => inlined)
      .location()
      .line(),
  ).toBe(2);
});

it("from runs on any category, with a context of its own", () => {
  const suffix = Imp.pass(Imp, {
    context: "0",
    after: { Named: ({ name }, { context }) => SAtom.symbol(name.content() + context) },
  });
  const type = parseOne("(list a)");
  expect(`${suffix.from(type, { category: "Type" })}`).toBe("(list a0)");
  expect(`${suffix.from(type, { category: "Type", context: "1" })}`).toBe("(list a1)");
  expect(() => suffix(type)).toThrow("The word list is reserved by Type");
});

it("otherwise gets the results for the parts with a category", () => {
  const names = Imp.foldByCategory({
    after: { Var: ({ name }) => [name.content()] },
    otherwise: (results) => results.flat(),
  });
  expect(names(parseOne(deep("(f (the t x) 1 y)"))).slice(-4)).toEqual(["a", "f", "x", "y"]);
});

it("with shared, an object is handled once for each context", () => {
  let tree = parseOne("x");
  for (let level = 0; level < 80; level++) tree = sexpr`(f ${tree} ${tree})`;
  const options = { shared: true, after: { Var: ({ name }) => sexpr`(${name})` } };
  const result = Imp.pass(Imp, options)(tree);
  expect(result.get(1)).toBe(result.get(2));
  const height = Imp.fold({ shared: true, otherwise: (results) => 1 + Math.max(0, ...results) });
  expect(height(tree)).toBe(82);
});

it("without check, a fold looks only at what it visits", () => {
  const around = {
    *Twice(_, { visit }) {
      return yield* visit([]);
    },
  };
  const options = { around, otherwise: ([only]) => only };
  const tree = parseOne('(twice "faulty")');
  expect(Imp.fold({ ...options, check: false })(tree)).toEqual([]);
  expect(() => Imp.fold(options)(tree)).toThrow("expected Expr");
});

it("with reserveWords, a form of the source that is left over is no call", () => {
  const Source = language({ E: { Var: "?name:identifier", When: "(when ?test:E)" } });
  const Calls = language({ E: { Var: "?name:identifier", Call: "(?callee:E ?args:E...)" } });
  const after = { When: () => undefined };
  const tree = parseOne("(when a)");
  expect(Source.pass(Calls, { after })(tree)).toBe(tree);
  expect(() => Source.pass(Calls, { after, reserveWords: true })(tree)).toThrow(
    "the handler When gave a faulty output: expected E, but found the form When, which this language lacks",
  );
});

describe("extend", () => {
  const formOf = (L, text, category = "Expr") => L.match(parseOne(text), category)?.form;

  it.each([
    ["none", "none", "a"],
    ["(?or yes no)", "no", "a"],
    ["(?f:Expr ?x:Expr)", "(f 1)", "(f 1 2)"],
    ["(?f:identifier 0 ?rest:number...)", "(f 0 1)", "(f 1)"],
    ["(twice 0)", "(twice 0)", "(twice 1)"],
  ])("tries %s before the form that would hide it", (pattern, own, other) => {
    const Next = Imp.extend({ Expr: { New: pattern } }).extend({});
    expect([formOf(Next, own), formOf(Next, other)]).toEqual(["New", formOf(Imp, other)]);
  });

  it("leaves a form last that takes more than the older ones", () => {
    const Next = Imp.extend({ Expr: { Any: "?any:atom" } });
    expect(["a", "1", '"s"'].map((text) => formOf(Next, text))).toEqual(["Var", "Num", "Any"]);
  });

  it("removes a category, whose forms need no handlers and whose words are free", () => {
    const Untyped = Imp.extend({ Type: null, Expr: { The: null } });
    const erase = Imp.pass(Untyped, { after: { The: ({ value }) => value } });
    expect(`${erase(parseOne("(the (list t) x)"))}`).toBe("x");
    expect(formOf(Untyped, "(list a b)")).toBe("Call");
    expect(() => Imp.extend({ Type: null })).toThrow("but found Type");
    expect(() => Imp.extend({ Typo: null })).toThrow("there is no category Typo to remove");
  });

  it("takes more guards, another start, a condition and a pattern as a node", () => {
    const Next = Imp.extend(
      { Type: { Row: sexpr`(row ?a:short ?b:short)` } },
      {
        where: { short: (node) => `${node}`.length === 1 },
        when: { Row: ({ a, b }) => !a.equals(b) },
        start: "Type",
      },
    );
    expect(Next.match(parseOne("(row x y)")).form).toBe("Row");
    const Wider = Next.extend({ Type: { Row: "(row ?a ?b)" } });
    expect(Wider.match(parseOne("(row x x)"))).toBeUndefined();
    expect(() => Next.check(parseOne("(row x yy)"))).toThrow("expected short");
    expect(() => Next.check(parseOne("(row x x)"))).toThrow("condition (in the form Row)");
  });
});

it("with any brackets, ( and [ match each other, and a pass keeps them", () => {
  const L = language(
    {
      E: { Num: "?n:number", Let: "(let ((?each [?names ?values:E])) ?body:E)", Call: "(?f:E...)" },
    },
    { brackets: "any" },
  );
  const zero = L.pass(L, { after: { Num: () => sexpr`0` } });
  expect(`${zero(parseOne("[let ([a 1] (b 2)) [3]]"))}`).toBe("[let ([a 0] (b 0)) [0]]");
  expect(() => L.check(parseOne("[let (a) 1]"))).toThrow(
    "expected a list, but found a (in the form Let)",
  );
  expect(L.match(parseOne("{1}"))).toBeUndefined();
});

it("calls a misplaced form by its name, and not a faulty call of a primitive", () => {
  const L = language(
    { E: { Prim: "(?op:prim ?a)" }, D: { Define: "(define ?name)" } },
    { where: { prim: (node) => `${node}` === "not" } },
  );
  expect(() => L.check(parseOne("(define x)"))).toThrow("expected E, but found the form Define");
});
