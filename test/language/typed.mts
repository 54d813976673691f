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
