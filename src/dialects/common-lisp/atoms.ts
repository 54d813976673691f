import {
  type AtomTable,
  DECIMAL_NUMERAL,
  FLOAT_NUMERAL,
  inRadix,
  RATIO_NUMERAL,
} from "../../syntax/atom-table.js";

/** With `e`, the reader makes a single float, and refuses what is outside that range. */
function spellNumber(value: number | bigint): string | undefined {
  if (typeof value === "bigint" || value === 0) return String(value);
  if (!Number.isFinite(value)) return undefined;
  const isSingle = Math.abs(value) > 2e-38 && Math.abs(value) < 3e38;
  return isSingle ? String(value) : String(value).replace("e", "d");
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
