import {
  BINDINGS,
  binding,
  BODY,
  CASE_CLAUSE,
  code,
  COND_CLAUSE,
  DATA,
  DO,
  ELSE,
  FUNCTIONS,
  ITERATION,
  loose,
  MATCH_CLAUSE,
  NAME,
  PARAMETERS,
  parts,
  PATTERN,
  type RoleTable,
  TEST,
  THEN,
  VALUE,
} from "../../syntax/roles.js";
import { byWord } from "../../syntax/words.js";

/** A binding of `if-let` may be a test alone, and a single one may go without its list. */
const TESTED = binding(
  "the bindings",
  loose(
    [{ role: NAME, looks: "word", rest: VALUE }],
    binding("a binding", loose([{ role: NAME, looks: "word" }], VALUE)),
  ),
);

/** The standard forms of Emacs Lisp. */
export const elispRoles: RoleTable = {
  calls: /^\($/,
  forms: byWord(
    [parts([TEST, THEN], ELSE), "if"],
    [parts([TEST], BODY), "when unless while"],
    [parts([], COND_CLAUSE), "cond"],
    [parts([VALUE], CASE_CLAUSE), "cl-case cl-ecase cl-typecase cl-etypecase"],
    [parts([VALUE], MATCH_CLAUSE), "pcase pcase-exhaustive"],
    [parts([BINDINGS], BODY), "let let* letrec dlet pcase-let pcase-let* cl-symbol-macrolet"],
    [
      parts(
        [
          binding(
            "the bindings",
            parts([], binding("a binding", parts([code("the place"), VALUE]))),
          ),
        ],
        BODY,
      ),
      "cl-letf cl-letf*",
    ],
    [parts([NAME, BINDINGS], BODY), "named-let"],
    [parts([TESTED], BODY), "when-let when-let* and-let* while-let"],
    [parts([TESTED, THEN], ELSE), "if-let if-let*"],
    [parts([FUNCTIONS], BODY), "cl-flet cl-flet* cl-labels cl-macrolet"],
    [parts([PARAMETERS], BODY), "lambda pcase-lambda"],
    [
      parts([NAME, PARAMETERS], BODY),
      "defun defmacro defsubst define-inline cl-defun cl-defmacro cl-defsubst cl-defgeneric ert-deftest",
    ],
    [parts([NAME, { role: DATA, looks: "word" }, PARAMETERS], BODY), "cl-defmethod"],
    [parts([NAME, VALUE], BODY), "defvar defvar-local defconst defcustom"],
    [parts([PATTERN, VALUE], BODY), "cl-destructuring-bind cl-multiple-value-bind seq-let"],
    [ITERATION, "dolist dotimes cl-dolist cl-dotimes pcase-dolist seq-doseq"],
    [DO, "cl-do cl-do*"],
    [
      parts([NAME, code("the protected form")], CASE_CLAUSE),
      "condition-case condition-case-unless-debug",
    ],
    [parts([code("the protected form")], BODY), "unwind-protect"],
    [parts([VALUE], BODY), "prog1 catch with-current-buffer"],
    [parts([NAME], BODY), "cl-block"],
    [loose([], DATA), "declare declare-function cl-defstruct defclass rx"],
  ),
};
