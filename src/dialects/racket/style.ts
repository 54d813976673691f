import { byWord, words } from "../../syntax/words.js";
import { scheme } from "../scheme/style.js";
import type { HeadStyle, StyleTable } from "../style-table.js";

/** Racket: Scheme's table, and the forms that Racket adds. */
export const racket: StyleTable = {
  ...scheme,
  callOpeners: words("( [ {"),
  heads: new Map([
    ...(scheme.heads ?? []),
    ...byWord<HeadStyle>(
      [0, "begin-for-syntax case-lambda cond dynamic-wind match-lambda match-lambda* unit"],
      [
        1,
        `begin0 class interface let-syntaxes let/cc let/ec letrec-syntaxes letrec-values local match*
         match-let match-let* module+ parameterize* quasisyntax/loc syntax-id-rules syntax-parameterize
         syntax-parse syntax/loc`,
      ],
      [
        2,
        "class* for*/fold for*/lists for/fold for/lists letrec-syntaxes+values mixin module module*",
      ],
      [3, "syntax-case*"],
      ["defun", "struct"],
    ),
  ]),
  patterns: [...(scheme.patterns ?? []), [/^for\*?(?:\/|$)/, 1]],
  onHeadLine: byWord([1, "do for*/fold for/fold"]),
  binders: new Set([
    ...(scheme.binders ?? []),
    ...words("for for* for*/list for/list letrec-values"),
  ]),
};
