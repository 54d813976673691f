import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, sexpr } from "../../src/index.js";
import { language } from "../../src/language/index.js";

const L = language(
  {
    Expr: {
      Num: "?value:number",
      Nil: "nil",
      Var: "?name:identifier",
      If: "(if ?test:Expr ?yes:Expr (?optional? else ?no:Expr))",
      Let: "(let [(?each ?names:identifier ?values:Expr)] ?body:Expr)",
      Fn: "(fn ((?each (?names:identifier (?optional? ?defaults:Expr)))) ?body:Expr)",
      Cond: "(cond (?each (?tests:Expr ?bodies:Expr...)))",
      Op: "((?and ?op (?or + -)) ?args:Expr...)",
      Exit: "(?or (exit) (exit ?status:Expr))",
      Body: "(body ?first:Expr... ?rest:Expr...)",
      Jump: "(?or (break) (continue))",
      Hole: "(hole ?_)",
      Call: "(?callee:Expr ?args:Expr...)",
    },
    Def: { Define: "(define ?name:identifier ?value:Expr)" },
  },
  { when: { Let: ({ names }) => new Set(names.map(String)).size === names.length } },
);
const { make } = L;
const [a, b, one] = ["a", "b", "1"].map((text) => parseOne(text));

describe("partsOf gives the parts that make was given", () => {
  const name = fc.constantFrom(a, b);
  const expr = fc.constantFrom(a, one, sexpr`nil`, sexpr`(f (g))`);
  const some = (item) => fc.array(item, { maxLength: 3 });
  const columns = (names, rows) =>
    rows.map((all) => Object.fromEntries(names.map((key, at) => [key, all.map((row) => row[at])])));
  const withBody = (parts) => fc.tuple(parts, expr).map(([all, body]) => ({ ...all, body }));
  const PARTS = {
    Num: fc.constant({ value: one }),
    Nil: fc.constant({}),
    If: fc.record({ test: expr, yes: expr, no: expr }, { requiredKeys: ["test", "yes"] }),
    Let: withBody(columns(["names", "values"], fc.array(fc.tuple(name, expr), { maxLength: 1 }))),
    Fn: withBody(
      columns(
        ["names", "defaults"],
        some(fc.tuple(name, fc.option(expr, { nil: undefined, freq: 2 }))),
      ),
    ),
    Cond: columns(["tests", "bodies"], some(fc.tuple(expr, some(expr)))),
    Op: fc.record({ op: fc.constantFrom(sexpr`+`, sexpr`-`), args: some(expr) }),
    Exit: fc.record({ status: expr }, { requiredKeys: [] }),
    Call: fc.record({ callee: expr, args: some(expr) }),
    Define: fc.record({ name, value: expr }),
  };

  it.each(Object.keys(PARTS))("for %s", (form) => {
    fc.assert(
      fc.property(PARTS[form], (parts) => {
        const node = make[form](parts);
        expect(L.partsOf(node, form)).toEqual(parts);
        expect(L.match(parseOne(`${node}`), form === "Define" ? "Def" : "Expr")).toEqual({
          form,
          parts,
        });
      }),
      { numRuns: 30 },
    );
  });
});

it("changes one part, and has no parts for another form", () => {
  const node = parseOne("(if a b)");
  expect(`${make.If({ ...L.partsOf(node, "If"), no: one })}`).toBe("(if a b else 1)");
  expect([L.partsOf(node, "Call"), L.partsOf(parseOne("(if)"), "If")]).toEqual([
    undefined,
    undefined,
  ]);
  expect(() => L.partsOf(node, "Iff")).toThrow("form must be one of");
});

it("keeps no array of its caller", () => {
  const args = [a];
  const node = make.Call({ callee: b, args });
  args[0] = one;
  expect(`${node}`).toBe("(b a)");
});

it.each([
  ["Var", { name: one }, "make.Var: expected an identifier, but found 1"],
  ["Op", { op: a, args: [] }, "make.Op: expected"],
  ["Call", { callee: a, args: [sexpr`"s"`] }, 'make.Call, in args: expected Expr, but found "s"'],
  ["Call", { callee: a, args: [sexpr`(define a 1)`] }, "found the form Define"],
  ["Call", { callee: sexpr`if`, args: [a, b] }, "would be read as the form If"],
  ["Let", { names: [a, b], values: [one], body: a }, "names has 2 and values has 1"],
  ["Let", { names: [a, a], values: [one, one], body: a }, "do not meet the form's condition"],
  ["Body", { first: [a], rest: [b] }, "would be read with another first"],
  ["Jump", {}, "its parts do not fix its shape"],
  ["Hole", {}, "its parts do not fix its shape"],
  ["If", { test: a, yes: b, nope: a }, 'this form has no part "nope"'],
  ["If", { test: a }, "make.If: yes must be an SAtom or an SList"],
  ["Call", { callee: a, args: a }, "make.Call: args must be an array"],
])("make.%s refuses %j", (form, parts, reason) => {
  expect(() => make[form](parts)).toThrow(reason);
});
