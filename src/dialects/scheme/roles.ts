import {
  ARITY,
  BINDINGS,
  BODY,
  CASE_CLAUSE,
  COND_CLAUSE,
  DATA,
  DO,
  ELSE,
  KEYS,
  loose,
  MATCH_CLAUSE,
  NAME,
  PARAMETERS,
  parts,
  type Parts,
  PATTERN,
  type RoleTable,
  syntax,
  TEST,
  THEN,
  VALUE,
} from "../../syntax/roles.js";
import { byWord } from "../../syntax/words.js";

const SHARED: readonly (readonly [Parts, string])[] = [
  [parts([TEST, THEN, ELSE]), "if"],
  [parts([TEST], BODY), "when unless"],
  [parts([], COND_CLAUSE), "cond"],
  [parts([VALUE], CASE_CLAUSE), "case"],
  [parts([VALUE], MATCH_CLAUSE), "match"],
  [parts([], MATCH_CLAUSE), "match-lambda match-lambda*"],
  [parts([{ role: NAME, looks: "word" }, BINDINGS], BODY), "let match-let"],
  [
    parts([BINDINGS], BODY),
    `let* letrec letrec* let-values let*-values letrec-values let-syntax letrec-syntax
    match-let* parameterize parameterize* with-syntax with-syntax* with-fluids`,
  ],
  [
    parts([PARAMETERS], BODY),
    `lambda lambda* λ define define* define-public define*-public define-inlinable
    define-syntax define-syntax-rule define-macro define-method`,
  ],
  [parts([], ARITY), "case-lambda case-lambda*"],
  [parts([PATTERN, VALUE], BODY), "define-values receive match-define"],
  [DO, "do"],
  [parts([syntax("the clauses", parts([NAME], COND_CLAUSE))], BODY), "guard"],
  [parts([KEYS], MATCH_CLAUSE), "syntax-rules"],
  [parts([VALUE, KEYS], MATCH_CLAUSE), "syntax-case"],
  [parts([KEYS], BODY), "eval-when"],
  [parts([], CASE_CLAUSE), "cond-expand"],
];

/** The standard forms of Scheme, with the commonest of Guile's and Guix's. */
export const schemeRoles: RoleTable = {
  calls: /^[([]$/,
  forms: byWord(
    ...SHARED,
    [
      loose([], syntax("a field", loose([DATA], VALUE))),
      "package origin git-reference operating-system",
    ],
    [loose([NAME], BODY), "library define-library"],
    [loose([], DATA), "define-module use-modules import export define-record-type"],
  ),
};

/** A keyword may stand among the clauses of a `for`, and the form after it is then misjudged. */
const CLAUSES = {
  ...BINDINGS,
  parts: loose([], { name: "a binding", kind: "binding", parts: loose([NAME], VALUE) }),
};

/** The standard forms of Racket. */
export const racketRoles: RoleTable = {
  calls: /^[([{]$/,
  forms: byWord(
    ...SHARED,
    [
      parts([CLAUSES], BODY),
      "for for* for/list for*/list for/and for/or for/sum for/first for/hash for/set",
    ],
    [parts([BINDINGS, CLAUSES], BODY), "for/fold for*/fold"],
    [parts([syntax("the handlers", parts([], COND_CLAUSE))], BODY), "with-handlers"],
    [parts([PARAMETERS], BODY), "define/contract define/public define/private define/override"],
    [loose([], DATA), "require :"],
    [loose([NAME, { role: DATA, looks: "word" }, PATTERN], BODY), "struct"],
  ),
};
