import {
  type AtomTable,
  DECIMAL_NUMERAL,
  inRadix,
  withNonFinite,
} from "../../syntax/atom-table.js";

/** The atoms of Emacs Lisp. */
export const elispAtoms: AtomTable = {
  numerals: [
    DECIMAL_NUMERAL,
    [/^([+-]?)(?:\d+(?:\.\d*)?|\.\d+)[eE]\+INF$/, ([, sign]) => Number(`${sign}Infinity`)],
    [/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)[eE]\+NaN$/, () => NaN],
    [
      /^#(?:([box])|(\d\d?)r)([+-]?[\da-z]+)$/i,
      ([, letter, radix, digits]) => inRadix(letter ?? radix, digits),
    ],
  ],
  categories: [
    ["boolean", /^t$/],
    ["null", /^nil$/],
    ["keyword", /^:/],
    ["character", /^\?/],
    ["other", /^(?:#(?![:_])|\.$)/],
  ],
  spellNumber: withNonFinite("1.0e+INF", "-1.0e+INF", "0.0e+NaN"),
};
