import type { UnitTable } from "../../syntax/unit-table.js";

/** The units of Scheme, with the keywords of Guile and of SRFI 88's prefix style. */
export const schemeUnits: UnitTable = {
  keywords: /^#?:./,
  dots: "pair",
  hasLabels: true,
  definitions: /^(?:def|library$|test-(?:assert|equal|group)$)/,
};

/** The units of Racket. */
export const racketUnits: UnitTable = {
  keywords: /^#:./,
  dots: "infix",
  hasLabels: true,
  definitions: /^(?:def|struct$|module[*+]?$|test-case$|test-suite$|:$)/,
};
