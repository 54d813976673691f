// How each dialect spells what JSON can hold.
import type { Dialect } from "./dialect.js";
import type { DialectName } from "../dialects/registry.js";

/** `(:key value)`, `((key . value))` or `{:key value}`. */
export type ObjectForm = "plist" | "alist" | "map";

/** One dialect's conventions. Of several spellings, all are read and the first is written. */
export interface Conventions {
  readonly true: readonly string[];
  readonly false: readonly string[];
  /** Empty if the dialect has no null. A spelling that false has too is read as null. */
  readonly null: readonly string[];
  readonly arrayOpener: string;
  readonly objects: readonly ObjectForm[];
  /** What the keys between braces must be, for the list to be an object. */
  readonly mapKeys: "keywords" | "atoms";
  /**
   * What becomes of a decimal with more digits than a double has, in JSON text: it is rounded, or
   * keeps them. With `"suffixed"` it keeps them, and `N` and `M` mark numbers of any size.
   */
  readonly numbers: "rounded" | "exact" | "suffixed";
}

/** For a dialect with no row of its own. It has no null, since any name might be in use. */
const DEFAULT: Conventions = {
  true: ["true"],
  false: ["false"],
  null: [],
  arrayOpener: "(",
  objects: ["plist"],
  mapKeys: "keywords",
  numbers: "exact",
};

/** What notmuch writes, and the booleans of other Lisps. */
export const NOTMUCH: Conventions = {
  ...DEFAULT,
  true: ["t", "true", "#t"],
  false: ["nil", "false", "#f"],
  null: ["nil"],
  numbers: "rounded",
};

const EDN: Conventions = {
  ...DEFAULT,
  null: ["nil"],
  arrayOpener: "[",
  objects: ["map"],
  mapKeys: "atoms",
  numbers: "suffixed",
};

const ROWS: Readonly<Record<DialectName, Conventions>> = {
  standard: NOTMUCH,
  elisp: { ...DEFAULT, true: ["t"], false: ["nil"], null: ["nil"], objects: ["plist", "alist"] },
  "common-lisp": {
    ...DEFAULT,
    true: ["t", "T"],
    false: ["nil", "NIL"],
    null: ["nil", "NIL"],
    objects: ["plist", "alist"],
  },
  racket: {
    ...DEFAULT,
    true: ["#t", "#true", "#T"],
    false: ["#f", "#false", "#F"],
    null: ["null"],
    objects: ["alist", "plist"],
  },
  scheme: {
    ...DEFAULT,
    true: ["#t", "#true"],
    false: ["#f", "#false"],
    null: ["null"],
    objects: ["alist", "plist"],
  },
  edn: EDN,
  clojure: EDN,
  dune: DEFAULT,
  java: { ...DEFAULT, null: ["nil"] },
  sx: { ...DEFAULT, null: ["nil"] },
  kicad: DEFAULT,
  smtlib: DEFAULT,
  wat: DEFAULT,
};

/** A dialect's row. */
export function conventionsOf({ builtInName: name = "" }: Dialect): Conventions {
  return Object.hasOwn(ROWS, name) ? ROWS[name as DialectName] : DEFAULT;
}

/** The constant that a bare atom is, if it is one. */
export function constantOf(text: string, conventions: Conventions): boolean | null | undefined {
  if (conventions.null.includes(text)) return null;
  if (conventions.true.includes(text)) return true;
  return conventions.false.includes(text) ? false : undefined;
}
