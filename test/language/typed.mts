// Compiled against the packed package, under the oldest and the newest TypeScript.
import { Map } from "immutable";
import { type SAtom, type Sexpr, SexprError, sexpr, type SList } from "immutable-sexpr";
import { language } from "immutable-sexpr/language";
import { pattern, rewrite, rule } from "immutable-sexpr/query";

type Same<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? false : true) : false;
declare function is<Expected>(): <Actual>(
  value: Actual,
  ...proof: Same<Actual, Expected> extends true ? [] : [never]
) => void;
declare const tree: Sexpr;

const Source = language(
  {
    Expr: {
      Num: "?value:number",
      Var: "?name:identifier",
      When: "(when ?test:Expr ?body:Expr)",
      Let: "(let ((?each (?names:identifier ?values:Expr))) ?body:Expr)",
      Table: "(table ?key:vector (?each (?cells:Expr...)) (?or ?note:string _))",
    },
  },
  { dialect: "scheme", where: { vector: (node: Sexpr): node is SList => node.isList() } },
);
export const Core = Source.extend({ Expr: { When: null }, Statement: { Run: "(run ?e:Expr)" } });

const match = Source.match(tree);
if (match?.form === "Let") is<readonly SAtom[]>()(match.parts.names);
if (match?.form === "Table") {
  is<SList>()(match.parts.key);
  is<readonly (readonly Sexpr[])[]>()(match.parts.cells);
  is<SAtom | undefined>()(match.parts.note);
}
Core.check(tree, "Statement");
// @ts-expect-error There is no such category.
Source.check(tree, "Statement");

Source.pass(Core, { after: { When: ({ test, body }) => sexpr`(if ${test} ${body} 0)` } });
Source.pass(Core, {
  context: Map<Sexpr, Sexpr>(),
  after: { Var: ({ name }, { context }) => context.get(name) },
  around: {
    *When({ test }, { context, visit }) {
      is<Sexpr[][]>()(yield* visit([[test]]));
      return yield* visit(test, context.set(test, test));
    },
  },
});
// @ts-expect-error When has no handler.
Source.pass(Core, { after: { Num: ({ value }) => value } });
// @ts-expect-error The part is misspelt.
Source.pass(Core, { after: { When: ({ tset }) => tset } });
// @ts-expect-error The form is misspelt.
Source.pass(Source, { after: { Whne: () => tree } });

const Sums = language({ Expr: { Num: "?n:number", Sum: "(+ ?terms:Expr...)" } });
const inferred = Sums.fold<number>({
  after: { Num: ({ n }) => n.content().length, Sum: ({ terms }) => terms[0] + 1 },
});
is<number>()(inferred(tree));
const scaled: (node: Sexpr) => string = Sums.fold({
  context: 1,
  after: { Num: ({ n }, { context }) => n.content().repeat(context) },
  around: {
    *Sum({ terms }, { context, visit }) {
      return (yield* visit(terms, context + 1)).join();
    },
  },
});
scaled(tree);
// @ts-expect-error Sum has no handler.
Sums.fold<number>({ after: { Num: () => 1 } });
// @ts-expect-error Num has no handler.
Sums.fold({ around: { *Sum() {} } });

// @ts-expect-error The switch lacks Sum.
export function incomplete(node: Sexpr): string {
  const found = Sums.match(node) ?? { form: "none" as const };
  switch (found.form) {
    case "none":
    case "Num":
      return "";
  }
}
export function complete(node: Sexpr): Sexpr {
  const found = Sums.match(node);
  if (found === undefined) return node;
  switch (found.form) {
    case "Num":
      return found.parts.n;
    case "Sum":
      return found.parts.terms[0];
  }
}

is<SList>()(rewrite(tree, rule("a", "b"), { forms: true }));
is<Sexpr | undefined>()(new SexprError("unbound", "no such name", tree).node);
class ScopeError extends SexprError<"unbound"> {}
declare const thrown: unknown;
if (thrown instanceof ScopeError) is<"unbound">()(thrown.code);
is<string | undefined>()(tree.head());
is<SAtom | undefined>()(pattern("(+ (?unordered* ?k:keyword ?rest...))").match(tree)?.k);
is<Sexpr | undefined>()(
  pattern("?k:keyword", { where: { keyword: (node) => node.isList() } }).match(tree)?.k,
);

export const Imp = language({
  Stmt: { Set: "(set ?name:identifier ?value:Expr)", Block: "(do ?steps:Stmt...)", Nop: "(nop)" },
  Expr: {
    Num: "?value:number",
    Var: "?name:identifier",
    The: "(the ?type:Type ?value:Expr)",
    Let: "(let ((?each (?names:identifier ?values:Expr))) ?body:Expr)",
    Exit: "(?or (exit) (exit ?status:Expr))",
  },
  Type: { Named: "?name:identifier" },
});

