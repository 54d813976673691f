import { type AtomTable, inRadix, RATIO_NUMERAL, withNonFinite } from "../../syntax/atom-table.js";

const NON_FINITE: Readonly<Record<string, number>> = { Inf: Infinity, "-Inf": -Infinity, NaN };

/** The atoms of Clojure and EDN. */
export const clojureAtoms: AtomTable = {
  numerals: [
    [/^([+-]?)0([0-7]+)N?$/, ([, sign, digits]) => inRadix("o", sign + digits)],
    [/^([+-]?)0[xX]([\da-fA-F]+)N?$/, ([, sign, digits]) => inRadix("x", sign + digits)],
    [/^([+-]?)([1-9]\d?)r([\da-z]+)$/i, ([, sign, radix, digits]) => inRadix(radix, sign + digits)],
    [/^([+-]?(?:0|[1-9]\d*))N?$/, ([, digits]) => Number(digits)],
    // Digits alone are an integer, so `08` is a faulty octal.
    [/^(?![+-]?\d+$)([+-]?\d+(?:\.\d*)?(?:[eE][+-]?\d+)?)M?$/, ([, digits]) => Number(digits)],
    RATIO_NUMERAL,
    [/^##(-?Inf|NaN)$/, ([, name]) => NON_FINITE[name]],
  ],
  categories: [
    ["boolean", /^(?:true|false)$/],
    ["null", /^nil$/],
    ["keyword", /^:/],
    ["character", /^\\/],
    ["other", /^(?:#|[+-]?\d)/],
  ],
  spellNumber: withNonFinite("##Inf", "##-Inf", "##NaN"),
};
