import type { HeadStyle } from "../../syntax/head-styles.js";
import { byWord, words } from "../../syntax/words.js";
import { scheme } from "../scheme/style.js";
import type { StyleTable } from "../style-table.js";

const FOLDS = "for*/fold for*/foldr for*/lists for/fold for/foldr for/lists";
const TWO_SPECIAL = `class* datum-case do kernel-syntax-case letrec-syntaxes+values mixin module
  module* syntax-case`;

/** Racket, as DrRacket indents it. */
export const racket: StyleTable = {
  ...scheme,
  callOpeners: words("( [ {"),
  hasFixedBody: true,
  ellipsis: "...",
  heads: byWord<HeadStyle>(
    [
      0,
      `case-lambda case-lambda: compound-unit cond delay inherit match-lambda match-lambda*
       match-lambda** override private public require syntax-parser test-begin unit
       with-module-reading-parameterization with-output-to-bytes with-output-to-string`,
    ],
    [
      1,
      `call-with-input-file call-with-input-file* call-with-output-file case class define-values
       fluid-let instantiate interface lambda lambda: let let* let*-values let*: let-syntax
       let-syntaxes let-values let/cc let/ec let: letrec letrec-syntax letrec-syntaxes
       letrec-values letrec: make-object match match* match-let match-let* match-let*-values
       match-let-values match-letrec module+ parameterize parameterize* parameterize-break
       quasisyntax/loc send* shared super-instantiate syntax-id-rules syntax-parameterize
       syntax-parse syntax-rules syntax/loc test-case test-suite unless when λ λ:`,
    ],
    [2, `${FOLDS} ${TWO_SPECIAL}`],
    [3, "syntax-case*"],
    ["defun", "local match-define match-define-values pattern serializable-struct struct struct:"],
  ),
  patterns: [...(scheme.patterns ?? []), [/^(?:for\*?(?:\/|$)|splicing-)/, 1], [/^begin/, 0]],
  argumentOffsets: byWord<readonly (number | "aligned")[]>(
    [["aligned", "aligned"], FOLDS],
    // DrRacket sets off no argument but the first.
    [[4, 2, 2], `${TWO_SPECIAL} let syntax-case*`],
  ),
  onHeadLine: byWord([1, `${FOLDS} do`]),
  binders: new Set([
    ...(scheme.binders ?? []),
    ...words("for for* for*/list for*/vector for/list for/vector letrec-values"),
  ]),
};
