import {
  type AtomTable,
  DECIMAL_NUMERAL,
  FLOAT_NUMERAL,
  inRadix,
  plainNumeral,
  RATIO_NUMERAL,
} from "../../syntax/atom-table.js";
import { spellFloat } from "../../text/conversions.js";

/** SBCL rounds a subnormal number toward zero, so its digits must lie just beyond it. */
function spellSubnormal(value: number): string {
  const [mantissa, exponent] = Math.abs(value).toExponential(19).split("e");
  const digits = String(BigInt(mantissa.replace(".", "")) + 1n);
  return `${value < 0 ? "-" : ""}${digits.slice(0, -19)}.${digits.slice(-19)}d${exponent}`;
}

/** Without `d`, the reader makes a single float, which has fewer digits and a narrower range. */
function spellNumber(value: number | bigint, isFloat: boolean): string | undefined {
  const text = plainNumeral(value, isFloat);
  if (typeof value === "bigint" || value === 0 || /^-?\d+$/.test(text)) return text;
  if (!Number.isFinite(value)) return undefined;
  if (Math.abs(value) < 2 ** -1022) return spellSubnormal(value);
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
