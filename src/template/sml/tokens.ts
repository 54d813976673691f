// Racket's tokens, as tables for the one scanner.
import { COMMON_ESCAPES, spellStandard } from "../../dialects/standard.js";
import { Dialect, type DialectTable } from "../../syntax/dialect.js";
import { codeEscape } from "../../syntax/quoting.js";
import {
  type AtomValue,
  bare,
  blockComment,
  brackets,
  invalid,
  lineComment,
  prefix,
  QUOTE_PREFIXES,
  rule,
  string,
  Token,
  word,
} from "../../syntax/rules.js";
import { CharClass, type ScanState } from "../../syntax/runs.js";

const escapes = {
  short: { ...COMMON_ESCAPES, "'": "'", a: "\x07", v: "\v", e: "\x1b" },
  long: [
    codeEscape(/([0-7]{1,3})/y, 8),
    codeEscape(/x([\da-fA-F]{1,2})/y, 16),
    codeEscape(/u([\da-fA-F]{1,4})/y, 16),
    codeEscape(/U([\da-fA-F]{1,8})/y, 16),
    { pattern: /\r\n?|\n/y, decode: () => "" },
  ],
};

/** Runs to the end of a symbol, in which bars and backslashes quote. The text is always whole. */
function symbolRun(state: ScanState): boolean {
  const { window, classes } = state;
  while (state.position < window.length) {
    const { position } = state;
    const charClass = classes[window.charCodeAt(position)];
    if (!(charClass & (CharClass.Word | CharClass.WordSpecial))) break;
    let last = position;
    if (window[position] === "|") last = window.indexOf("|", position + 1);
    if (window[position] === "\\") last++;
    if (last < 0 || last === window.length) return false;
    state.position = last + 1;
  }
  return true;
}

function readSymbol(token: string): AtomValue {
  if (!/[|\\]/.test(token)) return bare(token);
  return { kind: "quoted", content: token.replace(/\|([^|]*)\||\\([^])/g, "$1$2") };
}

const table: DialectTable = {
  name: "S-Markup",
  blanks: " \t\n\r\f\v\u00a0",
  delimiters: "()[]{}\",'`;\0",
  wordSpecials: "|\\",
  word: word("", { run: symbolRun, read: readSymbol, closer: "|" }),
  rules: [
    ...brackets("("),
    ...brackets("["),
    ...brackets("{"),
    ...QUOTE_PREFIXES,
    prefix("@", "@"),
    string({ quote: '"', escapes }),
    lineComment(";"),
    blockComment("#|", "|#"),
    rule(Token.Discard, "#;"),
    rule(Token.Comment, "#lang", { pattern: /#lang +sml(?=[\s;]|$)/y }),
    invalid("#lang", "expected #lang sml"),
    word("#", { pattern: /#[\w:\\]/y }),
    invalid("#", "this syntax of Racket's is not supported"),
  ],
  spell: spellStandard,
};

/** For expressions. */
export const EXPRESSION_TOKENS = new Dialect(table);

/** For what follows `@` or stands in `@|…|`, where a bar ends a name. */
export const ESCAPE_TOKENS = new Dialect({
  ...table,
  delimiters: `${table.delimiters}|`,
  wordSpecials: "\\",
  rules: [...table.rules, rule(Token.Close, "|")],
});
