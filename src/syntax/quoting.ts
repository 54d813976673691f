import type { Fail } from "../text/errors.js";
import { Joiner, replaceEach } from "../text/joiner.js";
import { byteToText, mergeHeldBytes } from "../text/utf8.js";

/** An escape that is longer than one letter. */
export interface LongEscape {
  /** Sticky, and matched just after the backslash. */
  readonly pattern: RegExp;
  /** The text that the escape stands for, or `undefined` if its value is out of range. */
  readonly decode: (match: RegExpExecArray) => string | undefined;
}

/** What a backslash means between quotes. */
export interface Escapes {
  /** From the character after the backslash to the one that it stands for. */
  readonly short: Readonly<Record<string, string>>;
  /** Tried in order, before `short`. */
  readonly long?: readonly LongEscape[];
  /** What any other `\c` gives. By default it is an error. */
  readonly others?: "character" | "both";
  /** Whether escapes can spell single bytes, which then merge into UTF-8. */
  readonly bytes?: boolean;
}

/** How text stands between a pair of quotes. */
export interface Quoting {
  readonly quote: string;
  readonly escapes?: Escapes;
  /** Whether a doubled quote stands for one. */
  readonly doubled?: boolean;
  /** Characters that may not stand unescaped. */
  readonly forbidden?: RegExp;
  /** A control character that means nothing unless it is escaped. */
  readonly dropped?: string;
}

/** An escape whose first group is the number of one UTF-16 unit or code point. */
export function codeEscape(pattern: RegExp, radix: number): LongEscape {
  return { pattern, decode: ([, digits]) => codeToText(parseInt(digits, radix)) };
}

/** An escape whose first group is a Unicode scalar value in hexadecimal. */
export function scalarEscape(pattern: RegExp): LongEscape {
  return {
    pattern,
    decode: ([, digits]) => {
      const code = parseInt(digits.replaceAll("_", ""), 16);
      return code >= 0xd800 && code <= 0xdfff ? undefined : codeToText(code);
    },
  };
}

/** An escape whose first group is the number of one byte. */
export function byteEscape(pattern: RegExp, radix: number): LongEscape {
  return { pattern, decode: ([, digits]) => byteToText(parseInt(digits, radix) & 0xff) };
}

/** The character with this code, if there is one. */
export function codeToText(code: number): string | undefined {
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** The content of `token`, which has its opening quote at `open` and ends with the closing one. */
export function unquote(token: string, open: number, quoting: Quoting, fail: Fail): string {
  const { quote, escapes, doubled, forbidden } = quoting;
  const start = open + 1;
  const body = token.slice(start, -1);
  const failInBody: Fail = (code, reason, from, to) => fail(code, reason, start + from, start + to);

  const misplaced = forbidden === undefined ? -1 : body.search(forbidden);
  if (misplaced >= 0) {
    if (/[\r\n]/.test(body[misplaced])) {
      fail("unclosed-string", `expected a closing ${quote} before the end of the line`, 0, start);
    }
    const reason = `this character is not allowed between ${quote} and ${quote}`;
    failInBody("bad-token", reason, misplaced, misplaced + 1);
  }
  if (doubled) return body.replaceAll(quote + quote, quote);
  return escapes === undefined ? body : unescape(body, escapes, failInBody, quoting.dropped);
}

/** Replaces each escape in `text` by what it stands for. */
function unescape(text: string, escapes: Escapes, fail: Fail, dropped?: string): string {
  const literal = (from: number, to: number): string =>
    dropped === undefined ? text.slice(from, to) : text.slice(from, to).replaceAll(dropped, "");

  if (!text.includes("\\")) return literal(0, text.length);
  const content = new Joiner();
  let position = 0;
  for (let slash = text.indexOf("\\"); slash >= 0; slash = text.indexOf("\\", position)) {
    const { value, end } = readEscape(text, slash, escapes, fail);
    content.add(literal(position, slash) + value);
    position = end;
  }
  content.add(literal(position, text.length));
  return escapes.bytes ? mergeHeldBytes(content.toString()) : content.toString();
}

function readEscape(
  text: string,
  slash: number,
  escapes: Escapes,
  fail: Fail,
): { value: string; end: number } {
  for (const { pattern, decode } of escapes.long ?? []) {
    pattern.lastIndex = slash + 1;
    const match = pattern.exec(text);
    if (match === null) continue;
    const end = pattern.lastIndex;
    const value = decode(match);
    if (value === undefined) fail("bad-escape", "this escape names no character", slash, end);
    return { value, end };
  }
  const letter = text.charAt(slash + 1);
  const end = slash + 2;
  if (Object.hasOwn(escapes.short, letter)) return { value: escapes.short[letter], end };
  if (escapes.others === "character") return { value: letter, end };
  if (escapes.others === "both") return { value: `\\${letter}`, end };
  const known = Object.keys(escapes.short).map((key) => `\\${key}`);
  const reason = `expected one of the escapes ${known.join(" ")} or a complete character code`;
  return fail("bad-escape", reason, slash, end);
}

/**
 * Makes a function that escapes each character that the global `special` matches: by its letter in
 * `short` if it has one, and otherwise by `long`.
 */
export function escaper(
  special: RegExp,
  short: Readonly<Record<string, string>>,
  long: (code: number) => string = String.fromCharCode,
): (content: string) => string {
  const letters = new Map(Object.entries(short).map(([letter, value]) => [value, `\\${letter}`]));
  return (content) =>
    replaceEach(content, special, (found) => letters.get(found) ?? long(found.charCodeAt(0)));
}

/** `code` in upper-case hexadecimal, padded to `digits`. */
export function hex(code: number, digits: number): string {
  return code.toString(16).toUpperCase().padStart(digits, "0");
}
