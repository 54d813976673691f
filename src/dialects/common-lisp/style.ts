import type { HeadStyle } from "../../syntax/head-styles.js";
import { byWord, words } from "../../syntax/words.js";
import type { StyleTable } from "../style-table.js";
import { commonLispUnits } from "./units.js";

/** Common Lisp, as Emacs 28 indents it. */
export const commonLisp: StyleTable = {
  rules: "common-lisp",
  indentsClosers: true,
  hasMarginComments: true,
  hasHeadings: true,
  names: /^/,
  plainName: commonLispUnits.plainName,
  heads: byWord<HeadStyle>(
    [0, "cond ignore-errors progn return tagbody with-standard-io-syntax"],
    [
      1,
      `block case catch ccase ctypecase define-package defpackage defstruct dolist dotimes ecase
       etypecase eval-when flet handler-bind handler-case labels lambda let let* locally macrolet
       multiple-value-call multiple-value-prog1 multiple-value-setq pprint-logical-block
       print-unreadable-object prog prog* prog1 restart-bind restart-case return-from
       symbol-macrolet throw typecase unless unwind-protect when when-let when-let*`,
    ],
    [
      2,
      `destructuring-bind do do* if-let multiple-value-bind named-let prog2 progv with-accessors
       with-condition-restarts with-slots`,
    ],
    [3, "defclass define-condition"],
    ["defun", ":method defconstant defmethod defparameter defsystem defvar"],
  ),
  patterns: [
    [/^(?:with|without|do)-/, 1],
    [/^def(?!ault)/, 2],
  ],
  bodyStarts: byWord([3, "defconstant defmethod defparameter defvar"]),
  onHeadLine: byWord([1, "destructuring-bind do do* multiple-value-bind"]),
  binders: words("do do* handler-bind let let* symbol-macrolet"),
  bindFunctions: words("flet labels macrolet"),
  holdMethods: words("handler-case restart-case"),
  argumentOffsets: byWord<readonly (number | "aligned")[]>(
    [[5], "unwind-protect"],
    [[6], "destructuring-bind multiple-value-bind with-accessors with-slots"],
    [[6, 4, 2, 2], "defclass define-condition"],
    [["aligned", "aligned"], "do do*"],
  ),
  plainArguments: byWord<readonly [number, number]>(
    [[1, Infinity], "cond"],
    [[2, Infinity], "case ccase ctypecase defclass define-condition ecase etypecase typecase"],
    [
      [1, 1],
      "destructuring-bind handler-bind let let* multiple-value-bind with-accessors with-slots",
    ],
    [[1, 2], "do do*"],
  ),
  parameters: byWord(
    [1, ":method lambda"],
    [
      2,
      "defgeneric define-modify-macro define-setf-expander defmacro defmethod defsetf deftype defun",
    ],
  ),
  clauseWords: new Map([
    [
      "loop",
      words(
        `always append appending as collect collecting count counting do doing else finally for if
         initially maximize minimize named nconc nconcing never repeat return sum summing thereis
         unless until when while with`,
      ),
    ],
  ]),
};
