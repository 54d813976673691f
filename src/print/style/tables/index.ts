import type { Dialect } from "../../../syntax/dialect.js";
import { clojure, clojureCode } from "./clojure.js";
import { commonLisp } from "./common-lisp.js";
import { elisp } from "./elisp.js";
import { racket } from "./racket.js";
import { scheme } from "./scheme.js";
import type { StyleTable } from "./table.js";

const GENERIC: StyleTable = { rules: "generic" };

const TABLES = new Map<string, StyleTable>([
  ["scheme", scheme],
  ["racket", racket],
  ["common-lisp", commonLisp],
  ["elisp", elisp],
  ["edn", clojure],
  ["clojure", clojureCode],
  ["dune", { rules: "dune" }],
  ["wat", { rules: "wat" }],
  ["kicad", { rules: "kicad" }],
]);

/** A dialect's table, or the generic one if it has none. */
export function tableOf(dialect: Dialect): StyleTable {
  const { described } = dialect.table;
  if (described !== undefined) return { ...GENERIC, heads: described.styles };
  return TABLES.get(dialect.name) ?? GENERIC;
}
