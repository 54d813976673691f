// What an atom is in its dialect, and the tests on a node's children.
import { parseOne, SAtom, sexpr, SList } from "immutable-sexpr";
import { fails, is } from "../check.mjs";

const categories = (text, dialect) =>
  Array.from(SList.parse(text, { dialect }), (atom) => atom.category()).join(" ");
is(
  categories('x #:k #b101 "s" #\\a #t', "scheme"),
  "identifier keyword number string character boolean",
);
is(
  categories('x :k 1N \\a true nil #"r"', "clojure"),
  "identifier keyword number character boolean null other",
);
is(categories("x :k #x1F ?a", "elisp"), "identifier keyword number character");
is(categories("#t #f true false nil", "standard"), "boolean boolean boolean boolean null");
is(parseOne("(a . b)", { dialect: "scheme" }).get(1).category(), "other");
is(
  [SAtom.symbol("nil").category(), SAtom.symbol("nil").category("scheme")],
  ["null", "identifier"],
);

const binary = parseOne("#b101", { dialect: "scheme" });
is([binary.asNumber(), binary.asNumber("scheme")], [undefined, 5]);
is(sexpr.in("scheme")`(${true} ${Infinity})`, "(#t +inf.0)");
is(sexpr.in("smtlib")`(${1e-7} ${-3})`, "(0.0000001 (- 3))");
fails(() => sexpr.in("smtlib")`${NaN}`, "RangeError");

const list = parseOne("(a (b))");
is([list.first().head(), list.head()], [undefined, "a"]);
is([list.some((child) => child.isList()), list.every((child) => child.isList())], [true, false]);
is([list.some((_, index) => index > 1), list.every((_, index) => index < 2)], [false, true]);
