// Random source text for each dialect: awkward atoms, every opener and prefix, and comments.
import fc from "fast-check";
import { SList } from "../../src/index.js";

const QUOTES = ["'", "`", ",", ",@", "' "];

export const SAMPLES = {
  standard: {
    atoms: ["a#b", "@x", "#t", "#\\(", "#\\ ", "|a b|", "|a|", '"\\u{41}\n"', '#bare"3\\""', "é😀"],
    openers: ["[", "{", "#(", "#u8("],
    prefixes: QUOTES,
    comments: ["; c%\n", "#| c% #| ( |# |#", "#|c%\n|#", "#;(c% 'x)", "#; #; c% y "],
  },
  java: {
    atoms: ["a;b", "[k]", "'a b'", "'a'", "@'\\n'", '"\\u00e9\n"', "''", "x\\y"],
    comments: ["# c% (\n"],
  },
  kicad: {
    atoms: ['3.5"', "#PWR", "a;b", "|b64", '"\\xff\\q\\101"', '""', "C:\\", "é😀"],
    comments: ["\n# c% (\n", "\n\t#c%\r\n"],
  },
};

export const DIALECTS = Object.keys(SAMPLES);

const CLOSERS = { "(": ")", "[": "]", "{": "}" };
const BLANKS = [" ", " ", " ", "", "\n", "\n  ", "\r\n\t", "\n\n", "  "];

function isReadable(text, dialect) {
  try {
    return SList.parse(text, { dialect }).size() >= 0;
  } catch {
    return false;
  }
}

/** Valid text in which each comment holds a number of its own, as in `c7`. */
export function sources(dialect) {
  const { atoms, openers = [], prefixes = [], comments = [] } = SAMPLES[dialect];
  const blank = fc.constantFrom(...BLANKS);
  const commented = fc.tuple(blank, fc.constantFrom("", ...comments), blank);
  const gap = fc.oneof(
    blank,
    blank,
    commented.map((parts) => parts.join("")),
  );
  const { elements } = fc.letrec((tie) => ({
    elements: fc
      .tuple(fc.array(fc.tuple(gap, tie("form")), { maxLength: 5 }), gap)
      .map((parts) => parts.flat(2).join("")),
    form: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("a", "b", "quote", "12", '"s"', ":k", "."),
      fc.constantFrom(...atoms),
      fc
        .tuple(fc.constantFrom("(", "(", "(let ", ...openers), tie("elements"))
        .map(([opener, inside]) => opener + inside + CLOSERS[opener.match(/[([{]/)[0]]),
      fc.tuple(fc.constantFrom("", ...prefixes), gap, tie("form")).map((parts) => parts.join("")),
    ),
  }));
  return elements
    .map((text) => text.split("c%").reduce((done, part, index) => `${done}c${index}${part}`))
    .filter((text) => isReadable(text, dialect));
}