// make and partsOf
const { make } = Imp;
is<SList>()(make.Set({ name: sexpr`x`, value: tree }));
is<SAtom>()(make.Num({ value: tree }));
is<Sexpr>()(make.Exit({}));
make.Nop();
// @ts-expect-error A part is missing.
make.Set({ name: tree });
// @ts-expect-error A part is misspelt.
make.Exit({ stauts: tree });
// @ts-expect-error A run is no node.
make.Set({ name: tree, value: [tree] });
// @ts-expect-error A node is no run.
make.Block({ steps: sexpr`(a)`.asList() });
// @ts-expect-error The language lacks the form.
Core.make.When({ test: tree, body: tree });
const parts = Imp.partsOf(tree, "Let");
is<readonly SAtom[] | undefined>()(parts?.names);
if (parts) make.Let({ ...parts, body: tree });
// @ts-expect-error There is no such form.
Imp.partsOf(tree, "Lett");

// Arrays as results, from, otherwise, shared and check
export const flatten = Imp.pass(Imp, { shared: true, after: { Block: ({ steps }) => steps } });
is<Sexpr>()(flatten.from(tree, { category: "Expr" }));
// @ts-expect-error There is no such category.
flatten.from(tree, { category: "Exp" });
export const depth = Imp.fold<number, string>({
  context: "",
  check: false,
  after: { Num: () => 0 },
  otherwise: (results, { context }) => Math.max(context.length, ...results),
});
is<number>()(depth.from(tree, { context: "a" }));
// @ts-expect-error The context has another type.
depth.from(tree, { context: 1 });

// foldByCategory
type Results = { Stmt: string; Expr: number; Type: boolean };
export const typed = Imp.foldByCategory<Results>({
  after: {
    Set: ({ name, value }) => name.content().repeat(value),
    The: ({ type, value }) => (is<boolean>()(type), value),
  },
  around: {
    *Block({ steps }, { visit }) {
      is<number>()(yield* visit(tree, undefined, "Expr"));
      is<string[]>()(yield* visit(steps));
      is<string | number | boolean>()(yield* visit(tree));
      return "";
    },
  },
  otherwise: (results) => results[0],
});
is<number>()(typed.from(tree, { category: "Expr" }));
is<string | number | boolean>()(typed(tree));
// @ts-expect-error An Expr gives a number.
Imp.foldByCategory<Results>({ after: { Num: () => "" }, otherwise: () => 1 });
// @ts-expect-error Most forms have no handler.
Imp.foldByCategory<Results>({ after: { Num: () => 1 } });

// extend
export const Untyped = Imp.extend(
  { Type: null, Expr: { The: null, Row: "(row ?cells:cells)" } },
  { where: { cells: (node: Sexpr): node is SList => node.isList() }, start: "Expr" },
);
is<SList | undefined>()(Untyped.partsOf(tree, "Row")?.cells);
Imp.pass(Untyped, { after: { The: ({ value }) => value } });
// @ts-expect-error The has no handler.
Imp.pass(Untyped, {});
// @ts-expect-error The category has gone.
Untyped.check(tree, "Type");
// @ts-expect-error There is no such category.
Imp.extend({ Type: null }, { start: "Type" });

// scopes
export const scopes = Imp.scopes({
  Var: { uses: "name" },
  Let: { binds: { names: ["body"] }, inTurn: { names: "values" } },
  Set: { declares: "name" },
});
is<SAtom[]>()(scopes.free(tree, "Expr"));
is<Sexpr | undefined>()(scopes.resolve(tree)[0].binder?.node());
is<Sexpr>()(scopes.rename(tree, (name) => `${name.content()}1`));
is<Sexpr>()(scopes.substitute(tree, Map([[tree, tree]])));
is<boolean>()(scopes.alphaEqual(tree, scopes.substitute(tree, [["x", tree]])));
// @ts-expect-error The part is misspelt.
Imp.scopes({ Let: { binds: { names: ["bdoy"] } } });
// @ts-expect-error A part with a category is no name.
Imp.scopes({ Set: { uses: "value" } });
// @ts-expect-error The body is no run.
Imp.scopes({ Let: { inTurn: { names: "body" } } });
// @ts-expect-error There is no such category.
scopes.free(tree, "Exp");

// Groups, conditions, brackets and patterns as nodes
export const Groups = language(
  {
    E: {
      Fn: "(fn [(?each ?names:identifier (?optional? = ?defaults:E))] (?optional? ?doc:string))",
      Built: sexpr`(built ?x)`,
    },
  },
  { brackets: "any", when: { Fn: ({ names }) => is<readonly SAtom[]>()(names) } },
);
const fn = Groups.partsOf(tree, "Fn");
is<readonly (Sexpr | undefined)[] | undefined>()(fn?.defaults);
is<SAtom | undefined>()(fn?.doc);
Groups.make.Fn({ names: [tree], defaults: [undefined] });
is<unknown>()(Groups.partsOf(Groups.make.Built({ x: tree }), "Built")?.x);
Groups.pass(Groups, {
  around: {
    *Fn({ defaults }, { visit }) {
      is<(Sexpr | undefined)[]>()(yield* visit(defaults));
    },
  },
});
// @ts-expect-error The part is misspelt.
Groups.extend({}, { when: { Fn: ({ nmaes }) => nmaes } });
Groups.pass(Groups, {
  around: {
    *Fn({ doc }, { visit }) {
      is<Sexpr | undefined>()(yield* visit(doc));
    },
  },
});
language({ E: { P: "?op:prim" } }, { where: { prim: (node) => node.isAtom() } }).extend(
  {},
  { where: { other: (node) => node.isList() } },
);
