// A file is functions from ints to an int. Inside them there are also reals and closures, and a
// quoted datum is the address of its text in memory. Each language is a few lines from the last.
import type { SAtom, Sexpr } from "immutable-sexpr";
import { language } from "immutable-sexpr/language";

const spelled =
  (spelling: RegExp) =>
  (node: Sexpr): node is SAtom =>
    node.isAtom() && node.kind() === "bare" && spelling.test(node.content());

export const Source = language(
  {
    Program: { Program: "(?definitions:Definition...)" },
    Definition: { Define: "(define (?name:name ?parameters:name...) ?body:Expr)" },
    Expr: {
      Num: "?value:numeral",
      Var: "?name:name",
      Quote: "(quote ?datum)",
      If: "(if ?test:Expr ?yes:Expr ?no:Expr)",
      Cond: "(cond (?each (?tests:Expr ?values:Expr)) (else ?otherwise:Expr))",
      Let: "(let ((?each (?names:name ?values:Expr))) ?body:Expr)",
      Lambda: "(lambda (?parameters:name...) ?body:Expr)",
      Chain: "((?and ?operator (?or + - * /)) ?left:Expr ?right:Expr ?more:Expr...)",
      Operation: "((?and ?operator (?or < = real truncate)) ?operands:Expr...)",
      Call: "(?callee:Expr ?operands:Expr...)",
    },
  },
  {
    dialect: "scheme",
    where: { name: spelled(/^[a-z][\w-]*$/), numeral: spelled(/^-?\d+(\.\d+)?$/) },
  },
);

/** Each operator has its own number of operands, and `if` is the only branch. */
export const Core = Source.extend({
  Expr: {
    Cond: null,
    Chain: null,
    Operation: "((?and ?operator (?or + - * / < = real truncate)) ?operands:Expr...)",
  },
});

/** Quoted data has moved to memory. */
export const Stored = Core.extend({
  Program: { Program: "(?data:string ?definitions:Definition...)" },
  Expr: { Quote: null },
});

/** No form binds the name of a function, so that counts as free. */
export const scopes = Stored.scopes({
  Var: { uses: "name" },
  Let: { binds: { names: ["body"] } },
  Lambda: { binds: { parameters: ["body"] } },
  Define: { binds: { parameters: ["body"] } },
});

export const functionsOf = (program: Sexpr) =>
  program
    .asList()
    .toArray()
    .flatMap((each) => Stored.partsOf(each, "Define") ?? []);

/** Every function stands at the top level, and a closure names what it captures. */
export const Lifted = Stored.extend({
  Definition: { Code: "(%code (?name ?parameters...) (?captured...) ?body:Expr)" },
  Expr: { Lambda: null, Closure: "(%closure ?name ?captured...)" },
});
