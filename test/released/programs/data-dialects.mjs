import { parseOne, print } from "immutable-sexpr";
import { codec, fromJs, toJs } from "immutable-sexpr/data";
import { notmuchCodecs } from "immutable-sexpr/notmuch";
import { evaluateSexpyJson, evaluateSml } from "immutable-sexpr/template";
import { fails, is } from "../check.mjs";

const read = (text, dialect) => toJs(parseOne(text, { dialect }), { dialect });
const write = (value, dialect) => print(fromJs(value, { dialect }), { dialect });

for (const [dialects, text, value] of [
  ["edn clojure", '{:a [true false nil] "b c" "s"}', { a: [true, false, null], "b c": "s" }],
  ["scheme racket", '((a . (#t #f null)) ("b c" . "s"))', { a: [true, false, null], "b c": "s" }],
  ["standard elisp common-lisp", '(:a (t nil) :b "s")', { a: [true, null], b: "s" }],
  ["java sx", "(:a (true false nil))", { a: [true, false, null] }],
  ["dune kicad smtlib wat", '(:a (true false) :b "s")', { a: [true, false], b: "s" }],
]) {
  for (const dialect of dialects.split(" ")) {
    is([write(value, dialect), read(text, dialect)], [text, value]);
  }
}
is(read("#:car{:name :red :n #{7N 1.5M 1/2}}", "edn"), {
  "car/name": ":red",
  "car/n": [7, 1.5, "1/2"],
});
is(
  [
    read("(:a 1)", "scheme"),
    read("((a . 1))", "elisp"),
    read("((a 1))", "scheme"),
    read("t", "smtlib"),
  ],
  [{ a: 1 }, { a: 1 }, [["a", 1]], "t"],
);
is(write(2n ** 64n, "edn"), "18446744073709551616N");
is(
  [[true, 1].map(fromJs), parseOne("(t nil)").toArray().map(toJs)],
  [
    ["t", "1"],
    [true, null],
  ],
);
fails(() => read('{:a 1 "a" 2}', "edn"), "SexprError mismatch <input>:1:7");
fails(() => write(null, "wat"), "SexprError unprintable <unknown>:0:0");

const twice = parseOne("(:n 1 :n 2)");
is(codec.plist({ n: codec.integer }, { duplicates: "last" }).decode(twice), { n: 2 });
fails(
  () => codec.plist({ n: codec.integer }, { duplicates: "refuse" }).decode(twice),
  "SexprError mismatch <input>:1:7",
);

const mail = parseOne(`(:id "m" :match t :filename ("a") :timestamp 1 :date_relative "now" :tags ()
  :headers (:Subject "s" :From "f" :Date "d" :Received "1" :Received "2"))`);
is(notmuchCodecs(5).message.decode(mail).headers.Received, "2");

is(evaluateSexpyJson("[1, 2]", {}, { maxLength: 6 }), [1, 2]);
fails(() => evaluateSexpyJson("[1, 2]", {}, { maxLength: 5 }), "ParseError too-long <input>:1:1");
fails(() => evaluateSml("key: 1", {}, { maxLength: 5 }), "ParseError too-long <input>:1:1");
