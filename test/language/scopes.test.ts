import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { metaKey, parseOne, print, SAtom, sexpr } from "../../src/index.js";
import { language } from "../../src/language/index.js";

const bindings = "((?each (?names:identifier ?values:Expr)))";
const L = language({
  Expr: {
    Num: "?value:number",
    Var: "?name:identifier",
    Quote: "(quote ?datum)",
    Set: "(set ?name:identifier ?value:Expr)",
    Lambda: "(fn (?params:identifier...) ?body:Expr)",
    Let: `(let ${bindings} ?body:Expr)`,
    LetStar: `(let* ${bindings} ?body:Expr)`,
    Letrec: `(letrec ${bindings} ?body:Expr)`,
    Loop: "(loop (?optional? ?label:identifier) ?body:Expr)",
    Match: "(match ?value:Expr ?pattern:Pattern ?body:Expr)",
    Body: "(body ?defs:Def... ?main:Expr)",
    Call: "(?callee:Expr ?args:Expr...)",
  },
  Pattern: { Name: "?name:identifier", Pair: "(pair ?left:Pattern ?right:Pattern)" },
  Def: { Define: "(define (?name:identifier ?params:identifier...) ?body:Expr)" },
});
const declaration = {
  Var: { uses: "name" },
  Set: { uses: "name" },
  Lambda: { binds: { params: ["body"] } },
  Let: { binds: { names: ["body"] } },
  LetStar: { binds: { names: ["body"] }, inTurn: { names: "values" } },
  Letrec: { binds: { names: ["values", "body"] } },
  Loop: { binds: { label: "body" } },
  Match: { binds: { pattern: ["body"] } },
  Name: { declares: "name" },
  Define: { declares: "name", binds: { params: ["body"] } },
  Body: { binds: { defs: ["defs", "main"] } },
};
const scopes = L.scopes(declaration);
const free = (tree, category) => scopes.free(tree, category).join(" ");

it.each([
  ["(f (fn (x) (x y f)) x 'z)", "f y x", "(f (fn (x_1) (x_1 y f)) x (quote z))"],
  ["(let ((x x) (y x)) (x y))", "x", "(let ((x_1 x) (y_2 x)) (x_1 y_2))"],
  ["(let* ((x y) (y x) (x x)) x)", "y", "(let* ((x_1 y) (y_2 x_1) (x_3 x_1)) x_3)"],
  ["(letrec ((f g) (g h)) (set f g))", "h", "(letrec ((f_1 g_2) (g_2 h)) (set f_1 g_2))"],
  ["(fn (x x) (x x_1))", "x_1", "(fn (x_2 x_3) (x_3 x_1))"],
  ["(loop k (loop (k j)))", "j", "(loop k_1 (loop (k_1 j)))"],
  ["(match a (pair a (pair b c)) (a c))", "a", "(match a (pair a_1 (pair b_2 c_3)) (a_1 c_3))"],
  [
    "(body (define (f x) (g x)) (define (g) x) f)",
    "x",
    "(body (define (f_1 x_2) (g_3 x_2)) (define (g_3) x) f_1)",
  ],
])("in %s, the free names are %s", (text, names, renamed) => {
  expect(free(parseOne(text))).toBe(names);
  expect(`${scopes.rename(parseOne(text))}`).toBe(renamed);
});

it("resolves by place, where one object is both a binder and a use", () => {
  const x = sexpr`x`;
  const pairs = scopes.resolve(sexpr`(let ((${x} ${x})) (loop ${x} (set ${x} ${x})))`);
  expect(pairs.map(({ use, binder }) => `${use.path()} by ${binder?.path()}`)).toEqual([
    "1,0,1 by undefined",
    "2,2,1 by 2,1",
    "2,2,2 by 2,1",
  ]);
});

it("leaves a name alone that is declared for the outside", () => {
  const define = parseOne("(define (f x) (f x))");
  expect([`${scopes.rename(define, undefined, "Def")}`, free(define, "Def")]).toEqual([
    "(define (f x_1) (f x_1))",
    "f",
  ]);
});

