import {
  indent,
  indentAt,
  learnStyles,
  parseTolerant,
  reprint,
  sexpr,
  SList,
  textEdits,
} from "immutable-sexpr";
import { fails, is } from "../check.mjs";

const scheme = (text) => parseTolerant(text, { dialect: "scheme" }).root;

const cursor = scheme("(a (b c)) (d ").mutator();
is(
  [0, 1, 3, 4, 8, 9, 13].map((offset) => cursor.enclosing(offset).path()),
  [[], [0], [0], [0, 1], [0], [], [1]],
);
is(cursor.enclosing(99), undefined);
is(
  Array.from(scheme("'a (quote a) ,@b"), (list) => list.prefix()),
  ["'", undefined, ",@"],
);

/** The column for a line that starts at the `|`. */
const columnAt = (text, options) =>
  indentAt(scheme(text.replace("|", "")), text.indexOf("|"), options);
is(columnAt("(define (f x)\n  (list 'a |"), 8);
is([columnAt("(when ready|)"), columnAt("(f a)|"), columnAt("   (when a\n|b)")], [2, 0, 5]);
is([columnAt("(phases a|"), columnAt("(phases a|", { styles: { phases: 1 } })], [8, 2]);
is(columnAt("(when a|", { styles: { when: "call" } }), 6);
is([columnAt('(f "a|   b")'), columnAt("(when a ; b| c\n)")], [3, 2]);
fails(() => indentAt(scheme("(a)"), 4), "RangeError");

const styles = learnStyles([scheme("(phases base\n  (drop check))")]);
is(styles, { phases: 1 });
is(indent(scheme("(phases new\n(add test))"), { styles }), "(phases new\n  (add test))");
is(learnStyles(new Set([scheme("(when a\n      b)"), scheme("(list a\n      b)")])), {
  when: "call",
});
is(learnStyles([SList.parse("(UI:WINDOW a\n  (b))", { dialect: "common-lisp" })]), { window: 1 });
is(learnStyles([SList.parse("(ui/window a\n  (b))", { dialect: "clojure" })]), { "ui/window": 1 });
is(learnStyles([]), {});

const { root } = parseTolerant("(a (b");
const inner = root.mutator().at([0, 1]);
is(reprint(root, inner.append(sexpr`c`)), "(a (b c");
is(reprint(root, inner.insertAfter(sexpr`c`)), "(a (b) c");
const edits = textEdits(root, inner.insertAfter(sexpr`c`));
is(
  edits.reduceRight(
    (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
    "(a (b",
  ),
  "(a (b) c",
);

const unclosed = parseTolerant("(module\n  (func $a\n    (nop)\n  (func $b))");
is(
  unclosed.errors.map(({ code }) => code),
  ["unclosed-list"],
);
