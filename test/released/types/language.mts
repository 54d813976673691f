import { type SAtom, sexpr, type Sexpr, type SList } from "immutable-sexpr";
import { type Language, language, type LanguageOptions } from "immutable-sexpr/language";

declare const tree: SList;
const where = { block: (node: Sexpr): node is SList => node.isList() };
const options: LanguageOptions<typeof where> = { dialect: "scheme", where };
export const unset: LanguageOptions<typeof where> = { dialect: undefined, where: undefined };

const Source = language(
  {
    Expr: {
      Num: "?value:number",
      Asm: "(asm ?code:block)",
      Exit: "(?or (exit) (exit ?status:Expr))",
      When: "(when ?test:Expr ?body:Expr...)",
      Cond: "(cond (?each (?tests:Expr ?bodies:Expr...)))",
    },
    Type: { Named: "?name:identifier" },
  },
  options,
);
// A declaration file must be able to spell the type of an exported language.
export const Core = Source.extend({ Expr: { When: null }, Stmt: { Nop: "(nop)" } });

export const checked: SList[] = [Source.check(tree), Core.check(tree, "Stmt")];
// @ts-expect-error It has no such category.
Source.check(tree, "Stmt");

export function partsOf(node: Sexpr): readonly (Sexpr | undefined)[] {
  const match = Source.match(node, "Expr");
  if (match === undefined) return [];
  switch (match.form) {
    case "Num":
      return [match.parts.value satisfies SAtom];
    case "Asm":
      return [match.parts.code satisfies SList];
    case "Exit":
      // @ts-expect-error The part may be absent.
      return [match.parts.status satisfies Sexpr];
    case "When":
      return match.parts.body;
    case "Cond":
      return match.parts.bodies[0];
    case "Named":
      return [match.parts.name satisfies SAtom];
    default:
      return match satisfies never;
  }
}

export const desugar: (tree: Sexpr) => Sexpr = Source.pass(Core, {
  check: false,
  after: {
    When: ({ test, body }) => sexpr`(cond (${test} ${body}))`,
    Num: ({ value }, { node }) => (value.content() === "0" ? node : undefined),
    Asm() {},
  },
});
export const scoped = Source.pass(Core, {
  context: 0,
  around: {
    *When({ test, body }, { context, node, visit }) {
      const first: Sexpr = yield* visit(test);
      const rest: Sexpr[] = yield* visit(body, context + 1, "Expr");
      return rest.length > 0 ? sexpr`(cond (${first} ${rest}))` : node;
    },
  },
});
export const results: Sexpr[] = [tree].map(scoped);
// @ts-expect-error `When` needs a handler.
Source.pass(Core, { after: {} });
// @ts-expect-error The form has no such part.
Source.pass(Source, { after: { Num: ({ name }) => name } });

export const Sums = language({ Expr: { Num: "?value:number", Sum: "(+ ?terms:Expr...)" } });
export const total: number = Sums.fold<number>({
  after: { Num: ({ value }) => value.asNumber() ?? 0, Sum: ({ terms }) => Math.max(...terms) },
})(tree);
export const scaled = Sums.fold<number, number>({
  context: 2,
  after: { Num: (_, { context }) => context, Sum: ({ terms }) => terms[0] },
});
export const emit: (tree: Sexpr) => string = Sums.fold({
  context: { depth: 0 },
  after: { Num: ({ value }, { context }) => value.content().repeat(context.depth) },
  around: {
    *Sum({ terms }, { context, visit }) {
      const texts: string[] = yield* visit(terms, { depth: context.depth + 1 });
      return texts.join(" + ");
    },
  },
});
// @ts-expect-error `Sum` needs a handler.
Sums.fold<number>({ after: { Num: () => 1 } });

// Code that takes any language names its three type parameters.
export function accepts<
  Forms extends { name: string; text: string },
  Category extends string,
  Where,
>(grammar: Language<Forms, Category, Where>, category: Category): boolean {
  return grammar.match(tree, category) !== undefined;
}
export const accepted = accepts(Core, "Stmt");
const Numbers = language({ Expr: { Num: "?value:number" } });
export const named: Language<{ name: "Num"; text: "?value:number" }, "Expr", object> = Numbers;
