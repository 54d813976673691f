// The registry of styles. It is apart from that of syntaxes, so that parsing does not load it.
import type { Dialect } from "../syntax/dialect.js";
import { clojure, clojureCode } from "./clojure/style.js";
import { commonLisp } from "./common-lisp/style.js";
import { duneStyle } from "./dune.js";
import { elisp } from "./elisp/style.js";
import { kicadStyle } from "./kicad.js";
import { racket } from "./racket/style.js";
import { scheme } from "./scheme/style.js";
import type { StyleTable } from "./style-table.js";
import { watStyle } from "./wat/style.js";

const GENERIC: StyleTable = { rules: "generic" };

const TABLES = new Map<string, StyleTable>([
  ["scheme", scheme],
  ["racket", racket],
  ["common-lisp", commonLisp],
  ["elisp", elisp],
  ["edn", clojure],
  ["clojure", clojureCode],
  ["dune", duneStyle],
  ["wat", watStyle],
  ["kicad", kicadStyle],
]);

/** A dialect's table, or the generic one if it has none. */
export function tableOf(dialect: Dialect): StyleTable {
  const { described } = dialect.table;
  if (described !== undefined) return { ...GENERIC, heads: described.styles };
  return TABLES.get(dialect.name) ?? GENERIC;
}
