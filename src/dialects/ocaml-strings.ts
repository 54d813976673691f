// What the strings of dune and sexplib take from OCaml's.
import { byteEscape, escaper, type Escapes, type LongEscape } from "../syntax/quoting.js";
import type { AtomValue } from "../syntax/rules.js";
import { byteToText } from "../text/utf8.js";

const SHORT = { '"': '"', "\\": "\\", "'": "'", n: "\n", r: "\r", t: "\t", b: "\b" };

const DECIMAL: LongEscape = {
  pattern: /\d{3}/y,
  decode: ([digits]) => (Number(digits) <= 0xff ? byteToText(Number(digits)) : undefined),
};
const LINE_CONTINUATION: LongEscape = { pattern: /\r?\n[ \t]*/y, decode: () => "" };

/** The escapes that both dialects have. */
export const OCAML_ESCAPES: Escapes = {
  short: SHORT,
  long: [DECIMAL, byteEscape(/x([\da-fA-F]{2})/y, 16), LINE_CONTINUATION],
  bytes: true,
};

const escapeString = escaper(
  /["\\\0-\x1f\x7f\udc80-\udcff]/gu,
  SHORT,
  (code) => `\\${String(code & 0xff).padStart(3, "0")}`,
);

/** Spells a string with those escapes, and any other atom as it is. */
export function spellOcamlAtom({ kind, content }: AtomValue): string {
  return kind === "string" ? `"${escapeString(content)}"` : content;
}
