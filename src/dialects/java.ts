import { DEFAULT_CONVENTIONS } from "../syntax/conventions.js";
import type { DialectTable } from "../syntax/dialect.js";
import { escaper } from "../syntax/quoting.js";
import { brackets, invalid, lineComment, quoted, word } from "../syntax/rules.js";
import { bareOrString, COMMON_ESCAPES, spellUnit, UNIT_ESCAPE } from "./standard.js";

const short = { ...COMMON_ESCAPES, "'": "'" };
const escapes = { short, long: [UNIT_ESCAPE] };
const NEEDS_QUOTES = /^$|^\ufeff|[ \t\n\r\f\v()'"#@]/;

/** Escapes quotes, backslashes and all that is not printable ASCII. */
export const escapeJava = escaper(/['"\\]|[^\x20-\x7e]/g, short, spellUnit);

const inQuotes = (content: string): string => `'${escapeJava(content)}'`;

/** The syntax of the Java library `com.mackenziehigh:sexpr`. */
export const java: DialectTable = {
  name: "java",
  kindless: true,
  conventions: { ...DEFAULT_CONVENTIONS, null: ["nil"] },
  blanks: " \t\n\r\f\v",
  delimiters: "()'\"#@",
  word: word("", { read: bareOrString }),
  rules: [
    ...brackets("("),
    lineComment("#"),
    quoted("'", { quote: "'", escapes }, bareOrString),
    quoted('"', { quote: '"', escapes }, bareOrString),
    quoted("@'", { quote: "'" }, bareOrString),
    quoted('@"', { quote: '"' }, bareOrString),
    invalid("@", "expected a quote after @"),
  ],
  spell: ({ content }) => (NEEDS_QUOTES.test(content) ? inQuotes(content) : content),
  spellProtected: inQuotes,
};
