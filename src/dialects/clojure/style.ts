import type { HeadStyle } from "../../syntax/head-styles.js";
import { byWord, words } from "../../syntax/words.js";
import type { StyleTable } from "../style-table.js";
import { clojureUnits } from "./units.js";

/** Clojure and its data notation. What cljfmt calls an inner style is `defun` here. */
export const clojure: StyleTable = {
  rules: "clojure",
  indentsClosers: true,
  hasMarginComments: true,
  callOpeners: words("( #("),
  plainName: clojureUnits.plainName,
  hasQualifiedStyles: true,
  heads: byWord<HeadStyle>(
    [0, "alt! alt!! comment cond delay do finally future go thread try with-out-str"],
    [
      1,
      `binding case cond-> cond->> defprotocol defstruct doseq dotimes doto extend extend-protocol
       extend-type for go-loop if if-let if-not if-some let let* letfn locking loop match ns
       struct-map testing when when-first when-let when-not when-some while with-local-vars
       with-open with-precision with-redefs`,
    ],
    [2, "are as-> catch condp defrecord deftype proxy"],
    ["defun", "bound-fn fdef fn reify use-fixtures"],
  ),
  patterns: [[/^(?:with-|def(?!ault|late|er))/, "defun"]],
  bodyStarts: byWord([1, "reify"], [3, "defmacro defn defn-"], [4, "defmethod"]),
  docstringIndex: 2,
  binders: words("binding doseq for go-loop let let* loop with-local-vars with-open with-redefs"),
  holdMethods: words("defprotocol defrecord deftype extend-protocol extend-type proxy reify"),
  bindFunctions: words("letfn"),
};

/** In code a keyword can be a head too, as `:require` is. */
export const clojureCode: StyleTable = {
  ...clojure,
  names: /^(?![+-]?\d|")./,
  stacked: words(":import :require :require-macros :use"),
};
