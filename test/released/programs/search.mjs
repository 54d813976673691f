import { parseOne, print, reprint, sexpr, SList } from "immutable-sexpr";
import { pattern, rewrite, rule } from "immutable-sexpr/query";
import { is } from "../check.mjs";

const match = (text, input, options) => pattern(text, options).match(parseOne(input, options));
is(
  [match("(?has* (k ?v))", "(a [b (k 1)] (k 2))"), match("(?has* (k ?v))", "(k 1)")],
  [{ v: "1" }, undefined],
);
is(
  [match("(?entry? :b ?v)", "(f :a :b :b 2)"), match("(?entry? :b ?_)", "{:a :b :c 2}")],
  [{ v: "2" }, undefined],
);
is(
  ["abc", '"ab"', "ba", "(ab)"].map((input) => match('(?matches? "^a.")', input)),
  [{}, {}, undefined, undefined],
);
is(match("{... :port ?p ...}", "{:a :port :port 80}", { dialect: "edn" }), { p: "80" });

const root = SList.parse("(f 1) (loop (if a (f 2)) '(f 3))");
const call = pattern("(f ?x)");
const found = (options) => Array.from(call.findAll(root, options), ({ captures }) => captures.x);
const isIf = (node) => node.isList() && node.head() === "if";
for (const selector of ["(if ...)", pattern("(if ...)"), isIf, ["(none)", isIf]]) {
  is([found({ inside: selector }), found({ skip: selector })], [["2"], ["1", "3"]]);
}
const [second] = call.findAll(root, { inside: "(loop ...)", skip: "'?_" });
is([second.mutator().path(), second.mutator().parent().node()], [[1, 1, 2], "(if a (f 2))"]);
is(
  rewrite(root, rule(call, "?x"), { inside: "(loop ...)", skip: "'?_" }),
  "((f 1) (loop (if a 2) (quote (f 3))))",
);

const quoted = SList.parse("'a (quote b)");
const written = { written: true };
const count = (matches) => [...matches].length;
is(
  [count(pattern("quote").findAll(quoted)), count(pattern("quote").findAll(quoted, written))],
  [2, 1],
);
is([match("(?f ?x)", "'a", written), match("'?x", "'a", written)], [undefined, { x: "a" }]);
is(rule("(?f ?x)", "?x", written).apply(quoted.first()), undefined);
is(print(rewrite(quoted, rule("quote", "q"), written)), "('a (q b))");

const list = parseOne("(a (do b c) (trace 1) d)");
is(rewrite(list, [rule("(do ?xs...)", "?xs..."), rule("(trace ...)", "")]), "(a b c d)");
is(
  rewrite(list, [rule("(trace ?x)", "?x ?x"), rule("(do ?p ?q)", ({ p, q }) => [q, p])]),
  "(a c b 1 1 d)",
);

const file = SList.parse("(notify q)", { dialect: "scheme" });
const locked = rule("(notify ?q)", "(lock ?q ; why\n  (notify ?q))");
is(reprint(file, rewrite(file, locked, { forms: true })), "(lock q ; why\n  (notify q))");

let term = sexpr`(f 1)`;
for (let level = 0; level < 40; level++) term = sexpr`(+ ${term} ${term})`;
is(count(call.findAll(term, { shared: true })), 1);
is(rewrite(term, rule(call, "?x"), { shared: true }).treeSize(), 3298534883326);
