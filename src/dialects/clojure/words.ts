// Clojure's reader ends a number at any macro character, but lets some of them stand in a symbol.
// Those are the dialect's `wordSpecials`, so that all other atoms stay on the parser's fast path.
import { type TokenRule, word } from "../../syntax/rules.js";
import { CharClass, runOverClass, type ScanState } from "../../syntax/runs.js";

const IN_NUMBER = CharClass.Word;
const IN_SYMBOL = CharClass.Word | CharClass.WordSpecial;

/** Runs to the end of a symbol, a tag or a character. */
export function symbolRun(state: ScanState): boolean {
  return runOverClass(state, IN_SYMBOL);
}

/** Between chunks, `nesting` holds the classes that continue the atom. */
function numberOrSymbolRun(state: ScanState): boolean {
  if (state.nesting === 0) {
    const { window, position } = state;
    const first = window[position] === "+" || window[position] === "-" ? position + 1 : position;
    if (first === window.length && !state.final) return false;
    state.nesting = window[first] >= "0" && window[first] <= "9" ? IN_NUMBER : IN_SYMBOL;
  }
  if (!runOverClass(state, state.nesting)) return false;
  state.nesting = 0;
  return true;
}

/** The rule for a number, a symbol or a keyword. */
export const CLOJURE_WORD: TokenRule = word("", { plainKind: "bare", run: numberOrSymbolRun });
