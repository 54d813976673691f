import { byWord, words } from "../../syntax/words.js";
import { scheme } from "../scheme/style.js";
import type { HeadStyle, StyleTable } from "../style-table.js";

const FOLDS = "for*/fold for*/foldr for*/lists for/fold for/foldr for/lists";

/** Racket, as DrRacket indents it. */
export const racket: StyleTable = {
  ...scheme,
  callOpeners: words("( [ {"),
  hasFixedBody: true,
  heads: byWord<HeadStyle>(
    [
      0,
      `begin begin-for-syntax begin0 case-lambda compound-unit cond delay inherit match-lambda
       match-lambda* match-lambda** override private public require syntax-parser unit
       with-module-reading-parameterization with-output-to-bytes with-output-to-string`,
    ],
    [
      1,
      `call-with-input-file call-with-input-file* call-with-output-file case class define-values
       fluid-let guard instantiate interface lambda let let* let*-values let-syntax let-syntaxes
       let-values let/cc let/ec letrec letrec-syntax letrec-syntaxes letrec-values make-object match
       match* match-let match-let* match-let*-values match-let-values match-letrec module+
       parameterize parameterize* quasisyntax/loc send* shared super-instantiate syntax-id-rules
       syntax-parameterize syntax-parse syntax-rules syntax/loc test-case test-suite unless when λ`,
    ],
    [2, `${FOLDS} class* datum-case do letrec-syntaxes+values mixin module module* syntax-case`],
    [3, "syntax-case*"],
    ["defun", "local match-define match-define-values pattern struct"],
  ),
  patterns: [...(scheme.patterns ?? []), [/^(?:for\*?(?:\/|$)|splicing-)/, 1]],
  argumentOffsets: byWord<readonly (number | "aligned")[]>(
    [["aligned", "aligned"], FOLDS],
    [[4, 2, 2], "class* datum-case do let letrec-syntaxes+values mixin module module*"],
    [[4, 2, 2], "syntax-case syntax-case*"],
  ),
  onHeadLine: byWord([1, `${FOLDS} do`]),
  binders: new Set([
    ...(scheme.binders ?? []),
    ...words("for for* for*/list for*/vector for/list for/vector letrec-values"),
  ]),
};
