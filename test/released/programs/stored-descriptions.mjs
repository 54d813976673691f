// Users keep descriptions of their dialects in files. These have each field in each of its shapes.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import {
  defineDialect,
  indent,
  parseOne,
  parseTolerant,
  print,
  reprint,
  sexpr,
  SList,
  withComments,
} from "immutable-sexpr";
import { fromJs, toJs } from "immutable-sexpr/data";
import { pattern } from "immutable-sexpr/query";
import { readForms, Writer } from "immutable-sexpr/stream";
import { fails, is } from "../check.mjs";
import { workspace } from "../command.mjs";

const pathOf = (name) => resolve(`stored/descriptions/${name}.json`);
const [least, texts, lists] = ["least", "texts", "lists"].map((name) => ({
  dialect: defineDialect(JSON.parse(readFileSync(pathOf(name), "utf8"))),
}));
const contents = (text, options) =>
  Array.from(SList.parse(text, options), (atom) => atom.content());

is([least.dialect.name, contents(`; "a [b] 'c`, least)], ["least", [";", '"a', "[b]", "'c"]]);
is(SList.parse("a,b:c #_d 'e\\n\\'' -- f", texts), `(a b c "e\\n'")`);
is(print(parseOne(`("it's")`), texts), "('it\\'s')");

is(
  SList.parse("[a,b~c] {d} #{e} #v(f) 'g @h @@i", lists),
  "([a b c] {d} #{e} #v(f) (quote g) (deref h) (force i))",
);
is(
  SList.parse(
    "a // x\nb ; x\n(* (* x *) *) c /* /* */ d #| #| x |# |# #< #< x ># ># #_x #;(x) e",
    lists,
  ),
  "(a b c d e)",
);
is(contents('"\\t\\u00e9" <<a\\>b>> r"\\n" `\\e\\`` %\\n% $\\n$', lists), [
  "\té",
  "a>b",
  "\\n",
  "\x1b`",
  "\n",
  "\n",
]);
fails(() => parseOne("`\\n`", lists), "ParseError bad-escape <input>:1:2");
is(print(parseOne('((deref a) #{"b\\n"} (force [c]))'), lists), '(@a #{"b\\n"} @@[c])');

const root = SList.parse("(let\na\nb)\n(fn a\nb)", lists);
is(indent(root), "(let\n    a\n  b)\n(fn a\n  b)");
is(indent(root, { styles: { let: 0 } }), "(let\n  a\n  b)\n(fn a\n  b)");
is(
  reprint(root, root.set(1, withComments(root.last(), { trailing: ["c"] }))),
  "(let\na\nb)\n(fn a\nb) // c",
);

is(
  [sexpr.in(lists.dialect)`@${true}`, pattern("@?x", lists).match(parseOne("(deref a)"))],
  ["(deref true)", { x: "a" }],
);
is(
  [parseTolerant("@a", lists).root, (await readForms(["@", "@a"], lists).next()).value],
  ["((deref a))", "(force a)"],
);
is(new Writer(texts).stringQuoted("a").toString(), "'a'");
is([fromJs({ a: false }, lists), toJs(parseOne("(:a true)"), lists)], ["(:a false)", { a: true }]);
fails(() => defineDialect({}), "TypeError");
fails(() => defineDialect({ name: "twice", lineComments: ";", discard: ";" }), "RangeError");

const { run } = workspace({ "a.MANY": "@x", Manyfile: "[x]", "b.one": "x:y", "c.scm": "x" });
is(run(["query", "x", "--dialect", pathOf("lists"), "."]), [0, "Manyfile:1:2: x\na.MANY:1:2: x\n"]);
is(run(["query", "x", "--dialect", pathOf("texts"), "."]), [0, "b.one:1:1: x\n"]);
