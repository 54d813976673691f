import { byWord, type HeadStyle, type StyleTable, words } from "./table.js";

/** Scheme: the standard forms as Emacs 28 has them, and the common macros that it lacks. */
export const scheme: StyleTable = {
  rules: "emacs",
  heads: byWord<HeadStyle>(
    [0, "begin case-lambda delay match-lambda match-lambda* with-output-to-string"],
    [
      1,
      `and-let* call-with-input-file call-with-output-file call-with-port call-with-values case
       define-library define-record-type define-values eval-when fluid-let guard lambda lambda* let
       let* let*-values let-syntax let-values letrec letrec* letrec-syntax library match match-let
       match-let* named-lambda parameterize syntax-parameterize syntax-rules unless when λ`,
    ],
    [2, "do receive syntax-case"],
    [3, "dynamic-wind"],
  ),
  patterns: [
    [/^def./, "defun"],
    [/^with-./, 1],
  ],
  mayBeNamed: words("let match-let"),
};
