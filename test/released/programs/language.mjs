import { parseOne, sexpr } from "immutable-sexpr";
import { language } from "immutable-sexpr/language";
import { fails, failsWith, is } from "../check.mjs";

const read = (text) => parseOne(text, { dialect: "scheme", source: "a" });
const Source = language(
  {
    Expr: {
      Num: "?value:number",
      Var: "?name:identifier",
      If: "(if ?test:Expr ?yes:Expr ?no:Expr)",
      Let: "(let ((?each (?names:identifier ?values:Expr))) ?body:Expr)",
      Cond: "(cond (?each (?tests:Expr ?bodies:Expr...)))",
      The: "(the ?type:Type ?value:Expr)",
      Exit: "(?or (exit) (exit ?status:Expr))",
      Primitive: "(?op:primitive ?args:Expr...)",
      Call: "(?callee:Expr ?args:Expr...)",
      Vector: "[?items:Expr...]",
    },
    Type: { Named: "?name:identifier", Arrow: "(-> ?inputs:Type... ?output:Type)" },
  },
  { dialect: "scheme", where: { primitive: (node) => ["+", "if"].includes(node.toString()) } },
);
const formOf = (Language, text, category) => Language.match(read(text), category)?.form;

is(Source.match(read("#b101")), { form: "Num", parts: { value: "#b101" } });
is(Source.match(read("(let ((a 1) (b 2)) a)")), {
  form: "Let",
  parts: { names: ["a", "b"], values: ["1", "2"], body: "a" },
});
is(Source.match(read("(cond (a 1 2) (b))")).parts, { tests: ["a", "b"], bodies: [["1", "2"], []] });
is(Array.isArray(Source.match(read("(f 1)")).parts.args), true);
is(Source.match(read("(-> a b c)"), "Type").parts, { inputs: ["a", "b"], output: "c" });
is(Source.match(read("(exit)")).parts.status, undefined);
is(Source.match(read("(exit 1)")).parts.status, "1");

// The first form that fits counts, but a word reserves its lists.
is([formOf(Source, "a"), formOf(Source, "a", "Type")], ["Var", "Named"]);
is([formOf(Source, "(+ 1)"), formOf(Source, "(f 1)")], ["Primitive", "Call"]);
is([formOf(Source, "(if a)"), formOf(Source, "(f (g #t))")], [undefined, undefined]);
is([formOf(Source, "[if a]"), formOf(Source, "(-> a b)")], ["Vector", undefined]);
const Fields = language({
  Field: { Field: "(?name:identifier ?value:Expr)" },
  Expr: { Num: "?value:number", Not: "(not ?value:Expr)" },
});
is(formOf(Fields, "(not 1)"), "Field");

const good = read("(the (-> a b) f)");
is([Source.check(good) === good, Source.check(good.get(1), "Type") === good.get(1)], [true, true]);
fails(() => Source.check(read("(f (if x 2))")), "SexprError mismatch a:1:11");
fails(() => Source.check(read("(f (the 1 x))")), "SexprError mismatch a:1:9");
fails(() => Source.check(read("1"), "Type"), "SexprError mismatch a:1:1");

const Next = Source.extend({
  Expr: { If: null, Let: null, Exit: "(exit ?status:number)", Do: "(do ?steps:Stmt...)" },
  Stmt: { Set: "(set ?name:identifier ?value:Expr)" },
});
is([formOf(Next, "(let () 1)"), formOf(Source, "(let () 1)")], [undefined, "Let"]);
is(formOf(Next, "(if a b c)"), "Primitive");
is([formOf(Next, "(exit)"), formOf(Next, "(exit #b1)")], [undefined, "Exit"]);
is([formOf(Next, "(do (set a 1))"), formOf(Next, "(set a 1)", "Stmt")], ["Do", "Set"]);

for (const forms of [
  { Malformed: "(?not)" },
  { Unknown: "(a ?x:Absent)" },
  { Loop: "?x:Expr" },
  { Twice: "(a ?x:Expr ?x:Expr)" },
  { Overlap: "(a (?and ?x:Expr ?y:Expr))" },
  { Deep: "(a (?has* ?x:Expr))" },
]) {
  failsWith(() => language({ Expr: forms }), "bad-pattern");
}
failsWith(() => language({ Expr: { Same: "a" }, Type: { Same: "b" } }), "bad-pattern");

let deep = sexpr`1`;
for (let depth = 0; depth < 20_000; depth++) deep = sexpr`(not ${deep})`;
is(Fields.check(deep, "Expr") === deep, true);
