// What a backslash means in a described string, and how a new string is escaped.
import { requireChoice, requireString } from "../../text/arguments.js";
import { replaceEach } from "../../text/joiner.js";
import { byteToText, heldByte, mergeHeldBytes } from "../../text/utf8.js";
import { type Escapes, type LongEscape, scalarEscape } from "../../syntax/quoting.js";
import { COMMON_ESCAPES, spellUnit, UNIT_ESCAPE } from "../standard.js";
import { entriesOf, type Pair, refusal } from "./fields.js";

/** A string's escapes, and the one that is written for a UTF-16 unit with no letter. */
interface EscapeSet extends Escapes {
  readonly spellCode?: (code: number) => string;
}

const UNPRINTABLE = /[\0-\x1f\x7f\p{Cs}]/u;
const MAY_NEED_ESCAPE = /[^a-zA-Z\d ]/gu;

/**
 * `\x41` or the decimal `\065`, with the bytes that continue it in UTF-8. They merge here and not
 * in the whole string, so that each `\uXXXX` stays the unit that it names.
 */
const BYTES: LongEscape = {
  pattern: /(?:x[\da-fA-F]{2}|\d{1,3})(?:\\(?:x[89abAB][\da-fA-F]|12[89]|1[3-8]\d|19[01])){0,3}/y,
  decode: ([text]) => {
    const bytes = text.split("\\").map((code) => Number(code.replace("x", "0x")));
    return bytes[0] <= 0xff ? mergeHeldBytes(bytes.map(byteToText).join("")) : undefined;
  },
};

/** These two are not in `short`, so that they are read but never written. */
const BELL_OR_TAB: LongEscape = {
  pattern: /[av]/y,
  decode: ([letter]) => (letter === "a" ? "\x07" : "\v"),
};

const USUAL: EscapeSet = {
  short: COMMON_ESCAPES,
  long: [UNIT_ESCAPE, BYTES, BELL_OR_TAB],
  spellCode: spellUnit,
};

const LUA: EscapeSet = {
  short: { ...COMMON_ESCAPES, "'": "'", a: "\x07", v: "\v" },
  long: [
    BYTES,
    scalarEscape(/u\{([\da-fA-F]+)\}/y),
    { pattern: /z[ \t-\r]*/y, decode: () => "" },
    { pattern: /\r\n?|\n\r?/y, decode: () => "\n" },
  ],
  bytes: true,
  spellCode: (code) => `\\${String(heldByte(code) ?? code).padStart(3, "0")}`,
};

/** The escapes of one element of `strings`, unless it is raw. */
export function escapesOf({ close, option }: Pair): EscapeSet | undefined {
  if (option.value === false) return undefined;
  if (!/^[!-~]/.test(close.value) || /^[a-zA-Z\d\\]/.test(close.value)) {
    throw refusal(close, "with escapes, a closer must start with ASCII punctuation other than \\");
  }
  const own = { "\\": "\\", [close.value[0]]: close.value[0] };
  const withOwn = (set: EscapeSet): EscapeSet => ({ ...set, short: { ...set.short, ...own } });
  if (option.value === undefined || option.value === true) return withOwn(USUAL);
  if (typeof option.value === "string") {
    requireChoice(option.path, option.value, ["lua"]);
    return withOwn(LUA);
  }
  const given = entriesOf(option).map(([letter, { path, value }]) => {
    if (letter.value.length > 1) {
      throw refusal(letter, "it must be the one character after the backslash");
    }
    if (Object.hasOwn(own, letter.value) && value !== letter.value) {
      throw refusal(letter, "that character can stand only for itself");
    }
    return [letter.value, requireString(path, value)] as const;
  });
  return withOwn({ short: Object.fromEntries(given) });
}

/** Makes the function that escapes a string's content. `quote` starts its closer. */
export function escaperOf(
  { short, spellCode = String.fromCharCode }: EscapeSet,
  quote: string,
): (content: string) => string {
  const letters = new Map(Object.entries(short).map(([letter, value]) => [value, `\\${letter}`]));
  const escape = (found: string): string => {
    if (found === quote || found === "\\") return `\\${found}`;
    if (!UNPRINTABLE.test(found)) return found;
    return letters.get(found) ?? spellCode(found.charCodeAt(0));
  };
  return (content) => replaceEach(content, MAY_NEED_ESCAPE, escape);
}
