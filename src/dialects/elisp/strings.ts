import { byteToText, heldByte } from "../../text/utf8.js";
import {
  codeEscape,
  codeToText,
  escaper,
  type Escapes,
  scalarEscape,
} from "../../syntax/quoting.js";
import { COMMON_ESCAPES } from "../standard.js";

const LETTERS: Readonly<Record<string, string>> = {
  ...COMMON_ESCAPES,
  a: "\x07",
  v: "\v",
  e: "\x1b",
  s: " ",
  d: "\x7f",
};

/** Emacs gives raw bytes these codes, which lie past Unicode's. */
const RAW_BYTES_FROM = 0x3fff80;
const LAST_CODE = 0x3fffff;

function decodeHex([escape, digits]: RegExpExecArray): string | undefined {
  const code = parseInt(digits, 16);
  if (code > LAST_CODE) return undefined;
  if (digits.length <= 2 || code >= RAW_BYTES_FROM) return byteToText(code & 0xff);
  return codeToText(code) ?? `\\${escape}`;
}

function decodeOctal([digits]: RegExpExecArray): string | undefined {
  const code = parseInt(digits, 8);
  return code <= 0xff ? byteToText(code) : codeToText(code);
}

function withControl(code: number): number | undefined {
  const character = String.fromCharCode(code);
  if (character === "?") return 0x7f;
  return /[ @-_a-z]/.test(character) ? code & 0x1f : undefined;
}

function unmodifiedCode(text: string): number {
  if (text.length === 1) return text.charCodeAt(0);
  if (/^\\[0-7]/.test(text)) return parseInt(text.slice(1), 8);
  if (text.length > 2) return parseInt(text.slice(2), 16);
  return (LETTERS[text[1]] ?? text[1]).charCodeAt(0);
}

/** A string can hold only what fits in a byte: control, shift and meta on an ASCII character. */
function decodeModified([, modifiers, character]: RegExpExecArray): string | undefined {
  let code: number | undefined = unmodifiedCode(character);
  if (code > 0x7f || /[HA]/.test(modifiers)) return undefined;
  if (modifiers.includes("S")) code = String.fromCharCode(code).toUpperCase().charCodeAt(0);
  if (/[C^]/.test(modifiers)) code = withControl(code);
  if (code === undefined) return undefined;
  return byteToText(modifiers.includes("M") ? code | 0x80 : code);
}

/** The escapes of Emacs Lisp's strings. */
export const ELISP_ESCAPES: Escapes = {
  short: { ...LETTERS, " ": "", "\n": "" },
  long: [
    { pattern: /[0-7]{1,3}/y, decode: decodeOctal },
    { pattern: /x([\da-fA-F]+)/y, decode: decodeHex },
    codeEscape(/u([\da-fA-F]{4})/y, 16),
    codeEscape(/U([\da-fA-F]{8})/y, 16),
    scalarEscape(/N\{U\+([\da-fA-F]+)\}/y),
    // With no table of Unicode's names, the escape stands for its own text.
    { pattern: /N\{[\w\s()-]{1,200}\}/y, decode: ([escape]) => `\\${escape}` },
    {
      pattern:
        /((?:[CMSHA]-|\^)(?:\\(?:[CMSHA]-|\^)){0,7})(\\[0-7]{1,3}|\\x[\da-fA-F]{1,2}|\\[^]|[^])/y,
      decode: decodeModified,
    },
    { pattern: /\r\n/y, decode: () => "" },
    { pattern: /[xuUN^]|[CMSHA]-/y, decode: () => undefined },
  ],
  others: "character",
  bytes: true,
};

/** The escapes that are kept as text, since no Unicode character is known for them. */
export const UNDECODED_ESCAPE = /\\N\{(?!U\+)|\\x[\da-fA-F]{6}/;

/** Spells a control character or a held byte as three octal digits. */
export function spellOctal(code: number): string {
  return `\\${(heldByte(code) ?? code).toString(8).padStart(3, "0")}`;
}

/** Escapes a string's content. */
export const escapeElisp = escaper(/["\\\0-\x1f\x7f\udc80-\udcff]/gu, COMMON_ESCAPES, spellOctal);
