import { parseOne, reprint, SAtom, SList } from "immutable-sexpr";
import { pattern, rewrite, rule, Schema } from "immutable-sexpr/query";
import { fails, is } from "../check.mjs";

const match = (text, input, options) => pattern(text, options).match(parseOne(input));
is(
  [match("(f ?x ?x ?_)", "(f 1 1 2)"), match("(f ?x ?x)", "(f 1 2)"), match("(a)", "[a]")],
  [{ x: "1" }, undefined, undefined],
);
is(match("(?a... x ... ?n:number ?b:symbol...)", "(1 2 x y 3 p q)"), {
  a: "(1 2)",
  n: "3",
  b: "(p q)",
});
is(match("(?a:atom ?l:list ?s:string)", '(a () "s")'), { a: "a", l: "()", s: '"s"' });
is(match("(let (?each (?name ?value)))", "(let (a 1) (b 2))"), { name: "(a b)", value: "(1 2)" });
is(match("((?or ?n:number ?s:string) (?and ?x (?not 0)))", "(1 2)"), { n: "1", x: "2" });
is([match("(?has (k ?v))", "[a (k 1)]"), match("(?quote ?x)", "?x")], [{ v: "1" }, {}]);
is(match("(?f ?x)", "'a"), { f: "quote", x: "a" });
is(match("[?a, ?b]", "[1 2]", { dialect: "edn" }), { a: "1", b: "2" });
is(match("(... ?n:even ...)", "(1 2 3)", { where: { even: (node) => node.asInt() % 2 === 0 } }), {
  n: "2",
});
fails(
  () => match("(... ?a ... ?a ... z)", `(${[...Array(99).keys()].join(" ")} z)`, { maxSteps: 5 }),
  "SexprError too-many-steps <input>:1:1",
);
fails(() => pattern("(?x:nonsense)"), "SexprError bad-pattern <pattern>:1:2");

const root = SList.parse("(f (g 1))");
const [found] = pattern("(g ?x)").findAll(root);
is([found.node, found.path, found.captures], ["(g 1)", [0, 1], { x: "1" }]);
is(
  Array.from(pattern("?x:list").findAll(root), ({ path }) => path),
  [[], [0], [0, 1]],
);
is(
  Array.from(pattern("?x:list").findAll(root, { forms: true }), ({ path }) => path),
  [[0], [0, 1]],
);

const unlet = rule("(let ((?each (?n ?v))) ?body...)", "((lambda (?n...) ?body...) ?v...)");
const add = rule(pattern("(+ ?a:number ?b:number)"), ({ a, b }) =>
  SAtom.fromInt(a.asInt() + b.asInt()),
);
is(
  [unlet.apply(parseOne("(let ((x 1)) x)")), unlet.apply(root)],
  ["((lambda (x) x) 1)", undefined],
);
is(rule("(?xs...)", "[(?each (?xs (?quote ?q)))]").apply(parseOne("(1 2)")), "[(1 ?q) (2 ?q)]");
is(rule("[?a, ?b]", "#{?b, ?a}", { dialect: "edn" }).apply(parseOne("[1 2]")), "#{2 1}");
is(rule("(f ?x)", (_, node) => node.tail()).apply(root.first()), "((g 1))");
is(rewrite(parseOne("(let ((x (+ 1 (+ 2 3)))) x)"), [unlet, add]), "((lambda (x) x) 6)");
is(rewrite(parseOne("(f (+ 1 2))"), add).last().location(), "<input>:1:4");
is(
  rewrite(
    root,
    rule("?x", () => undefined),
  ) === root,
  true,
);
is(rewrite(root, rule("(?x)", "?x"), { forms: true }), "((f (g 1)))");
fails(() => rule("(f ?x)", "?y"), "SexprError bad-pattern <template>:1:1");

const steps = [rule("(a ?x)", "(b (c ?x))"), rule("(b ?x)", "(d ?x)"), rule("(c ?x)", "?x")];
is(rewrite(parseOne("(a 1)"), steps, { strategy: "bottom-up" }), "(b (c 1))");
is(rewrite(parseOne("(a 1)"), steps, { strategy: "top-down" }), "(b 1)");
is(rewrite(parseOne("(a 1)"), steps, { strategy: "fixpoint" }), "(d 1)");
fails(
  () => rewrite(parseOne("(1 1 1)"), rule("1", "2"), { maxSteps: 2 }),
  "SexprError too-many-steps <input>:1:6",
);

const file = SList.parse("(w  1) ; kept\n");
is(reprint(file, rewrite(file, rule("(w 1)", "(w 2)"), { forms: true })), "(w  2) ; kept\n");

const log = [];
const schema = Schema.newBuilder()
  .include("(root job) (job = (seq (word job) (option (atom 'v[0-9]')) (plus (ref item))))")
  .include("items", "(item = (either (ref $INT) (and (predicate long) (not (ref $LIST)))))")
  .include(SList.parse("(pair = (seq (repeat (atom) 2 2) (star (ref $ANY))))"))
  .condition("long", (node) => node.toString().length > 3)
  .pass("log")
  .before("log", "job", (node) => log.push(`before ${node}`))
  .after("log", "item", (node) => log.push(`after ${node}`))
  .build();
const good = schema.match(parseOne("(job v1 3 many)"));
is(
  [good.isSuccess(), good.isFailure(), good.input(), good.error(), good.execute() === good],
  [true, false, "(job v1 3 many)", undefined, true],
);
is(log, ["before (job v1 3 many)", "after 3", "after many"]);
const bad = schema.match(parseOne("(job 3 no)"));
is(
  [bad.isFailure(), bad.lastSuccess(), bad.error().code, bad.error().location],
  [true, "3", "mismatch", "<input>:1:8"],
);
fails(() => bad.execute(), "SexprError mismatch <input>:1:8");
fails(
  () => Schema.newBuilder().include("rules", "(root = (ref missing))").build(),
  "SexprError bad-schema rules:1:14",
);
