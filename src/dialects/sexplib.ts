import { type AtomTable, DEFAULT_ATOMS } from "../syntax/atom-table.js";
import { DEFAULT_CONVENTIONS } from "../syntax/conventions.js";
import type { DialectTable } from "../syntax/dialect.js";
import type { Quoting } from "../syntax/quoting.js";
import {
  type AtomValue,
  bare,
  brackets,
  lineComment,
  rule,
  string,
  Token,
  word,
} from "../syntax/rules.js";
import { CharClass, isCutShort, quotedRun, runOverClass, type ScanState } from "../syntax/runs.js";
import type { Fail } from "../text/errors.js";
import { OCAML_ESCAPES, spellOcamlAtom } from "./ocaml-strings.js";

const STRING: Quoting = {
  quote: '"',
  escapes: { ...OCAML_ESCAPES, others: "both" },
};

const stringRun = quotedRun(STRING);

/** Runs through the end of a comment that nests, and in which a string hides the markers. */
function commentRun(state: ScanState): boolean {
  const { window } = state;
  for (;;) {
    if (state.terminator !== "" && !stringRun(state)) return false;
    state.terminator = "";
    if (state.position === window.length) return false;
    if (isCutShort(state, "|#") || isCutShort(state, "#|")) return false;

    if (window.startsWith("|#", state.position)) {
      state.position += 2;
      if (state.nesting === 0) return true;
      state.nesting--;
    } else if (window.startsWith("#|", state.position)) {
      state.position += 2;
      state.nesting++;
    } else if (window[state.position++] === STRING.quote) {
      state.terminator = STRING.quote;
    }
  }
}

/** Runs to the end of a bare atom, which is checked only if it has a `#` or a bar. */
function atomRun(state: ScanState): boolean {
  runOverClass(state, CharClass.Word);
  const plainEnd = state.position;
  const hasEnded = runOverClass(state, CharClass.Word | CharClass.WordSpecial);
  if (state.position > plainEnd) state.plain = false;
  return hasEnded;
}

function readAtom(token: string, fail: Fail): AtomValue {
  const marker = /#\||\|#/.exec(token);
  if (marker === null) return bare(token);
  const reason = `expected quotes around this atom, since ${marker[0]} is the marker of a comment`;
  return fail("bad-token", reason, marker.index, marker.index + 2);
}

const ATOMS: AtomTable = {
  numerals: DEFAULT_ATOMS.numerals,
  categories: [["boolean", /^(?:true|false)$/]],
};

/** Jane Street's S-expressions for OCaml. No file has this dialect by its name. */
export const sexplib: DialectTable = {
  name: "sexplib",
  conventions: { ...DEFAULT_CONVENTIONS, objects: ["clauses"] },
  atoms: ATOMS,
  blanks: " \t\n\r\f",
  delimiters: '()";',
  wordSpecials: "#|",
  word: word("", { run: atomRun, plainKind: "bare", read: readAtom }),
  rules: [
    ...brackets("("),
    string(STRING),
    lineComment(";"),
    rule(Token.Comment, "#|", { run: commentRun, closer: "|#" }),
    rule(Token.Discard, "#;"),
  ],
  spell: spellOcamlAtom,
};
