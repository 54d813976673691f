// Numbers as Zig-SX spells them, for the pull reader and the codecs.
import { toDouble } from "./conversions.js";

const PREFIXES = new Map([
  ["0x", 16],
  ["0o", 8],
  ["0b", 2],
]);
const MISPLACED_UNDERSCORE = /(?<![\da-z])_|_(?![\da-z])/i;
const HEXADECIMAL_FLOAT = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;

/** Digits are converted by halves, since adding them one by one would cost n². */
function digitsToBigInt(digits: string, radix: number): bigint {
  if (digits.length <= 10) return BigInt(parseInt(digits, radix));
  const half = digits.length >> 1;
  const high = digitsToBigInt(digits.slice(0, -half), radix);
  return high * BigInt(radix) ** BigInt(half) + digitsToBigInt(digits.slice(-half), radix);
}

/** The integer that `text` spells. `_` may separate digits, and radix 0 detects a prefix. */
export function parseIntegerLiteral(text: string, radix: number): bigint | undefined {
  const unsigned = text.replace(/^[+-]/, "");
  const detected = radix === 0 ? PREFIXES.get(unsigned.slice(0, 2).toLowerCase()) : undefined;
  const base = detected ?? (radix || 10);
  const written = unsigned.slice(detected === undefined ? 0 : 2);
  if (written === "" || MISPLACED_UNDERSCORE.test(written)) return undefined;

  const digits = written.replaceAll("_", "");
  for (const digit of digits) {
    if (Number.isNaN(parseInt(digit, base))) return undefined;
  }
  const value = digitsToBigInt(digits, base);
  return text.startsWith("-") ? -value : value;
}

/** The integer as a `number`, if that holds it exactly and tells it from its neighbours. */
export function toSafeNumber(value: bigint | undefined): number | undefined {
  return Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
}

/** The number that `text` spells: decimal, hexadecimal as in `0x1.8p3`, `inf` or `nan`. */
export function parseFloatLiteral(text: string): number | undefined {
  if (MISPLACED_UNDERSCORE.test(text)) return undefined;
  const plain = text.replaceAll("_", "");
  const match = HEXADECIMAL_FLOAT.exec(plain);
  if (match === null) return toDouble(plain);
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const power = Number(exponent) - 4 * fraction.length;
  // In two steps, since one power of two could overflow where the product does not.
  const half = Math.trunc(power / 2);
  const digits = Number(`0x${whole}${fraction}`);
  const value = digits === 0 ? 0 : digits * 2 ** half * 2 ** (power - half);
  return sign === "-" ? -value : value;
}

/** A number in decimal with no exponent, or `inf`, `-inf` or `nan`. */
export function spellPlainDecimal(value: number): string {
  if (Number.isNaN(value)) return "nan";
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  if (!Number.isFinite(value)) return `${sign}inf`;
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const point = Number(exponent) + 1;
  if (point <= 0) return `${sign}0.${"0".repeat(-point)}${digits}`;
  if (point >= digits.length) return sign + digits.padEnd(point, "0");
  return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** A finite number as JavaScript writes it, but with an exponent where it would pass for exact. */
export function spellNumber(value: number): string {
  if (Object.is(value, -0)) return "-0.0";
  return Number.isInteger(value) && !Number.isSafeInteger(value)
    ? value.toExponential()
    : String(value);
}
