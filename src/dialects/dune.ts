import type { DialectTable } from "../syntax/dialect.js";
import { type Quoting, unquote } from "../syntax/quoting.js";
import {
  type AtomValue,
  brackets,
  lineComment,
  PLAIN_WORD,
  type TokenRule,
  rule,
  string,
  Token,
} from "../syntax/rules.js";
import type { ScanState } from "../syntax/runs.js";
import type { Fail } from "../text/errors.js";
import { mergeHeldBytes } from "../text/utf8.js";
import { OCAML_ESCAPES, spellOcamlAtom } from "./ocaml-strings.js";
import type { StyleTable } from "./style-table.js";

const STRING: Quoting = {
  quote: '"',
  escapes: { ...OCAML_ESCAPES, short: { ...OCAML_ESCAPES.short, "%": "%" } },
};

const NEXT_LINE = /[ \t\f]{0,1000}"\\[|>]/y;
const NEXT_LINE_SO_FAR = /[ \t\f]{0,1000}(?:"\\?)?$/y;

function matchesAt(pattern: RegExp, text: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(text);
}

/** Runs through the line feed of the last line of an end-of-line string. */
function linesRun(state: ScanState): boolean {
  const { window } = state;
  for (;;) {
    const lineFeed = window.indexOf("\n", state.position);
    state.position = lineFeed < 0 ? window.length : lineFeed;
    if (lineFeed < 0) return false;
    if (!state.final && matchesAt(NEXT_LINE_SO_FAR, window, lineFeed + 1)) return false;
    if (!matchesAt(NEXT_LINE, window, ++state.position)) return true;
  }
}

function readLines(token: string, fail: Fail): AtomValue {
  let content = "";
  for (const { 0: line, 1: marker, 2: text, index } of token.matchAll(/"\\([|>]) ?([^\n]*\n)/g)) {
    const start = index + line.length - text.length;
    if (token[start - 1] !== " " && !/^\r?\n/.test(text)) {
      fail("bad-token", `expected a space after "\\${marker}`, index, start);
    }
    const failInLine: Fail = (code, reason, from, to) =>
      fail(code, reason, start - 1 + from, start - 1 + to);
    content += marker === ">" ? text : unquote(`"${text}"`, 0, STRING, failInLine);
  }
  return { kind: "string", content: mergeHeldBytes(content) };
}

function endOfLineString(marker: string): TokenRule {
  return rule(Token.Atom, marker, { run: linesRun, read: readLines, closer: "line feed" });
}

/** The files of OCaml's build system. */
export const dune: DialectTable = {
  name: "dune",
  files: /(?:^|[\\/])dune(?:-project|-workspace|-package)?$/,
  units: { idClauses: ["name", "names", "public_name", "alias", "target", "targets"] },
  blanks: " \t\n\r\f",
  delimiters: '()";',
  asciiWords: true,
  word: PLAIN_WORD,
  // To dune, a `%{` that is escaped or raw starts no variable, which the content does not show.
  undecoded: /\\%\{|^[ \t\f]*"\\>.*%\{/m,
  // With this first line, the file is a program in OCaml.
  syntaxSwitches: [/^\(\* -\*- tuareg -\*- \*\)/g],
  rules: [
    ...brackets("("),
    endOfLineString('"\\|'),
    endOfLineString('"\\>'),
    string(STRING),
    lineComment(";"),
  ],
  spell: spellOcamlAtom,
};

/** The layout of `dune fmt`. */
export const duneStyle: StyleTable = { rules: "dune", oneLineHead: "lang" };
