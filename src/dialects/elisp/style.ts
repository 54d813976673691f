import type { HeadStyle } from "../../syntax/head-styles.js";
import { byWord, words } from "../../syntax/words.js";
import type { StyleTable } from "../style-table.js";

/** Emacs Lisp, with the styles that Emacs 28 reports for its own macros, and some of later ones. */
export const elisp: StyleTable = {
  rules: "emacs",
  indentsClosers: true,
  hasMarginComments: true,
  hasHeadings: true,
  names: /^(?:1[+-]$|(?![+-]?\d|[":]).)/,
  hasDeclarations: true,
  heads: byWord<HeadStyle>(
    [
      0,
      `atomic-change-group benchmark-elapse benchmark-progn combine-after-change-calls
       delay-mode-hooks dont-compile eval-and-compile eval-when-compile ignore-errors progn
       save-current-buffer save-excursion save-mark-and-excursion save-match-data save-restriction
       save-selected-window save-window-excursion thread-first thread-last track-mouse
       while-no-input with-auto-compression-mode with-existing-directory with-local-quit
       with-minibuffer-selected-window with-no-warnings with-output-to-string
       with-silent-modifications with-temp-buffer with-undo-amalgamate with-work-buffer
       without-restriction`,
    ],
    [
      1,
      `and-let* benchmark-run benchmark-run-compiled catch cl-block cl-case cl-defstruct
       cl-do-all-symbols cl-do-symbols cl-dolist cl-dotimes cl-ecase cl-etypecase cl-eval-when
       cl-flet cl-flet* cl-generic-define-generalizer cl-labels cl-letf cl-letf* cl-macrolet
       cl-multiple-value-setq cl-once-only cl-return-from cl-symbol-macrolet cl-the cl-typecase
       cl-with-gensyms def-edebug-elem-spec def-edebug-spec define-generic-mode
       define-ibuffer-sorter dlet dolist dotimes easy-mmode-defmap easy-mmode-defsyntax ert-info
       eval-after-load gv-define-expander handler-bind handler-case ignore-error inline-letevals
       iter-do let let* let-alist let-when-compile letrec minibuffer-with-setup-hook pcase
       pcase-dolist pcase-exhaustive pcase-let pcase-let* prog1 rx-let rx-let-eval seq-doseq
       static-unless static-when unless unwind-protect when when-let when-let* while while-let
       with-case-table with-category-table with-coding-priority with-current-buffer
       with-delayed-message with-demoted-errors with-environment-variables with-eval-after-load
       with-file-modes with-help-window with-memoization with-mutex with-output-to-temp-buffer
       with-selected-frame with-selected-window with-suppressed-warnings with-syntax-table
       with-temp-file with-temp-message with-timeout with-window-non-dedicated`,
    ],
    [
      2,
      `cl-callf cl-defgeneric cl-define-compiler-macro cl-defmacro cl-defsubst cl-deftype cl-defun
       cl-destructuring-bind cl-do cl-do* cl-iter-defun cl-multiple-value-bind cl-progv
       combine-change-calls comment-with-narrowing condition-case condition-case-unless-debug
       defadvice define-advice define-ibuffer-filter define-ibuffer-op defmacro defun
       dolist-with-progress-reporter dotimes-with-progress-reporter ert-deftest gv-define-setter
       gv-letplace if if-let if-let* macroexp-let2* map-let named-let pcase-defmacro prog2 seq-let
       static-if with-restriction with-slots with-wrapper-hook`,
    ],
    [
      3,
      `cl-callf2 macroexp-let2 with-current-buffer-window with-displayed-buffer-window
       with-temp-buffer-window`,
    ],
    [
      "defun",
      `autoload cl-defmethod cl-generic-define-context-rewriter easy-menu-define iter-defun
       iter-lambda lambda pcase-lambda rx-define transient-append-suffix transient-insert-suffix
       transient-remove-suffix transient-replace-suffix`,
    ],
  ),
  patterns: [[/^def./, "defun"]],
  onHeadLine: byWord(
    [0, "prog2 unwind-protect"],
    [1, "cl-do cl-do* condition-case condition-case-unless-debug if if-let if-let* static-if"],
  ),
  binders: words(
    `and-let* cl-do cl-do* cl-flet cl-flet* cl-labels cl-letf cl-letf* cl-macrolet dlet if-let* let
     let* letrec pcase-let pcase-let* when-let*`,
  ),
  bodyStarts: byWord(
    [
      3,
      `autoload cl-defmethod defalias defconst defcustom defface defgroup defimage define-inline
       define-widget defsubst defvar defvar-local defvaralias easy-menu-define iter-defun`,
    ],
    [
      4,
      `defclass define-derived-mode define-key define-obsolete-function-alias
       define-obsolete-variable-alias`,
    ],
  ),
};
