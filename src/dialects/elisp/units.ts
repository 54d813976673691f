import type { UnitTable } from "../../syntax/unit-table.js";
import { byWord } from "../../syntax/words.js";

/** The units of Emacs Lisp. */
export const elispUnits: UnitTable = {
  pairsFrom: byWord([1, "setf setopt setq setq-default setq-local"]),
  keywords: /^:./,
  dots: "pair",
  hasLabels: true,
  definitions: /^(?:(?:[a-z]+-)?def(?!ault|ine-key)|use-package$|require$|declare-function$)/,
  methods: /defmethod$/,
};
