import type { UnitTable } from "../../syntax/unit-table.js";
import { byWord, words } from "../../syntax/words.js";
import { elispRoles } from "./roles.js";

/** The units of Emacs Lisp. */
export const elispUnits: UnitTable = {
  pairsFrom: byWord([1, "setf setopt setq setq-default setq-local"]),
  pairsAfter: { word: "data", heads: words("hash-table") },
  setter: "setf",
  roles: elispRoles,
  keywords: /^:./,
  dots: "pair",
  hasLabels: true,
  definitions: /^(?:(?:[a-z]+-)?def(?!ault|ine-key)|use-package$|require$|declare-function$)/,
  methods: /defmethod$/,
};
