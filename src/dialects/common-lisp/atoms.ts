import {
  type AtomTable,
  DECIMAL_NUMERAL,
  FLOAT_NUMERAL,
  inRadix,
  plainNumeral,
  RATIO_NUMERAL,
} from "../../syntax/atom-table.js";
import { spellFloat } from "../../text/conversions.js";

/** Without `d`, the reader makes a single float, which has fewer digits and a narrower range. */
function spellNumber(value: number | bigint, isFloat: boolean): string | undefined {
  const text = plainNumeral(value, isFloat);
  if (typeof value === "bigint" || value === 0 || /^-?\d+$/.test(text)) return text;
  // The standard promises no subnormal numbers, and SBCL reads some as their neighbours.
  if (!Number.isFinite(value) || Math.abs(value) < 2 ** -1022) return undefined;
  const isInRange = Math.abs(value) > 2e-38 && Math.abs(value) < 3e38;
  if (isInRange && Number(spellFloat(value)) === value) return text;
  return text.includes("e") ? text.replace("e", "d") : `${text}d0`;
}

/** The atoms of Common Lisp. */
export const commonLispAtoms: AtomTable = {
  numerals: [
    DECIMAL_NUMERAL,
    FLOAT_NUMERAL,
    RATIO_NUMERAL,
    [
      /^#(?:([box])|(\d\d?)r)([+-]?[\da-z]+(?:\/[\da-z]+)?)$/i,
      ([, letter, radix, digits]) => inRadix(letter ?? radix, digits),
    ],
  ],
  categories: [
    ["boolean", /^t$/i],
    ["null", /^nil$/i],
    ["keyword", /^:/],
    ["character", /^#\\/],
    ["other", /^(?:#(?!:)|\.$)/],
  ],
  spellNumber,
};
