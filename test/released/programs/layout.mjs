import { readFileSync, writeFileSync } from "node:fs";
import {
  commentsOf,
  editFile,
  indent,
  parseOne,
  pretty,
  prettyForms,
  reprint,
  sexpr,
  SList,
  textEdits,
  withComments,
} from "immutable-sexpr";
import { rewrite, rule } from "immutable-sexpr/query";
import { is } from "../check.mjs";

const dialect = "scheme";
const read = (text) => SList.parse(text, { dialect });
const styles = { kiln: 1, oven: "defun" };

is(
  indent(read('(define (f x)\r\n(g  x\r\n"a\n b")) ; c')),
  '(define (f x)\r\n  (g  x\r\n      "a\n b")) ; c',
);
is(indent(read("(kiln\na\nb)\n(oven a\nb)"), { styles }), "(kiln\n    a\n  b)\n(oven a\n  b)");
is(
  indent(SList.parse("(defn f [x]\n{:a 1\n:b 2})", { dialect: "clojure" })),
  "(defn f [x]\n  {:a 1\n   :b 2})",
);
is(
  pretty(parseOne("(kiln big (fire 1))"), { dialect, styles, width: 12 }),
  "(kiln big\n  (fire 1))",
);
const language = SList.parse("#lang racket\n(a)", { dialect: "racket" });
is([language, prettyForms(language, { dialect: "racket" })], ["((a))", "#lang racket\n(a)\n"]);
const ignored = ";; sexpr: ignore\n(a   1\n0)\n";
is([indent(read(ignored)), prettyForms(read(ignored), { dialect })], [ignored, ignored]);

const nested = read("(progn (f a\n          b))");
const unwrapped = rewrite(nested, rule("(progn ?x)", "?x"), { forms: true });
is(
  [undefined, "moved", "none"].map((reindent) => reprint(nested, unwrapped, { reindent })),
  ["(f a\n   b)", "(f a\n   b)", "(f a\n          b)"],
);

const source = "(join a\n      b)";
const call = read(source);
const rename = (root) =>
  root
    .mutator()
    .at([0, 0])
    .set(sexpr`j`);
const aligned = { reindent: "aligned", styles };
is(
  [reprint(call, rename(call)), reprint(call, rename(call), aligned)],
  ["(j a\n      b)", "(j a\n   b)"],
);
const apply = (text, { start, end, text: middle }) =>
  text.slice(0, start) + middle + text.slice(end);
is(textEdits(call, rename(call), aligned).reduceRight(apply, source), "(j a\n   b)");
writeFileSync("aligned.scm", source);
is(
  [editFile("aligned.scm", rename, aligned), readFileSync("aligned.scm", "utf8")],
  [true, "(j a\n   b)"],
);

const root = read(";; First.\n(a) ; one\n(b) ; two\n");
const [a, b] = root;
is(commentsOf(a), { leading: ["First."], trailing: ["one"] });
is(reprint(root, root.set(0, b).set(1, a)), "(b) ; two\n;; First.\n(a) ; one\n");
is(reprint(root, root.remove(0)), "(b) ; two\n");
const noted = withComments(b, { leading: ["Second."] });
is([noted.equals(b), commentsOf(noted)], [true, { leading: ["Second."], trailing: ["two"] }]);
is(reprint(root, root.set(1, noted)), ";; First.\n(a) ; one\n;; Second.\n(b) ; two\n");
is(reprint(root, root.set(0, withComments(a, { trailing: [] }))), ";; First.\n(a)\n(b) ; two\n");
