import { requireChoice, wrongType } from "../text/arguments.js";
import { dialectBehind } from "./define/defined-dialect.js";
import { Dialect, type DialectTable } from "../syntax/dialect.js";
import { clojure } from "./clojure/syntax.js";
import { commonLisp } from "./common-lisp/syntax.js";
import { dune } from "./dune.js";
import { edn } from "./clojure/edn.js";
import { elisp } from "./elisp/syntax.js";
import { java } from "./java.js";
import { ANY_KICAD_FILE, kicad } from "./kicad.js";
import { racket } from "./racket/syntax.js";
import { scheme } from "./scheme/syntax.js";
import { sexplib } from "./sexplib.js";
import { smtlib } from "./smtlib.js";
import { standard } from "./standard.js";
import { sx } from "./sx.js";
import { wat } from "./wat/syntax.js";

/** The syntaxes that can be read and printed. A later release may add names. */
export type DialectName =
  | "standard"
  | "java"
  | "scheme"
  | "racket"
  | "common-lisp"
  | "elisp"
  | "edn"
  | "clojure"
  | "dune"
  | "sexplib"
  | "wat"
  | "smtlib"
  | "kicad"
  | "sx";

const TABLES: Readonly<Record<DialectName, DialectTable>> = {
  standard,
  java,
  scheme,
  racket,
  "common-lisp": commonLisp,
  elisp,
  edn,
  clojure,
  dune,
  sexplib,
  wat,
  smtlib,
  kicad,
  sx,
};

/** The name of every dialect. */
export const DIALECT_NAMES = Object.keys(TABLES) as readonly DialectName[];

const indexed = new Map<unknown, Dialect>();

/** The dialect that a name or a defined dialect stands for. A table is indexed on its first use. */
export function dialectNamed(name: unknown): Dialect {
  let dialect = indexed.get(name) ?? dialectBehind(name);
  if (dialect === undefined) {
    if (typeof name === "object" && name !== null) {
      throw wrongType("dialect", "a name, or what defineDialect gives", name);
    }
    dialect = new Dialect(TABLES[requireChoice("dialect", name, DIALECT_NAMES)]);
    indexed.set(name, dialect);
  }
  return dialect;
}

/** The built-in dialect that a name stands for, or that a defined dialect extends. */
export function builtInOf(dialect: unknown): DialectName | undefined {
  const { name, described } = dialectNamed(dialect).table;
  return DIALECT_NAMES.find((each) => each === (described ? described.base : name));
}

function listedDialect(path: string): DialectName | undefined {
  return DIALECT_NAMES.find((name) => TABLES[name].files?.test(path));
}

/** Whether a file's name says that it holds S-expressions, so that a search may pick it up. */
export function isKnownFile(path: string): boolean {
  return listedDialect(path) !== undefined;
}

/** The dialect that a file's name suggests, if any, given that the file is to be read. */
export function dialectOfFile(path: string): DialectName | undefined {
  return listedDialect(path) ?? (ANY_KICAD_FILE.test(path) ? "kicad" : undefined);
}
