// What a dialect's table says about the meaning of its bare atoms.
import { HEXADECIMAL_OR_RATIO, toNumber } from "../text/conversions.js";
import { parseIntegerLiteral, spellNumber, spellPlainDecimal } from "../text/numerals.js";
import type { AtomValue } from "./rules.js";

/** What an atom is to a programmer of its dialect. */
export type AtomCategory =
  "identifier" | "keyword" | "number" | "string" | "character" | "boolean" | "null" | "other";

/** One way to write a number, and its value. A complex number has none. */
type Numeral = readonly [RegExp, (match: RegExpExecArray) => number | undefined];

/** A bare atom that is no number and matches none of the categories is an identifier. */
export interface AtomTable {
  readonly numerals: readonly Numeral[];
  /** Tried in order. */
  readonly categories: readonly (readonly [AtomCategory, RegExp])[];
  /** Writes a number that {@link plainNumeral} does not: as one atom, a list's atoms, or not at all. */
  readonly spellNumber?: (
    value: number | bigint,
    isFloat: boolean,
  ) => string | string[] | undefined;
  /** Between a text and a string's content, where that has escapes which the reader leaves in. */
  readonly texts?: {
    readonly spell: (text: string) => string | undefined;
    readonly read: (content: string) => string;
  };
}

const FIRST_WITH_EXPONENT = 1e21;

/** A number as JavaScript writes it. With `isFloat`, a whole one does not pass for an exact integer. */
export function plainNumeral(value: number | bigint, isFloat: boolean): string {
  if (isFloat && typeof value === "number") return spellNumber(value);
  // Past 53 bits JavaScript pads with zeros, which to an exact reader is another integer.
  const isWrittenInFull = Number.isInteger(value) && Math.abs(Number(value)) < FIRST_WITH_EXPONENT;
  return String(isWrittenInFull ? BigInt(value) : value);
}

/** The same with no exponent, if it is finite. */
export function decimalNumeral(value: number | bigint, isFloat: boolean): string | undefined {
  if (typeof value === "bigint") return String(value);
  if (!isFloat && Number.isInteger(value)) return String(BigInt(value));
  if (!Number.isFinite(value)) return undefined;
  return spellPlainDecimal(value + 0) + (isFloat && Number.isInteger(value) ? ".0" : "");
}

/** A numeral that {@link toNumber} reads. */
export function numeral(pattern: RegExp): Numeral {
  return [pattern, ([text]) => toNumber(text)];
}

/** A decimal with an optional sign, point and exponent. */
export const DECIMAL_NUMERAL: Numeral = numeral(/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i);

/** A decimal whose exponent starts with a letter that gives the precision, as in `1d3`. */
export const FLOAT_NUMERAL: Numeral = [
  /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))[sfdl]([+-]?\d+)$/i,
  ([, digits, exponent]) => Number(`${digits}e${exponent}`),
];

/** A ratio such as `1/2`. */
export const RATIO_NUMERAL: Numeral = numeral(/^[+-]?\d+\/\d+$/);

const RADIX_LETTERS: Readonly<Record<string, number>> = { b: 2, o: 8, d: 10, x: 16 };

/** The value of a signed integer or ratio, in a radix that is a number or a letter such as `x`. */
export function inRadix(radix: string, digits: string): number | undefined {
  const base = RADIX_LETTERS[radix.toLowerCase()] ?? Number(radix);
  if (base < 2 || base > 36) return undefined;
  const [above, below] = `${digits}/1`.split("/").map((part) => parseIntegerLiteral(part, base));
  return above === undefined || below === undefined ? undefined : Number(above) / Number(below);
}

/** Writes the infinities and NaN as given, and any other number as JavaScript does. */
export function withNonFinite(
  infinity: string,
  negativeInfinity: string,
  notANumber: string,
): typeof plainNumeral {
  return (value, isFloat) => {
    if (value === Infinity) return infinity;
    if (value === -Infinity) return negativeInfinity;
    return Number.isNaN(value) ? notANumber : plainNumeral(value, isFloat);
  };
}

/** For a dialect that says nothing else: what most Lisps share. */
export const DEFAULT_ATOMS: AtomTable = {
  numerals: [DECIMAL_NUMERAL, numeral(HEXADECIMAL_OR_RATIO)],
  categories: [
    ["boolean", /^(?:#t|#f|#?true|#?false)$/],
    ["null", /^nil$/],
    ["keyword", /^#?:./],
    ["character", /^#\\./s],
    ["other", /^\.$/],
  ],
};

/** What an atom is in a dialect. */
export function categoryOf({ kind, content }: AtomValue, table: AtomTable): AtomCategory {
  if (kind !== "bare") return kind === "string" ? "string" : "identifier";
  if (table.numerals.some(([pattern]) => pattern.test(content))) return "number";
  return table.categories.find(([, pattern]) => pattern.test(content))?.[0] ?? "identifier";
}

/** Matches every bare atom that is no identifier, and some that are, since it ignores letter case. */
export function unlikeIdentifiers({ numerals, categories }: AtomTable): RegExp {
  const patterns = [
    ...numerals.map(([pattern]) => pattern),
    ...categories.map(([, pattern]) => pattern),
  ];
  return new RegExp(patterns.map(({ source }) => `(?:${source})`).join("|") || "(?!)", "is");
}

/** The value of a bare atom that is one of a dialect's numbers. */
export function numberOf(content: string, table: AtomTable): number | undefined {
  for (const [pattern, read] of table.numerals) {
    const match = pattern.exec(content);
    if (match !== null) return read(match);
  }
  return undefined;
}
