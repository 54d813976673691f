import {
  BINDINGS,
  binding,
  BODY,
  DATA,
  ELSE,
  loose,
  MATCH_CLAUSE,
  NAME,
  parts,
  type RoleTable,
  syntax,
  TEST,
  THEN,
  VALUE,
} from "../syntax/roles.js";
import { byWord } from "../syntax/words.js";
import { type AtomTable, decimalNumeral, inRadix, numeral } from "../syntax/atom-table.js";
import { DEFAULT_CONVENTIONS } from "../syntax/conventions.js";
import type { DialectTable, NameTable } from "../syntax/dialect.js";
import {
  type AtomValue,
  brackets,
  lineComment,
  PLAIN_WORD,
  quoted,
  string,
} from "../syntax/rules.js";

const SIMPLE_SYMBOL = /^(?!\d)[\w~!@$%^&*+=<>.?/-]+$/;

/** These are symbols only between bars. */
const RESERVED = new Set(
  `_ ! as let exists forall match par BINARY DECIMAL HEXADECIMAL NUMERAL STRING
  assert check-sat check-sat-assuming declare-const declare-datatype declare-datatypes declare-fun
  declare-sort define-fun define-fun-rec define-funs-rec define-sort echo exit get-assertions
  get-assignment get-info get-model get-option get-proof get-unsat-assumptions get-unsat-core
  get-value pop push reset reset-assertions set-info set-logic set-option`.split(/\s+/),
);

function symbolBetweenBars(content: string): AtomValue {
  const needsBars = !SIMPLE_SYMBOL.test(content) || RESERVED.has(content);
  return { kind: needsBars ? "quoted" : "bare", content };
}

const NAMES: NameTable = {
  // z3 takes `-3` for a number, though the standard does not.
  misread: new RegExp(`^(?!${SIMPLE_SYMBOL.source})|^-\\d|^(?:${[...RESERVED].join("|")})$`),
  // z3 refuses these two even between bars.
  unspellable: /^(?:_|as)$/,
  refused: new RegExp(`^(?!${SIMPLE_SYMBOL.source})`),
};

/** A numeral has no sign and no exponent. */
function spellNumber(value: number | bigint, isFloat: boolean): string | string[] | undefined {
  const text = decimalNumeral(value, isFloat);
  return text?.startsWith("-") ? ["-", text.slice(1)] : text;
}

/** The theory of strings has no character past this one. */
const LAST_CHARACTER = 0x2ffff;

/** In the theory of strings, only printable ASCII stands for itself, and `\u` may start an escape. */
function spellText(text: string): string | undefined {
  const codeOf = (character: string): number => character.codePointAt(0) ?? 0;
  if ([...text].some((each) => codeOf(each) > LAST_CHARACTER)) return undefined;
  return text.replace(/[^ -~]|\\(?=u)/gu, (each) => `\\u{${codeOf(each).toString(16)}}`);
}

function readText(content: string): string {
  return content.replace(
    /\\u(?:([\da-fA-F]{4})|\{([0-2]?[\da-fA-F]{1,4})\})/g,
    (_, plain?: string, braced?: string) => String.fromCodePoint(Number(`0x${plain ?? braced}`)),
  );
}

const ATOMS: AtomTable = {
  numerals: [
    numeral(/^\d+(?:\.\d+)?$/),
    [/^#(?:x[\da-fA-F]+|b[01]+)$/, ([text]) => inRadix(text[1], text.slice(2))],
  ],
  categories: [
    ["boolean", /^(?:true|false)$/],
    ["keyword", /^:/],
    ["other", /^[#\d]/],
  ],
  spellNumber,
  texts: { spell: spellText, read: readText },
};

const SORTED = binding("the parameter list");

const ROLES: RoleTable = {
  calls: /^\($/,
  forms: byWord(
    [parts([TEST, THEN, ELSE]), "ite"],
    [parts([BINDINGS, BODY]), "let"],
    [parts([SORTED, BODY]), "forall exists lambda"],
    [parts([NAME, SORTED, DATA, BODY]), "define-fun define-fun-rec"],
    [parts([VALUE, syntax("the clauses", parts([], MATCH_CLAUSE))]), "match"],
    [loose([], DATA), "declare-const declare-datatype declare-datatypes declare-fun define-sort"],
  ),
};

/** SMT-LIB 2.6. */
export const smtlib: DialectTable = {
  name: "smtlib",
  files: /\.(?:smt2|sy)$/i,
  atoms: ATOMS,
  conventions: { ...DEFAULT_CONVENTIONS, numbers: "terms" },
  names: NAMES,
  units: {
    roles: ROLES,
    keywords: /^:./,
    definitions: /^(?:declare|define)-|^set-(?:info|option)$/,
  },
  blanks: " \t\n\r",
  delimiters: "()\";|[]{}\\',`",
  asciiWords: true,
  word: PLAIN_WORD,
  rules: [
    ...brackets("("),
    string({ quote: '"', doubled: true }),
    quoted("|", { quote: "|", forbidden: /\\/ }, symbolBetweenBars),
    lineComment(";"),
  ],
  spell: ({ kind, content }) => {
    if (kind === "bare") return content;
    return kind === "string" ? `"${content.replaceAll('"', '""')}"` : `|${content}|`;
  },
};
