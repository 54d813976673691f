import {
  BINDINGS,
  BODY,
  CASE_CLAUSE,
  code,
  COND_CLAUSE,
  DATA,
  DO,
  ELSE,
  FUNCTIONS,
  ITERATION,
  KEYS,
  loose,
  NAME,
  PARAMETERS,
  parts,
  PATTERN,
  PROG2,
  type RoleTable,
  syntax,
  TEST,
  TESTED,
  THEN,
  VALUE,
} from "../../syntax/roles.js";
import { byWord } from "../../syntax/words.js";

const PROTECTED = code("the protected form");
/** Of a slot's options, `:initform` is code, and the others are mostly words. */
const SLOT = syntax("a slot", loose([NAME], VALUE));

/** The standard forms of Common Lisp. */
export const commonLispRoles: RoleTable = {
  calls: /^\($/,
  forms: byWord(
    [parts([TEST, THEN, ELSE]), "if"],
    [parts([TEST], BODY), "when unless"],
    [parts([], COND_CLAUSE), "cond"],
    [parts([VALUE], CASE_CLAUSE), "case ccase ecase typecase ctypecase etypecase"],
    [parts([BINDINGS], BODY), "let let* prog prog* symbol-macrolet handler-bind"],
    [parts([FUNCTIONS], BODY), "flet labels macrolet"],
    [parts([PARAMETERS], BODY), "lambda"],
    [
      parts([NAME, PARAMETERS], BODY),
      "defun defmacro deftype define-compiler-macro define-setf-expander",
    ],
    [parts([NAME, { role: DATA, looks: "word" }, PARAMETERS], BODY), "defmethod"],
    [parts([NAME, PARAMETERS], BODY), "defgeneric"],
    [loose([{ role: DATA, looks: "word" }, PARAMETERS], BODY), ":method"],
    [parts([NAME, VALUE], BODY), "defvar defparameter defconstant"],
    [
      parts([PATTERN, VALUE], BODY),
      "destructuring-bind multiple-value-bind with-slots with-accessors",
    ],
    [ITERATION, "dolist dotimes"],
    [
      parts([syntax("the binding", loose([NAME], VALUE))], BODY),
      "with-open-file with-open-stream with-input-from-string with-output-to-string",
    ],
    [DO, "do do*"],
    [
      parts([PROTECTED], syntax("a clause", parts([KEYS, PARAMETERS], BODY))),
      "handler-case restart-case",
    ],
    [parts([PROTECTED], BODY), "unwind-protect"],
    [parts([VALUE], BODY), "prog1 multiple-value-prog1 catch"],
    [PROG2, "prog2"],
    // Alexandria's, which most projects use.
    [parts([TESTED], BODY), "when-let when-let*"],
    [parts([TESTED, THEN, ELSE]), "if-let"],
    [parts([NAME], BODY), "block return-from"],
    [parts([KEYS], BODY), "eval-when"],
    [parts([{ name: "the type", kind: "data" }, VALUE]), "the"],
    [loose([NAME], SLOT), "defstruct"],
    [
      loose(
        [NAME, DATA, syntax("the slots", loose([], SLOT))],
        syntax("an option", loose([DATA], VALUE)),
      ),
      "defclass define-condition",
    ],
    [loose([], DATA), "declare declaim defpackage"],
  ),
};