describe("rename", () => {
  it("keeps locations and annotations, and asks for names in the order of the text", () => {
    const TYPE = metaKey("type");
    const tree = parseOne("(fn (a b) b)");
    const typed = tree.set(2, tree.last().withMeta(TYPE, "int"));
    const renamed = scopes.rename(typed, (name, binder) => `${name}${binder.index()}`);
    expect(`${renamed}`).toBe("(fn (a0 b1) b1)");
    expect([renamed.last().location().column(), renamed.last().meta(TYPE)]).toEqual([11, "int"]);
  });

  it.each([
    ["(fn (a b) c)", "v", "<input>:1:8: fresh gave the name v, which is taken"],
    ["(fn (a) v)", "v", "which is taken"],
    [
      "(fn (a) (a 1))",
      "quote",
      "this Call would become a list that starts with quote, which is the form Quote",
    ],
    ["(fn (a) 0)", "1", "which is no form"],
  ])("refuses to give %s the name %s", (text, name, reason) => {
    expect(() => scopes.rename(parseOne(text), () => name)).toThrow(reason);
  });
});

describe("substitute", () => {
  const substitute = (text, entries) =>
    scopes.substitute(
      parseOne(text),
      Object.entries(entries).map(([name, value]) => [name, parseOne(value)]),
    );

  it.each([
    ["(x y)", { x: "y", y: "x" }, "(y x)"],
    ["(fn (x) x)", { x: "1" }, "(fn (x) x)"],
    ["((fn (y z) (x y)) (fn (y) y))", { x: "(f y)" }, "((fn (y_1 z) ((f y) y_1)) (fn (y) y))"],
    ["(fn (y) (fn (y) x))", { x: "(y y_1)" }, "(fn (y_2) (fn (y_3) (y y_1)))"],
    ["(let ((y x)) y)", { x: "y" }, "(let ((y y)) y)"],
    ["(fn (y) x)", { x: "(fn (y) y)" }, "(fn (y) (fn (y) y))"],
    ["(fn (y) (set x 1))", { x: "y" }, "(fn (y_1) (set y 1))"],
  ])("in %s with %j", (text, entries, expected) => {
    expect(`${substitute(text, entries)}`).toBe(expected);
  });

  it("shares the rest, and refuses what has no room", () => {
    const tree = parseOne("(x (fn (y) y))");
    expect(scopes.substitute(tree, new Map([[sexpr`x`, sexpr`y`]])).last()).toBe(tree.last());
    expect(scopes.substitute(tree, [["z", sexpr`y`]])).toBe(tree);
    expect(() => substitute("(set x 1)", { x: "(f)" })).toThrow("1:6: only a name can take");
    expect(() => substitute("x", { x: '"s"' })).toThrow("expected Expr");
  });
});

