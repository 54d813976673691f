import {
  type AtomTable,
  DECIMAL_NUMERAL,
  FLOAT_NUMERAL,
  inRadix,
  numberOf,
  RATIO_NUMERAL,
  withNonFinite,
} from "../../syntax/atom-table.js";

const UNSIGNED = String.raw`(?:\d+\/\d+|(?:\d+(?:\.\d*)?|\.\d+)(?:[esfdl][+-]?\d+)?)`;
const REAL = String.raw`(?:[+-]?${UNSIGNED}|[+-](?:inf|nan)\.0)`;
const IMAGINARY = String.raw`[+-](?:${UNSIGNED}|(?:inf|nan)\.0)?i`;

/** The atoms of Scheme and Racket. */
export const schemeAtoms: AtomTable = {
  numerals: [
    DECIMAL_NUMERAL,
    FLOAT_NUMERAL,
    RATIO_NUMERAL,
    [/^([+-])inf\.[0f]$/i, ([, sign]) => Number(`${sign}Infinity`)],
    [/^[+-]nan\.[0f]$/i, () => NaN],
    [
      /^(?:#[ei])?#([box])(?:#[ei])?([+-]?[\da-f]+(?:\/[\da-f]+)?)$/i,
      ([, radix, digits]) => inRadix(radix, digits),
    ],
    [new RegExp(`^(?:#[dei]){1,2}(${REAL})$`, "i"), ([, real]) => numberOf(real, schemeAtoms)],
    [new RegExp(`^(?:#[dei]){0,2}(?:${REAL}?${IMAGINARY}|${REAL}@${REAL})$`, "i"), () => undefined],
  ],
  categories: [
    ["boolean", /^#(?:t|f|true|false)$/i],
    ["keyword", /^#:/],
    ["character", /^#\\/],
    ["other", /^(?:#(?!%)|\.$)/],
  ],
  spellNumber: withNonFinite("+inf.0", "-inf.0", "+nan.0"),
};

/** Matches every number that Guile or Racket reads with no `#` first, and a few names. */
export const NUMBER_LIKE = /^(?:[+-]?\.?\d|[+-](?:inf|nan)\.)[\d#./@+adefilnst-]*(?<![+-])$/i;
