import { DEFAULT_CONVENTIONS } from "../../syntax/conventions.js";
import type { DialectTable } from "../../syntax/dialect.js";
import type { Quoting } from "../../syntax/quoting.js";
import {
  type AtomValue,
  bare,
  brackets,
  CONTROLS_AND_SPACE,
  invalid,
  lineComment,
  prefix,
  QUOTE_PREFIXES,
  type TokenRule,
  rule,
  string,
  taggedOpener,
  Token,
  word,
} from "../../syntax/rules.js";
import { lineRun, quotedRun } from "../../syntax/runs.js";
import { elispAtoms } from "./atoms.js";
import { ELISP_ESCAPES, escapeElisp, UNDECODED_ESCAPE } from "./strings.js";
import { elispUnits } from "./units.js";

const STRING: Quoting = { quote: '"', escapes: ELISP_ESCAPES };

const MODIFIERS = String.raw`(?:\\(?:[CMSHAs]-|\^)){0,8}`;
const CODE = String.raw`x[\da-fA-F]{1,32}|[0-7]{1,3}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|N\{[^}]{1,200}\}`;
/** Emacs has characters past Unicode's. With `invalidBytes: "keep"`, one is several held bytes. */
const EXTENDED = String.raw`[\udc80-\udcff]{2,5}`;
const AFTER_CHARACTER = String.raw`(?=[\0- \xa0()[\]"';#,\x60?.]|$)`;
const ONE_CHARACTER = String.raw`\?${MODIFIERS}(?:\\(?:${CODE}|[^xuUNCMSHA^])|${EXTENDED}|[^\\])`;
const CHARACTER_SO_FAR = new RegExp(
  String.raw`\?${MODIFIERS}(?:\\(?:\w{0,33}|N\{[^}]{0,200}\}?|[^])|${EXTENDED}|[^])?$`,
  "uy",
);

function character(source: string): TokenRule {
  const pattern = new RegExp(source, "uy");
  return rule(Token.Atom, "?", { pattern, undecided: CHARACTER_SO_FAR, plainKind: "bare" });
}

const SPECIAL_IN_SYMBOL = /[\0- \xa0()[\]"';#,`\\]/g;
const NOT_A_NAME = /^(?:\.?\?|\.$|[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE](?:[+-]?\d+|\+INF|\+NaN))?$)/;

function escapeSymbol(name: string): string {
  if (name === "") return "##";
  const escaped = name.replace(SPECIAL_IN_SYMBOL, "\\$&");
  return NOT_A_NAME.test(name) ? `\\${escaped}` : escaped;
}

function readSymbol(token: string): AtomValue {
  if (!token.includes("\\")) return bare(token);
  const content = token.replace(/\\([^])/g, "$1");
  return { kind: escapeSymbol(content) === content ? "bare" : "quoted", content };
}

/** Emacs Lisp. */
export const elisp: DialectTable = {
  name: "elisp",
  files: /\.el$/i,
  conventions: {
    ...DEFAULT_CONVENTIONS,
    true: ["t"],
    false: ["nil"],
    null: ["nil"],
    isNilEmpty: true,
    objects: ["plist", "alist"],
  },
  atoms: elispAtoms,
  names: { misread: /^#/ },
  units: elispUnits,
  blanks: `${CONTROLS_AND_SPACE}\u00a0`,
  delimiters: "()[]\"';#,`",
  wordSpecials: "\\",
  word: word("", { plainKind: "bare", read: readSymbol }),
  commentsNeedLineFeed: true,
  undecoded: UNDECODED_ESCAPE,
  beforeBraces: [character(`${ONE_CHARACTER}(?=[{}])`)],
  rules: [
    ...brackets("("),
    ...brackets("["),
    ...QUOTE_PREFIXES,
    string(STRING),
    lineComment(";", { run: lineRun(false) }),
    lineComment("#!", { run: lineRun(false) }),
    character(String.raw`${ONE_CHARACTER}${AFTER_CHARACTER}|\?[ \t]`),
    invalid("?", "expected one character after ?, and then a blank or a delimiter"),
    rule(Token.Atom, ".", { pattern: /\.(?=\?)/y, undecided: /\.$/y, plainKind: "bare" }),
    prefix("#'", "function"),
    rule(Token.Atom, "##", { read: () => ({ kind: "quoted", content: "" }) }),
    rule(Token.Prefix, "#", { pattern: /#\d{1,32}=/y }),
    rule(Token.Atom, "#", { pattern: /#(?:\d{1,32}#|\$)/y }),
    rule(Token.Atom, "#&", { pattern: /#&\d{1,32}"/y, run: quotedRun(STRING) }),
    word("#", { pattern: /#(?:[:_]|[xX][+-]?[\da-fA-F]|[oObB][+-]?\d|\d{1,2}[rR])/y }),
    taggedOpener(/#s?\(/y, ")"),
    taggedOpener(/#\^{0,2}\[/y, "]"),
    invalid("#", "expected one of the forms that Emacs Lisp allows after #"),
  ],
  spell: ({ kind, content }) => {
    if (kind === "bare") return content;
    return kind === "string" ? `"${escapeElisp(content)}"` : escapeSymbol(content);
  },
  spellProtected: (content) => content.replace(/^[^]|[^a-zA-Z\d]/gu, "\\$&"),
};
