// Numbers between JSON's spelling and a dialect's.
import { JSON_NUMBER } from "../../dialects/json.js";
import type { Conventions } from "../../syntax/conventions.js";
import { significantDigits } from "../../text/conversions.js";

const INTEGER = /^-?\d+$/;
const WITH_EXPONENT = /^(-?)(\d+)(?:\.(\d+))?e([+-]?\d+)$/i;
const SUFFIXED = /^(?:\+|(-))?(0|[1-9]\d*)(?:N|(?:(\.\d+)|\.)?([eE][+-]?\d+)?M?)$/;
/** This many digits tell any two doubles apart. */
const DOUBLE_DIGITS = 17;

/** The value of a number as JSON spells it. An integer is never rounded. */
export function numberOf(text: string): number | bigint {
  const value = Number(text);
  return Number.isSafeInteger(value) || !INTEGER.test(text) ? value : BigInt(text);
}

/** Whether a JSON number is an integer, or is what its nearest double is written as. */
export function keepsItsValue(text: string): boolean {
  if (INTEGER.test(text)) return true;
  const shortest = String(Number(text));
  return shortest === text || significantDigits(shortest) === significantDigits(text);
}

/** Whether a JSON number is a decimal whose nearest double is infinite, or wrongly zero. */
export function isOutOfRange(text: string): boolean {
  const value = Number(text);
  return (value === 0 || !Number.isFinite(value)) && !keepsItsValue(text);
}

/** JSON's spelling of a bare atom, if that is a number. */
export function jsonNumeral(text: string, { numbers }: Conventions): string | undefined {
  if (numbers === "suffixed") return SUFFIXED.exec(text)?.slice(1).join("");
  // A stamp such as 7E40021 looks like a number, but none that a double can hold.
  return JSON_NUMBER.test(text) && !isOutOfRange(text) ? text : undefined;
}

/** A dialect's spelling of a JSON number. */
export function dialectNumeral(text: string, { numbers }: Conventions): string {
  if (numbers === "terms") return withoutExponent(text);
  if (numbers !== "suffixed") return text;
  // The integer zero has no sign.
  if (text === "-0") return "-0.0";
  if (INTEGER.test(text)) {
    const value = numberOf(text);
    return typeof value === "bigint" && BigInt.asIntN(64, value) !== value ? `${text}N` : text;
  }
  return isOutOfRange(text) || significantDigits(text).length > DOUBLE_DIGITS ? `${text}M` : text;
}

/** A double's exponent is far smaller, and a larger one would make a huge text of a few characters. */
const LARGEST_EXPONENT = 10_000;

/** The same digits as a plain decimal. */
function withoutExponent(text: string): string {
  const [, sign, whole, fraction = "", power] = WITH_EXPONENT.exec(text) ?? [];
  if (power === undefined) return text;
  if (Math.abs(Number(power)) > LARGEST_EXPONENT) {
    throw new RangeError(`${text} has too many digits to be written with no exponent`);
  }
  const point = whole.length + Number(power);
  const digits = "0".repeat(Math.max(0, 1 - point)) + (whole + fraction).padEnd(point + 1, "0");
  const cut = Math.max(1, point);
  return `${sign}${digits.slice(0, cut).replace(/^0+(?=\d)/, "")}.${digits.slice(cut)}`;
}
