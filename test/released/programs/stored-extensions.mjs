// Descriptions that extend a built-in dialect, or whose strings have escapes for bytes.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { defineDialect, indent, parseOne, print, SList } from "immutable-sexpr";
import { rewrite, rule } from "immutable-sexpr/query";
import { fails, failsWith, is } from "../check.mjs";
import { workspace } from "../command.mjs";

const pathOf = (name) => resolve(`stored/descriptions/${name}.json`);
const [lisp, lua] = ["extends", "lua"].map((name) => ({
  dialect: defineDialect(JSON.parse(readFileSync(pathOf(name), "utf8"))),
}));

const form = parseOne(`(#'f #L(g #?"a") #| c |#)`, lisp);
is(
  [form, print(form, lisp)],
  ['((function f) (short-lambda (g (interpolate "a"))))', `(#'f #L(g #?"a"))`],
);
is(
  indent(SList.parse("(when a\nb)\n(task a\nb)\n(unless a\nb)", lisp)),
  "(when a\n      b)\n(task a\n  b)\n(unless a\n  b)",
);
is(parseOne("#b101", lisp).asNumber(lisp.dialect), 5);
const pairs = parseOne("(setq a x b 2)", lisp);
failsWith(() => rewrite(pairs, rule("x", ""), { written: true }), "mismatch");
fails(
  () => defineDialect({ name: "twice", extends: "scheme", prefixes: { "'": "q" } }),
  "RangeError",
);

const escapes = String.raw`"\a\v\'\x41\065\u{3bb}\z  ." '\a\v\x41\065\xce\xbb'`;
is(
  Array.from(SList.parse(escapes, lua), (atom) => atom.content()),
  ["\x07\v'AAλ.", "\x07\vAAλ"],
);
fails(() => parseOne(String.raw`"\q"`, lua), "ParseError bad-escape <input>:1:2");
is(print(parseOne("(# xs #ys)", lua), lua), "(# xs #ys)");
is(indent(SList.parse("(f\n      `a\n      b`)", lua)), "(f\n      `a\n      b`)");

const { run } = workspace({
  "sexpr.config.json": readFileSync("stored/settings/every-field.json"),
  "checks/rules.lisp": '(rule r (pattern (greet ...)) (message "m"))',
  "src/a.lisp": "(window\n#L(greet))\n",
  "src/b.scm": "(greet)",
});
const dialect = ["--dialect", pathOf("extends")];
is(run(["lint", ...dialect, "--rules", "checks/rules.lisp", "src"]), [
  1,
  "src/a.lisp:2:3: error: m [r]\n",
]);
is(run(["indent", ...dialect, "src/a.lisp"]), [0, "(window\n  #L(greet))\n"]);
