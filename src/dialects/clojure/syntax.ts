import type { DialectTable } from "../../syntax/dialect.js";
import { invalid, lineComment, prefix, rule, Token } from "../../syntax/rules.js";
import { quotedRun } from "../../syntax/runs.js";
import { DATA_RULES, edn } from "./edn.js";
import { clojureUnits } from "./units.js";

/** A backslash keeps a quote from closing it, but nothing is decoded. */
const REGULAR_EXPRESSION = quotedRun({ quote: '"', escapes: { short: {} } });

/** Clojure and ClojureScript: EDN, and the reader macros of code. */
export const clojure: DialectTable = {
  ...edn,
  name: "clojure",
  files: /\.(?:clj[scd]?|bb)$/i,
  units: clojureUnits,
  wordSpecials: "#'%",
  rules: [
    ...DATA_RULES,
    prefix("'", "quote"),
    prefix("`", "quasiquote"),
    prefix("~@", "unquote-splicing"),
    prefix("~", "unquote"),
    prefix("@", "deref"),
    prefix("#'", "var"),
    prefix("#=", "#="),
    lineComment("#!"),
    rule(Token.Atom, '#"', { run: REGULAR_EXPRESSION, closer: '"' }),
    rule(Token.Open, "#(", { closer: ")" }),
    rule(Token.Open, "#?", {
      pattern: /#\?@?[ ,\t-\r]{0,255}\(/y,
      undecided: /#\?@?[ ,\t-\r]{0,255}$/y,
      closer: ")",
    }),
    rule(Token.Open, "#::", {
      pattern: /#::[\p{L}\p{N}.*+!_?$%&=<>'-]{0,120}[ ,\t-\r]{0,255}\{/uy,
      undecided: /#::[^\s,{]{0,240}[ ,\t-\r]{0,255}$/y,
      closer: "}",
    }),
    invalid("#", "expected a tag, or one of the forms that Clojure allows after #"),
  ],
};
