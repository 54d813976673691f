import { language } from "immutable-sexpr/language";

export const Source = language({
  Expr: {
    Num: "?value:number",
    Var: "?name:identifier",
    When: "(when ?test:Expr ?body:Expr)",
    And: "(and ?tests:Expr...)",
    If: "(if ?test:Expr ?yes:Expr ?no:Expr)",
    Let: "(let ((?each (?names:identifier ?values:Expr))) ?body:Expr)",
    Lambda: "(lambda (?names:identifier...) ?body:Expr)",
    Call: "(?callee:Expr ?args:Expr...)",
  },
});
export const Core = Source.extend({ Expr: { When: null, And: null } });
export const Flat = Core.extend({
  Expr: { If: "(if ?test:atom ?yes:Expr ?no:Expr)", Call: "(?callee:identifier ?args:atom...)" },
});

export const cost = (check) =>
  Flat.fold({
    check,
    after: {
      Num: () => 1,
      Var: () => 1,
      If: ({ yes, no }) => 1 + Math.max(yes, no),
      Let: ({ values, body }) => values.reduce((sum, value) => sum + value, body),
      Lambda: ({ body }) => 2 + body,
      Call: ({ args }) => 6 + args.length,
    },
  });
