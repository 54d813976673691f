// Guards by category, `?unordered*`, and the option `parent`.
import { metaKey, parseOne, sexpr, SList } from "immutable-sexpr";
import { pattern, rewrite, rule } from "immutable-sexpr/query";
import { is } from "../check.mjs";

const match = (text, source, options) => pattern(text, options).match(parseOne(source, options));
const find = (text, tree, options, search) =>
  Array.from(pattern(text, options).findAll(tree, search), ({ node }) => node);

const clash = "(and (?unordered* (not ?x) ?x ?rest...))";
is(match(clash, "(and a b c (not b))"), { x: "b", rest: "(a c)" });
is(match(clash, "(and a (not b))"), undefined);
is(match("((?unordered* (w ?w) (h ?h)))", "((h 1) (w 2))"), { w: "2", h: "1" });
is(match("((?unordered* a b))", "(b a c)"), undefined);
is(match("((?unordered* a a ...))", "(a b)"), undefined);
is(rewrite(parseOne("(and b a (not b))"), rule(clash, "(and false ?rest...)")), "(and false a)");

const scheme = { dialect: "scheme" };
const atoms = SList.parse('x #t #:key #b101 #\\a "s"', scheme);
is(
  ["identifier", "boolean", "keyword", "number", "character"].map((guard) =>
    find(`?x:${guard}`, atoms, scheme),
  ),
  [["x"], ["#t"], ["#:key"], ["#b101"], [String(atoms.get(4))]],
);
is(match("(?all:keyword...)", "(:a :b)", { dialect: "edn" }), { all: "(:a :b)" });
for (const guard of ["identifier", "keyword", "character", "boolean"]) {
  is(match(`?x:${guard}`, "(a)", { where: { [guard]: (node) => node.isList() } }), { x: "(a)" });
}

const tree = parseOne("(do (f 1) (-> (f 2) (g (f 3))))");
const calls = (parent) => find("(f ?x)", tree, {}, { parent });
is(calls("(-> ...)"), ["(f 2)"]);
is(calls(pattern("(?not (-> ...))")), ["(f 1)", "(f 3)"]);
is(calls(["(do ...)", (node) => node.head() === "g"]), ["(f 1)", "(f 3)"]);
is(find("(do ...)", tree, {}, { parent: "()" }).length, 1);
is(rewrite(tree, rule("(f ?x)", "?x"), { parent: "(g ...)" }), "(do (f 1) (-> (f 2) (g 3)))");

const TYPE = metaKey("type");
const typed = parseOne("  (f 1)", { source: "a" }).withMeta(TYPE, "int");
const result = rewrite(
  typed,
  rule("(f ?x)", ({ x }) => sexpr`(g (h ${x}))`),
);
is([result.meta(TYPE), result.location(), result.get(1).location()], ["int", "a:1:3", "a:1:3"]);
const annotate = rule("(f ?x)", () => typed.withMeta(TYPE, "real"));
is(rewrite(typed, annotate).meta(TYPE), "real");