describe("on any term", () => {
  const name = fc.constantFrom("a", "b", "c", "a_1");
  const fill = (shape, ...parts) =>
    fc.tuple(...parts).map((texts) => texts.reduce((done, text) => done.replace("%", text), shape));
  const { text } = fc.letrec((tie) => {
    const e = tie("text");
    return {
      text: fc.oneof(
        { maxDepth: 4, depthSize: "max" },
        name,
        fill("(% % %)", e, e, e),
        fill("(fn (% %) %)", name, name, e),
        fill("(% ((% %) (% %)) %)", fc.constantFrom("let", "let*", "letrec"), name, e, name, e, e),
        fill("(match % (pair % %) %)", e, name, name, e),
        fill("(body (define (% %) %) %)", name, name, e, e),
      ),
    };
  });
  const term = text.map((each) => parseOne(each));
  const freeUses = (tree) =>
    scopes.resolve(tree).flatMap(({ use, binder }) => (binder ? [] : `${use.node()}`));

  it("rename keeps alphaEqual, which a change of any one use does not", () => {
    fc.assert(
      fc.property(term, fc.nat(), (tree, pick) => {
        const renamed = scopes.rename(tree);
        expect(scopes.alphaEqual(tree, renamed)).toBe(true);
        const uses = scopes.resolve(renamed).map(({ use }) => use);
        const [use, other] = [uses[pick % uses.length], uses[(pick >> 8) % uses.length]];
        expect(scopes.alphaEqual(tree, use.with(other.node()).root())).toBe(
          use.node().equals(other.node()),
        );
      }),
    );
  });

  it("substitute captures no name", () => {
    fc.assert(
      fc.property(term, name, term, (tree, key, value) => {
        const result = scopes.substitute(tree, [[key, value]]);
        const expected = freeUses(tree).flatMap((use) => (use === key ? freeUses(value) : use));
        expect(freeUses(result)).toEqual(expected);
        // Where every binder has a name of its own, replacing the atom is right.
        let count = 0;
        const naive = scopes
          .rename(tree, () => `own${count++}`)
          .transform((node) => (`${node}` === key ? value : node));
        expect(scopes.alphaEqual(result, naive)).toBe(true);
      }),
      { numRuns: 50 },
    );
  });

  it("free agrees with resolve at every lambda, in either order of asking", () => {
    fc.assert(
      fc.property(term, fc.constantFrom("preorder", "postorder"), (tree, order) => {
        for (const node of tree.nodes(order)) {
          if (node !== tree && node.head() !== "fn") continue;
          expect(free(node)).toBe([...new Set(freeUses(node))].join(" "));
        }
      }),
      { numRuns: 50 },
    );
  });
});

it("all five work at a depth of 50,000, and free at every level", { tags: ["huge"] }, () => {
  const depth = 50_000;
  const opening = Array.from({ length: depth }, (_, at) => `(fn (x${at}) (x${at - 1} `).join("");
  const tree = parseOne(`${opening}y${"))".repeat(depth)}`);
  const lambdas = [...tree.nodes()].filter((node) => node.head() === "fn");
  expect(lambdas.every((node, at) => free(node) === `x${at - 1} y`)).toBe(true);
  expect(scopes.resolve(tree).filter(({ binder }) => binder)).toHaveLength(depth - 1);
  expect(scopes.alphaEqual(tree, scopes.rename(tree))).toBe(true);
  expect(free(scopes.substitute(tree, [["y", SAtom.symbol("x7")]]))).toBe("x-1 x7");
});

it.each([
  [{ Vra: {} }, "Vra is no form"],
  [{ Var: { use: "name" } }, "a field of Var must be one of"],
  [{ Let: { binds: { names: ["bdoy"] } } }, "Let.binds: bdoy is no part"],
  [{ Set: { uses: "value" } }, "value has a category"],
  [{ Let: { inTurn: { names: "body" } } }, "body is no run"],
  [{ Set: { uses: "name", declares: "name" } }, "both uses and binds name"],
])("the declaration %j is refused", (faulty, reason) => {
  expect(() => L.scopes(faulty)).toThrow(reason);
});

describe("a new name for a quoted one", () => {
  const quoting = language({
    Expr: { Lambda: "(fn ?param:atom ?body:Expr)", Var: "?name:atom" },
  }).scopes({ Lambda: { binds: { param: ["body"] } }, Var: { uses: "name" } });

  it.each([
    ["smtlib", "||", "_1"],
    ["smtlib", "|let|", "let_1"],
    ["smtlib", "|a b|", "ab_1"],
    ["scheme", "||", "_1"],
    ["scheme", "|1|", "_1"],
  ])("can be printed in %s, for %s", (dialect, old, name) => {
    const read = (text) => parseOne(text, { dialect });
    const renamed = quoting.rename(read(`(fn ${old} ${old})`));
    expect(print(renamed, { dialect })).toBe(`(fn ${name} ${name})`);
    const substituted = quoting.substitute(read(`(fn ${old} x)`), [["x", read(old)]]);
    expect(read(print(substituted, { dialect })).equals(substituted)).toBe(true);
  });
});
