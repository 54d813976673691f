// Names that a reader might take for something else.
import fc from "fast-check";
import { print, SAtom } from "immutable-sexpr";
import { symbol } from "./descriptions.js";

const SEED = 1;
const COUNT = 3000;

const WORDS = `nil NIL t T true false #t #f #true :key #:key #\\a ?a \\a . .. ... pkg:name PKG::NAME
  a/b / let as _ ! assert par Set#size 1+ 1- -3 +i +inf.0 -nan.0 1e3 1d3 1t3 1/2 1/0 1. .5 1# 1@2
  1+inf.0i 1.0e+INF 0x1F #b101 #%app ## 08 1N quote`.split(/\s+/);
const CHARACTERS = [..." \t\n\r\f\x7f\x85\xa0\u2028\ufeff()[]{}\"'`,;|\\#?:/.@^~%&+-_=éÉλß²ﬁ٣😀"];

const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength }).map((all) => all.join(""));

const NAME = fc.oneof(
  joined([...WORDS, ...CHARACTERS], 3),
  joined([..."abzABZ019", ...CHARACTERS], 4),
  joined([..."0112+-./#@eEdfsltiI", "inf.0", "nan.0"], 5),
  joined([..."abAB1-*/:.<>!?"], 5),
);

/** The same names on every run. */
export const NAMES = [
  ...new Set(["", ...WORDS, ...CHARACTERS, ...fc.sample(NAME, { seed: SEED, numRuns: COUNT })]),
];

/** Each name, through `symbolIn` and `print`. */
export function nameTrials(dialect) {
  return NAMES.map((name) => ({
    way: "symbolIn",
    write: () => print(SAtom.symbolIn(dialect, name), { dialect }),
    meant: symbol(name),
  }));
}
