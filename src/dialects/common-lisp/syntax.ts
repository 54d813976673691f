import { DEFAULT_CONVENTIONS } from "../../syntax/conventions.js";
import type { DialectTable } from "../../syntax/dialect.js";
import { escaper, type Quoting } from "../../syntax/quoting.js";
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
  taggedOpener,
  Token,
  word,
} from "../../syntax/rules.js";
import { barsRun, emptyRun, lineRun, quotedRun } from "../../syntax/runs.js";
import { commonLispAtoms } from "./atoms.js";
import { commonLispUnits } from "./units.js";

const STRING: Quoting = { quote: '"', escapes: { short: {}, others: "character" } };
const NAME = { run: barsRun, closer: "|", plainKind: "bare" } as const;

const escapeString = escaper(/["\\]/g, { '"': '"', "\\": "\\" });
const escapeSymbol = escaper(/[|\\]/g, { "|": "|", "\\": "\\" });

/** The reader would change a lower-case letter, and take a colon for the end of a package's name. */
const NEEDS_BARS = /[^A-Z\d!$%&*+./<=>?@[\]^_{}~-]|^\.*$|^[+-]?\.?\d/;
const ESCAPE_OR_BAR = /\\([^])|\|/g;

/**
 * Only a name that is wholly between bars is decoded. In any other, the spelling says which letters
 * keep their case and which colons are a package's, so it is the content.
 */
function readName(token: string): AtomValue {
  if (!token.startsWith("|") || !/^\|[^|]*\|$/.test(token.replace(/\\[^]/g, "_"))) {
    return bare(token);
  }
  const content = token.replace(ESCAPE_OR_BAR, "$1");
  return { kind: NEEDS_BARS.test(content) ? "quoted" : "bare", content };
}

/** Common Lisp, with the standard readtable. */
export const commonLisp: DialectTable = {
  name: "common-lisp",
  files: /\.(?:lisp|lsp|asd)$/i,
  conventions: {
    ...DEFAULT_CONVENTIONS,
    true: ["t", "T"],
    false: ["nil", "NIL"],
    null: ["nil", "NIL"],
    isNilEmpty: true,
    objects: ["plist", "alist"],
  },
  atoms: commonLispAtoms,
  // SBCL also folds and normalizes the letters beyond ASCII.
  names: { misread: /[^!-~]|[a-z:|\\]|^#|^\.+$/, refused: /^\.{2,}$/ },
  units: commonLispUnits,
  blanks: " \t\n\r\f",
  delimiters: "()\"';,`\0",
  wordSpecials: "\\|",
  word: word("", { ...NAME, read: readName }),
  commentsNeedLineFeed: true,
  rules: [
    ...brackets("("),
    prefix(",.", "unquote-nsplicing"),
    ...QUOTE_PREFIXES,
    string(STRING),
    lineComment(";", { run: lineRun(false) }),
    lineComment("#!/", { run: lineRun(false) }),
    blockComment("#|", "|#"),
    prefix("#'", "function"),
    prefix("#+", "#+", 2),
    prefix("#-", "#-", 2),
    prefix("#.", "#."),
    word("#\\", { ...NAME, pattern: /#\\[^]/y }),
    // `#_` and `#$` are Clozure's foreign names, which portable files hide behind `#+`.
    word("#", { ...NAME, pattern: /#(?:[:_$]|[box](?=[+-]?\w)|\d{1,2}r(?=[+-]?\w)|\d{0,32}\*)/iy }),
    rule(Token.Atom, "#", { pattern: /#p"/iy, run: quotedRun(STRING) }),
    taggedOpener(/#(?:[cs]|\d{0,32}a?)\(/iy, ")"),
    // The same macros, where their form does not touch them. A prefix with a run is printed apart.
    rule(Token.Prefix, "#", { pattern: /#(?:[cps]|\d{0,32}a)(?![a-z])/iy, run: emptyRun }),
    rule(Token.Prefix, "#", { pattern: /#\d{1,32}=/y }),
    rule(Token.Atom, "#", { pattern: /#\d{1,32}#/y }),
    invalid("#", "expected one of the standard reader macros of Common Lisp after #"),
  ],
  spell: ({ kind, content }) => {
    if (kind === "bare") return content;
    return kind === "string" ? `"${escapeString(content)}"` : `|${escapeSymbol(content)}|`;
  },
};
