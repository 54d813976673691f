import { type AtomTable, DECIMAL_NUMERAL, decimalNumeral } from "../syntax/atom-table.js";
import { DEFAULT_CONVENTIONS } from "../syntax/conventions.js";
import type { DialectTable } from "../syntax/dialect.js";
import { byteEscape, escaper, hex, type Quoting } from "../syntax/quoting.js";
import { brackets, lineComment, PLAIN_WORD, string } from "../syntax/rules.js";
import type { UnitTable } from "../syntax/unit-table.js";
import { heldByte } from "../text/utf8.js";
import { COMMON_ESCAPES } from "./standard.js";
import type { StyleTable } from "./style-table.js";

const STRING: Quoting = {
  quote: '"',
  forbidden: /[\r\n]/,
  escapes: {
    // `\x` with no digit after it is the letter.
    short: { ...COMMON_ESCAPES, a: "\x07", v: "\v", x: "x" },
    long: [byteEscape(/x([\da-fA-F]{1,2})/y, 16), byteEscape(/([0-7]{1,3})/y, 8)],
    others: "both",
    bytes: true,
  },
};

const escapeString = escaper(
  /["\\\n\r\0\udc80-\udcff]/gu,
  COMMON_ESCAPES,
  (code) => `\\x${hex(heldByte(code) ?? code, 2)}`,
);

/** Every extension of KiCad's. Some are JSON, so only a file that is asked for by name is read. */
export const ANY_KICAD_FILE = /\.kicad_\w+$/i;

const ATOMS: AtomTable = {
  numerals: [DECIMAL_NUMERAL],
  categories: [["boolean", /^(?:yes|no|true|false)$/]],
  spellNumber: decimalNumeral,
};

const UNITS: UnitTable = {
  idClauses: ["uuid", "tstamp"],
  areIdsMadeUp: true,
  definitions: /^(?:property|symbol|footprint|module|pad|fp_text|rule|net_class)$/,
  labelClauses: [
    ["property", "Reference"],
    ["fp_text", "reference"],
  ],
};

/** KiCad's boards, schematics, libraries and their tables, drawing sheets and design rules. */
export const kicad: DialectTable = {
  name: "kicad",
  files: /(?:\.kicad_(?:pcb|sch|sym|mod|wks|dru)|(?:^|[\\/])(?:fp|sym|design-block)-lib-table)$/i,
  atoms: ATOMS,
  conventions: { ...DEFAULT_CONVENTIONS, answers: ["yes", "no"] },
  units: UNITS,
  blanks: " \t\n\r\0",
  delimiters: "()",
  word: PLAIN_WORD,
  rules: [...brackets("("), string(STRING), lineComment("#", { startsLine: true })],
  spell: ({ kind, content }) => (kind === "string" ? `"${escapeString(content)}"` : content),
};

/** The layout of KiCad 8 and later, which start a file's second line with one tab and a list. */
export const kicadStyle: StyleTable = {
  rules: "kicad",
  countsBytes: true,
  hasFileStep: true,
  step: "\t",
  programLayout: /^\ufeff?\([^\n(]*\n\t\(/,
  filledHead: "pts",
};
