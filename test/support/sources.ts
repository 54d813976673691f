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
  scheme: {
    atoms: [
      "#t",
      "#\\(",
      "#\\ ",
      "#\\x41",
      "|a b|",
      "|a|",
      "|1|",
      '"\\x41;\\ \n b"',
      "#0#",
      "@x",
      "{",
      "#{a (\\}#}#",
    ],
    openers: ["#(", "#u8(", "["],
    prefixes: [...QUOTES, "#0=", "#'", "#,@", "#~", "#$", "#+@"],
    comments: [
      "; c%\n",
      "; c%\r",
      "#| c% #| ( |# |#",
      "#;(c% 'x)",
      "#;#\\ ",
      "#!fold-case ",
      "#!/c%\n( !# ",
      "#!\nc% !#",
    ],
  },
  "common-lisp": {
    atoms: [
      "#\\(",
      "#\\ ",
      "#\\|",
      "a|b (|z",
      "|a\\|\n|",
      "|A|",
      "p::|a b|",
      "a\\ ",
      "[",
      "a#",
      "@x",
    ].concat(["#:g", "#xF", "#*10", "#1#", '#p"a b"', '"\\n\\"\n"']),
    openers: ["#(", "#2A(", "#C(", "#S("],
    prefixes: [...QUOTES, ",.", "#'", "#.", "#1=", "#+a ", "#-(or) ", "#0A ", "#p "],
    comments: ["; c%\n", "; c%\r (\r\n", "#| c% #| ( |# |#"],
  },
  racket: {
    atoms: [
      "#t",
      "#\\(",
      "#\\ ",
      "#\\u41",
      "#\\😀",
      "a|b (|z",
      "|\\|",
      "\\|",
      "|1|",
      "#:|a b|",
      "#%a",
    ].concat(['#rx"\\\\("', '#"b"', '"\\e\\101\\\n"', "#<<E\n ) E\nE\n", "#<<E\r\nE\r\n", "@x"]),
    openers: ["[", "{", "#(", "#hash(", "#s["],
    prefixes: [...QUOTES, "#'", "#,@", "#&", "#0="],
    comments: ["; c%\n", "#| c% #| ( |# |#", "#;(c% 'x)", "#;#<<E\nc%\nE\n", "#lang c%\n"],
  },
  elisp: {
    atoms: [
      "?a",
      "?(",
      "? ",
      "?\\C-\\M-;",
      "?\\N{A B}",
      "?😀",
      "a\\ ",
      "\\1",
      "\\a",
      "##",
      "#:g",
      "#xF",
    ].concat(['#&3"\\5"', "#1#", '"\\M-a\\x41\\ b\n"', "|", "@x"]),
    openers: ["[", "#s(", "#^[", "#("],
    prefixes: [...QUOTES, "#'", "#1="],
    comments: ["; c%\n", "; c%\r (\r\n", "#! c%\n"],
  },
  edn: {
    atoms: [
      "\\a",
      "\\(",
      "\\,",
      "\\newline",
      "\\😀",
      "a#",
      "##Inf",
      '"\\101\\u00e9\n"',
      "x'",
      "-1",
    ],
    openers: ["[", "{", "#{", "#:a{", "#:b {"],
    prefixes: ["#inst ", "#t", "^:m ", "^", "#^:m "],
    comments: ["; c%\n", "#_c% ", "#_ #t [c%]", "#_^a c% ", ","],
  },
  clojure: {
    atoms: ["\\(", "\\'", "a#", "a'b", "%1", "-1", "-", "::a", '#"\\d\\"("', '#"\n"', "deref", "é"],
    openers: ["[", "{", "#{", "#(", "#?(", "#?@ (", "#::{", "#::a {", "(defn "],
    prefixes: ["'", "`", "~", "~@", "~ ", "@", "#'", "#=", "#inst ", "^:m ", "#^a "],
    comments: ["; c%\n", "#! c%\n", "#_c% ", "#_ @[c%]", ","],
  },
  dune: {
    atoms: ["%{a:b}/c", "[", "#|", "a\\", "'", "->", '"\\065\\xff\\\n b"', '"\\%{a}"'].concat([
      '"\\| a\\t"\n',
      '"\\> %{a}\\\r\n  "\\|\n',
    ]),
    comments: ["; c% (\n"],
  },
  sexplib: {
    atoms: ["rows[].2", "'a", ",", "#", "|", "a#", "||", "##", "|b", "a\\", "é😀", "{"].concat([
      '"\\195\\169\\xff\\q\\ "',
      '"a\\\r\n  b\n|#"',
    ]),
    comments: ['; c% "\n', '#| c% "|#\\"" #| ( |# |#', "#|c%\n||#", "#;(c% 'x)", "#; #; c% y "],
  },
  wat: {
    atoms: ["$x", '$"a b"', '$"a"', '"\\ff\\u{1_0}"', '"a""b"', 'x"("', ";", ";x", "x;", "[", "@a"],
    comments: [";; c%\n", "(; c% (; ;) ;)", "(;c%\n;)"],
  },
  smtlib: {
    atoms: ["|a b|", "|a|", "|let|", "||", '""""', '"\\"', "|\n;|", "#xA", '"é"'],
    comments: ["; c% |\n"],
  },
  sx: { atoms: [";", "a\\", "'", '"\\q\r\n"', "é"] },
};

export const DIALECTS = Object.keys(SAMPLES);

const CLOSERS = { "(": ")", "[": "]", "{": "}" };
const BLANKS = [" ", " ", " ", "", "\n", "\n  ", "\r\n\t", "\n\n", "  "];

export function isReadable(text, dialect) {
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

/** The numbered comments in a text, sorted. */
export const commentsIn = (text) => (text.match(/c\d+/g) ?? []).sort();

const NOISE = fc.constantFrom(..."()[]{}\"'`,@;#|\\?^_:=&!$-.uxN019aCs \n\r\0é😀\ufeff");

/** Random text, and valid text with characters cut, swapped and inserted. */
export function damagedSources(dialect) {
  const damage = (characters, [kind, at, noise]) => {
    const index = at % (characters.length + 1);
    if (kind === "cut") return characters.toSpliced(index, 1);
    if (kind === "insert") return characters.toSpliced(index, 0, noise);
    return characters.toSpliced(index, 2, ...characters.slice(index, index + 2).reverse());
  };
  const changes = fc.array(fc.tuple(fc.constantFrom("cut", "swap", "insert"), fc.nat(), NOISE), {
    maxLength: 3,
  });
  return fc.oneof(
    fc.string({ unit: NOISE }),
    fc
      .tuple(sources(dialect), changes)
      .map(([text, all]) => all.reduce(damage, [...text]).join("")),
  );
}
