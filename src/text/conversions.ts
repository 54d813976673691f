// Between an atom's content and the values of Java's primitive types.

const INTEGER = /^([+-]?)0*(0|[1-9]\d{0,18})$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** The numbers that every dialect reads, besides decimals. */
export const HEXADECIMAL_OR_RATIO = /^(?:[+-]?0x[\da-f]+|#x[+-]?[\da-f]+|[+-]?\d+\/\d+)$/i;
const INFINITY = /^[+-]?inf(?:inity)?$/i;
const NOT_A_NUMBER = /^nan$/i;
const TRUE = /^(?:true|yes|on|t|1|#t|#true)$/i;
const FALSE = /^(?:false|no|off|f|0|#f|#false)$/i;

const NINE = 0x39;

/** The smallest and largest value of an integer type. */
export type IntegerRange = readonly [min: number, max: number];

/** The ranges of Java's integer types that fit in a `number`. */
export const RANGES = {
  char: [0, 0xffff],
  byte: [-0x80, 0x7f],
  short: [-0x8000, 0x7fff],
  int: [-0x8000_0000, 0x7fff_ffff],
} as const satisfies Record<string, IntegerRange>;

/** Whether `text` is a decimal, `0x` or `#x` number, or a ratio. */
export function isNumberSpelling(text: string): boolean {
  // A number starts with a digit, a sign, a point or `#`, all of which come before the letters.
  if (text.charCodeAt(0) > NINE) return false;
  return DECIMAL.test(text) || HEXADECIMAL_OR_RATIO.test(text);
}

/** More decimal digits than this overflow a double. */
const MOST_DIGITS = 308;

/** The value of a text that {@link isNumberSpelling} accepts. */
export function toNumber(text: string): number {
  if (DECIMAL.test(text)) return Number(text);
  const sign = text.includes("-") ? -1 : 1;
  const unsigned = text.replace(/[+-]/, "");
  if (!unsigned.includes("/")) return sign * Number(unsigned.replace("#", "0"));
  const terms = unsigned.split("/").map((term) => term.replace(/^0+(?=\d)/, ""));
  const excess = Math.max(0, ...terms.map((term) => term.length - MOST_DIGITS));
  const [numerator, denominator] = terms.map((term) => Number(`${term}e-${excess}`));
  return (sign * numerator) / denominator;
}

/** The truth value that `text` names. */
export function toBoolean(text: string): boolean | undefined {
  if (TRUE.test(text)) return true;
  return FALSE.test(text) ? false : undefined;
}

/** Whether `value` fits in 64 bits with a sign. */
export function isLong(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** The decimal integer that `text` spells, if it fits in 64 bits. */
export function toLong(text: string): bigint | undefined {
  const match = INTEGER.exec(text);
  if (match === null) return undefined;
  const value = BigInt(match[1] + match[2]);
  return isLong(value) ? value : undefined;
}

/** The decimal integer that `text` spells, if it is in the range. */
export function toInteger(text: string, [min, max]: IntegerRange): number | undefined {
  if (!INTEGER.test(text)) return undefined;
  // Adding zero turns -0 into 0.
  const value = Number(text) + 0;
  return value >= min && value <= max ? value : undefined;
}

/** The double nearest to the decimal that `text` spells; also infinities and NaN. */
export function toDouble(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  if (INFINITY.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return NOT_A_NUMBER.test(text) ? NaN : undefined;
}

/** Every midpoint between two floats is a whole multiple of 2 to the minus this. */
const FLOAT_FRACTION_BITS = 150;

/** The digits of a decimal number, from the first that is not zero to the last. */
export function significantDigits(text: string): string {
  const digits = text.replace(/e.*|\D/gi, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(digits.search(/[1-9]/), end);
}

/** The 32-bit float nearest to what `text` spells, which the nearest double may not round to. */
export function toFloat(text: string): number | undefined {
  const double = toDouble(text);
  if (double === undefined || !Number.isFinite(double)) return double;
  const size = Math.abs(double);
  const near = Math.min(Math.fround(size), 2 ** 128);
  const far = 2 * size - near;
  const isMidpoint = far !== near && Math.fround(far) === far;
  if (!isMidpoint) return Math.fround(double);

  // No midpoint is beside a power of ten, so the digits alone tell on which side the text lies.
  const scaled = BigInt(size * 2 ** FLOAT_FRACTION_BITS) * 5n ** BigInt(FLOAT_FRACTION_BITS);
  const [written, midpoint] = [text, String(scaled)].map(significantDigits);
  if (written === midpoint) return Math.fround(double);
  const nearest = written < midpoint ? Math.min(near, far) : Math.max(near, far);
  return Math.sign(double) * Math.fround(nearest);
}

/** The shortest spelling of a double. A whole one keeps its `.0`, as in Java. */
export function spellDouble(value: number): string {
  const text = Object.is(value, -0) ? "-0" : String(value);
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}

/** The shortest spelling that reads back as the same 32-bit float. */
export function spellFloat(value: number): string {
  const float = Math.fround(value);
  if (Number.isFinite(value) && !Number.isFinite(float)) {
    throw new RangeError(`value must fit in a 32-bit float, but got ${value}`);
  }
  for (let digits = 1; digits <= 9 && float !== 0; digits++) {
    const shorter = Number(float.toPrecision(digits));
    if (toFloat(String(shorter)) === float) return spellDouble(shorter);
  }
  return spellDouble(float);
}
