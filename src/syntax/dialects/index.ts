import { requireChoice } from "../arguments.js";
import { Dialect, type DialectTable } from "../dialect.js";
import { edn } from "./edn.js";
import { elisp } from "./elisp.js";
import { java } from "./java.js";
import { kicad } from "./kicad.js";
import { scheme } from "./scheme.js";
import { smtlib } from "./smtlib.js";
import { standard } from "./standard.js";
import { sx } from "./sx.js";
import { wat } from "./wat.js";

/** The syntaxes that can be read and printed. */
export type DialectName =
  "standard" | "java" | "scheme" | "elisp" | "edn" | "wat" | "smtlib" | "kicad" | "sx";

const TABLES: Readonly<Record<DialectName, DialectTable>> = {
  standard,
  java,
  scheme,
  elisp,
  edn,
  wat,
  smtlib,
  kicad,
  sx,
};

/** The name of every dialect. */
export const DIALECT_NAMES = Object.keys(TABLES) as readonly DialectName[];

const indexed = new Map<unknown, Dialect>();

/** The dialect with this name, indexed on its first use. */
export function dialectNamed(name: unknown): Dialect {
  let dialect = indexed.get(name);
  if (dialect === undefined) {
    dialect = new Dialect(TABLES[requireChoice("dialect", name, DIALECT_NAMES)]);
    indexed.set(name, dialect);
  }
  return dialect;
}

/** The dialect that a file's extension names, if any does. */
export function dialectOfFile(path: string): DialectName | undefined {
  return DIALECT_NAMES.find((name) => TABLES[name].files?.test(path));
}
