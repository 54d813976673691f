import type { HeadStyle } from "../../syntax/head-styles.js";
import { byWord, words } from "../../syntax/words.js";
import type { StyleTable } from "../style-table.js";

/** Scheme: the standard forms as Emacs 28 has them, and a few common macros that it lacks. */
export const scheme: StyleTable = {
  rules: "emacs",
  indentsClosers: true,
  hasMarginComments: true,
  hasHeadings: true,
  names: /^(?:1[+-]$|(?![+-]?\d|"|#?:).)/,
  heads: byWord<HeadStyle>(
    [0, `begin case-lambda case-lambda* delay match-lambda match-lambda* with-output-to-string`],
    [
      1,
      `and-let* call-with-input-file call-with-input-string call-with-output-file call-with-port
       call-with-values case catch define-library define-record-type define-values eval-when
       fluid-let guard lambda lambda* let let* let*-values let-syntax let-values let/cc let/ec
       letrec letrec* letrec-syntax library make match match-let match-let* match-letrec
       named-lambda parameterize syntax-parameterize syntax-rules test-assert test-eq test-equal
       test-eqv test-error test-group unless when λ`,
    ],
    [2, "do receive syntax-case"],
    [3, "dynamic-wind"],
  ),
  patterns: [
    [/^def(?!ault)./, "defun"],
    [/^with-./, 1],
  ],
  onHeadLine: byWord([0, "dynamic-wind"], [1, "do"]),
  binders: words(
    `and-let* do fluid-let let let* let*-values let-syntax let-values letrec letrec* letrec-syntax
     parameterize with-syntax`,
  ),
  mayBeNamed: words("let"),
};
