// The one account of a dialect's booleans, null and numbers as nodes. Its table has the spellings.
import { numberOf, plainNumeral } from "../../syntax/atom-table.js";
import type { Dialect } from "../../syntax/dialect.js";
import { parseIntegerLiteral, toSafeNumber } from "../../text/numerals.js";
import { SAtom } from "./satom.js";
import type { Sexpr } from "./sexpr.js";
import { buildList } from "./slist.js";

/** A boolean as a dialect reads it. Where it reads several spellings, JavaScript's is preferred. */
export function spellBoolean(value: boolean, { conventions }: Dialect): string {
  const name = value ? "true" : "false";
  return conventions[name].includes(name) ? name : conventions[name][0];
}

/**
 * A number as a dialect reads it, unless it has no spelling for it.
 * @param isFloat - Whether a whole number must not pass for an exact integer.
 */
export function numberIn(
  value: number | bigint,
  dialect: Dialect,
  isFloat = false,
): Sexpr | undefined {
  const text = (dialect.atoms.spellNumber ?? plainNumeral)(value, isFloat);
  if (text === undefined) return undefined;
  if (typeof text === "string") return SAtom.of("bare", text);
  return buildList(text.map((each) => SAtom.of("bare", each)));
}

const WITH_RADIX = /^([+-]?)(?:#e)?(?:#([bodx])|#?(\d\d?)r)(?:#e)?([+-]?[\da-z]+)$/i;
const RADIXES: Readonly<Record<string, number>> = { b: 2, o: 8, d: 10, x: 16 };
/** What may mark an integer, as in `#e7`, `7N` and `7.`. */
const INTEGER_MARKS = /^#e|[N.]$/g;

/** The integer that a node is to a dialect's reader, with all its digits. */
export function integerOf(node: Sexpr, dialect: Dialect): bigint | undefined {
  if (node.isList()) {
    const [operand] = operandsOf(node, "-", 1, dialect);
    const integer = operand?.isAtom() ? integerOf(operand, dialect) : undefined;
    return integer === undefined ? undefined : -integer;
  }
  const nearest = node.kind() === "bare" ? numberOf(node.content(), dialect.atoms) : undefined;
  if (nearest === undefined) return undefined;
  // The table gives only the nearest double, which tells which of these readings is the dialect's.
  const [, sign, letter, radix, digits] = WITH_RADIX.exec(node.content()) ?? [];
  const plain = node.content().replace(INTEGER_MARKS, "");
  const readings = digits
    ? [parseIntegerLiteral(sign + digits, letter ? RADIXES[letter.toLowerCase()] : Number(radix))]
    : [parseIntegerLiteral(plain, 0), parseIntegerLiteral(plain, 8)];
  return readings.find((reading) => reading !== undefined && Number(reading) === nearest);
}

/** The number that a node is to a dialect's reader, unless that is an integer which a double would round. */
export function doubleOf(node: Sexpr, dialect: Dialect): number | undefined {
  const integer = integerOf(node, dialect);
  if (integer !== undefined) return toSafeNumber(integer);
  if (node.isAtom()) {
    const value = node.kind() === "bare" ? numberOf(node.content(), dialect.atoms) : undefined;
    const hasOverflowed = !Number.isFinite(value) && !/inf|nan/i.test(node.content());
    return hasOverflowed ? undefined : value;
  }
  // As `(/ (- 1) 3)` or `(- (/ 1 3))`, which are the deepest that a solver writes.
  if (node.treeHeight() > 3) return undefined;
  const [negated] = operandsOf(node, "-", 1, dialect).map((each) => doubleOf(each, dialect));
  if (negated !== undefined) return 0 - negated;
  const operands = operandsOf(node, "/", 2, dialect);
  const [above, below] = operands.map((each) => scaledDecimal(each, dialect));
  if (above === undefined || !below) return undefined;
  // Divided exactly, since two operands that were rounded first may give the next double.
  const digits = String(below).length + MOST_DECIMALS;
  return Number(`${(above * 10n ** BigInt(digits)) / below}e-${digits}`);
}

/** Far more than a solver writes after the point of a ratio's operand, or than a double holds. */
const MOST_DECIMALS = 40;

/** A decimal such as `1.5` or `(- 1.5)`, as a count of 10^-{@link MOST_DECIMALS}. */
function scaledDecimal(node: Sexpr, dialect: Dialect): bigint | undefined {
  const [negated] = operandsOf(node, "-", 1, dialect);
  const atom = negated ?? node;
  const text = atom.isAtom() && atom.kind() === "bare" ? atom.content() : "";
  const [, whole, fraction = ""] = /^(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined || fraction.length > MOST_DECIMALS) return undefined;
  return BigInt((negated ? "-" : "") + whole + fraction.padEnd(MOST_DECIMALS, "0"));
}

/** The operands of a term, where a dialect writes some of its numbers as terms. */
function operandsOf(list: Sexpr, head: string, count: number, { conventions }: Dialect): Sexpr[] {
  const isTerm = conventions.numbers === "terms" && list.isList() && list.head() === head;
  return isTerm && list.size() === count + 1 ? list.tail().toArray() : [];
}
