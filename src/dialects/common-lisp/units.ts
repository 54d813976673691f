import type { UnitTable } from "../../syntax/unit-table.js";
import { byWord, words } from "../../syntax/words.js";
import { commonLispRoles } from "./roles.js";

/** A symbol without its package, in lower case. A keyword keeps its colon. */
function plainName(head: string): string {
  return head.replace(/^[^:]+::?(?=.)/, "").toLowerCase();
}

/** The units of Common Lisp. */
export const commonLispUnits: UnitTable = {
  plainName,
  pairsFrom: byWord([1, "psetf psetq setf setq"]),
  records: /^#s\($/i,
  setter: "setf",
  roles: commonLispRoles,
  keywords: /^:./,
  dots: "pair",
  features: words("#+ #-"),
  prefixesOnly: words("quasiquote unquote unquote-nsplicing unquote-splicing"),
  countsCommas: true,
  hasLabels: true,
  literals: /^#(?:[cps]|(?:[2-9]|\d\d+)a)\(?$/i,
  definitions: /^def/,
  methods: /^defmethod$/,
};
