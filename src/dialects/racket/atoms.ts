import type { AtomTable } from "../../syntax/atom-table.js";
import { schemeAtoms } from "../scheme/atoms.js";

/** How numbers are written in one radix. The three texts are sources of regular expressions. */
interface Radix {
  readonly base: number;
  readonly prefix: string;
  readonly digit: string;
  readonly exponentMark: string;
}

const RADIXES: readonly Radix[] = [
  { base: 10, prefix: "(?:#d)?", digit: "\\d", exponentMark: "[esfdl]" },
  { base: 16, prefix: "#x", digit: "[\\da-f]", exponentMark: "[sl]" },
  { base: 8, prefix: "#o", digit: "[0-7]", exponentMark: "[esfdl]" },
  { base: 2, prefix: "#b", digit: "[01]", exponentMark: "[esfdl]" },
];

/** The value of digits with a point or a slash, times a power of the base. A `#` is a zero. */
function scaled(digits: string, exponent: string, base: number): number {
  const [above, below = "1"] = digits.replaceAll("#", "0").split("/");
  if (base === 10) return Number(`${above}e${exponent}`) / Number(below);
  const [whole, fraction = ""] = above.split(".");
  const power = parseInt(exponent, base) - fraction.length;
  return (parseInt(whole + fraction, base) / parseInt(below, base)) * base ** power;
}

/** In any radix, a number may have a point, an exponent, and a `#` for each of its last digits. */
function numeralsIn({ base, prefix, digit, exponentMark }: Radix): AtomTable["numerals"] {
  const start = `^(?:#[ei]${prefix}|${prefix}(?:#[ei])?)`;
  const whole = `${digit}+#*`;
  const digits = `(${whole}/${whole}|${digit}*\\.${whole}|${whole}(?:\\.#*)?)`;
  const finite = `${digits}(?:${exponentMark}([+-]?${digit}+))?`;
  const nonFinite = "(inf|nan)\\.[0f]";
  const real = `(?:[+-]?${finite}|[+-]${nonFinite})`;
  const imaginary = `[+-](?:${finite}|${nonFinite})?i`;
  return [
    [
      new RegExp(`${start}([+-]?)${finite}$`, "i"),
      ([, sign, mantissa, exponent = "0"]) => Number(`${sign}1`) * scaled(mantissa, exponent, base),
    ],
    [
      new RegExp(`${start}([+-])${nonFinite}$`, "i"),
      ([, sign, name]) => (name.toLowerCase() === "inf" ? Number(`${sign}Infinity`) : NaN),
    ],
    [new RegExp(`${start}(?:${real}?${imaginary}|${real}@${real})$`, "i"), () => undefined],
  ];
}

/** The atoms of Racket, which has more ways to write a number than Scheme. */
export const racketAtoms: AtomTable = {
  ...schemeAtoms,
  numerals: [...schemeAtoms.numerals, ...RADIXES.flatMap(numeralsIn)],
};
