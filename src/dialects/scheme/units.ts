import type { UnitTable } from "../../syntax/unit-table.js";
import { racketRoles, schemeRoles } from "./roles.js";

/** The units of Scheme, with the keywords of Guile and of SRFI 88's prefix style. */
export const schemeUnits: UnitTable = {
  keywords: /^#?:./,
  roles: schemeRoles,
  dots: "pair",
  hasLabels: true,
  definitions: /^(?:def|library$|test-(?:assert|equal|group)$)/,
};

/** The units of Racket. */
export const racketUnits: UnitTable = {
  keywords: /^#:./,
  roles: racketRoles,
  hashes: /^#hash/,
  dots: "infix",
  hasLabels: true,
  definitions: /^(?:def|struct$|module[*+]?$|test-case$|test-suite$|:$)/,
};
