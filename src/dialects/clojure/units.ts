import type { UnitTable } from "../../syntax/unit-table.js";
import { byWord, words } from "../../syntax/words.js";
import { clojureRoles } from "./roles.js";

/** In `#:db{…}`, `:host` is `:db/host` and `:_/host` is `:host`. With `#::`, the colons double. */
function fullKey(key: string, opener: string): string {
  if (!opener.startsWith("#:")) return key;
  const namespace = opener.slice(2, -1);
  const colon = key.startsWith(":") ? ":" : "";
  const name = key.slice(colon.length);
  if (name.startsWith("_/")) return colon + name.slice(2);
  if (name.includes("/") || name.startsWith(":")) return key;
  if (namespace.startsWith(":") && colon === "") return key;
  return namespace === ":" ? `::${name}` : `${colon}${namespace}/${name}`;
}

/** The units of EDN, whose files may hold code too, as `bb.edn` does. */
export const ednUnits: UnitTable = {
  maps: /^(?:#:.*)?\{$/,
  fullKey,
  pairsFrom: byWord([1, "cond"], [2, "case cond-> cond->>"], [3, "condp"]),
  hasDefault: words("case condp"),
  arrow: ":>>",
  bindsInPairs: words(
    `binding doseq dotimes for go-loop if-let if-some let let* loop loop* when-first when-let
     when-some with-local-vars with-open with-redefs`,
  ),
  pairsAfter: { word: ":let", heads: words("doseq for") },
  threads: words("-> cond-> doto some->"),
  keywords: /^:./,
  droppedMarker: /^#_[\s,]*[:{]/,
  metadata: "^",
  distinct: /\{$/,
  literals: /^#(?:inst|uuid)$/,
};

/** The units of Clojure's code. */
export const clojureUnits: UnitTable = {
  ...ednUnits,
  roles: clojureRoles,
  plainName: (head) => head.replace(/^[^/:][^/]*\/(?=.)/, ""),
  maps: /^(?:(?:#:.*)?\{|#\?@?\()$/,
  conditionals: /^#\?/,
  splice: "#?@(",
  keywordsAreHeads: true,
  functionLiteral: "#(",
  prefixesOnly: words("quasiquote unquote unquote-splicing"),
  definitions: /^(?:def(?!ault|late|er)|ns$|testing$|extend-(?:type|protocol)$)/,
  methods: /^defmethod$/,
};
