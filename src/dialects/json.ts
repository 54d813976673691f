import type { DialectTable } from "../syntax/dialect.js";
import { brackets, PLAIN_WORD, rule, string, Token } from "../syntax/rules.js";
import { COMMON_ESCAPES, spellStandard, UNIT_ESCAPE } from "./standard.js";

/** A number as JSON spells it. */
export const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/**
 * JSON's tokens, with commas and colons as atoms. It has no public name: it is here so that JSON
 * is read by the one scanner, with locations and with numbers as they were written.
 */
export const json: DialectTable = {
  name: "JSON",
  blanks: " \t\n\r",
  delimiters: '()[]{}",:',
  word: PLAIN_WORD,
  rules: [
    ...brackets("["),
    ...brackets("{"),
    string({
      quote: '"',
      escapes: { short: { ...COMMON_ESCAPES, "/": "/" }, long: [UNIT_ESCAPE] },
    }),
    rule(Token.Atom, ",", { plainKind: "bare" }),
    rule(Token.Atom, ":", { plainKind: "bare" }),
  ],
  spell: spellStandard,
};
