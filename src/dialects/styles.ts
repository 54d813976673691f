// The registry of styles. It is apart from that of syntaxes, so that parsing does not load it.
import type { Dialect } from "../syntax/dialect.js";
import type { HeadStyle } from "../syntax/head-styles.js";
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

const describedTables = new WeakMap<Dialect, StyleTable>();

/** A dialect's table, or the generic one if it has none. A description adds to its base's. */
export function tableOf(dialect: Dialect): StyleTable {
  const { described } = dialect.table;
  if (described === undefined) return TABLES.get(dialect.name) ?? GENERIC;
  let table = describedTables.get(dialect);
  if (table === undefined) {
    table = withHeads(TABLES.get(described.base ?? "") ?? GENERIC, described.styles);
    describedTables.set(dialect, table);
  }
  return table;
}

function withHeads(base: StyleTable, styles: ReadonlyMap<string, HeadStyle>): StyleTable {
  const heads = new Map(base.heads);
  const argumentOffsets = new Map(base.argumentOffsets);
  for (const [head, style] of styles) {
    const name = base.plainName?.(head) ?? head;
    // The offsets refine the base's style, and would override another.
    if (style !== heads.get(name)) argumentOffsets.delete(name);
    heads.set(name, style);
  }
  return { ...base, heads, argumentOffsets };
}
