import { requireChoice } from "../arguments.js";
import { Dialect, type DialectTable } from "../dialect.js";
import { java } from "./java.js";
import { kicad } from "./kicad.js";
import { standard } from "./standard.js";

/** The syntaxes that can be read and printed. */
export type DialectName = "standard" | "java" | "kicad";

const TABLES: Readonly<Record<DialectName, DialectTable>> = { standard, java, kicad };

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
