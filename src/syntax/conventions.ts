// How a dialect spells values. Its numerals are in its `AtomTable`, and `tree/nodes/values.ts` reads both.

/** `(:key value)`, `((key . value))`, `{:key value}` or `((key value))`. */
export type ObjectForm = "plist" | "alist" | "map" | "clauses";

/** One dialect's conventions. Of several spellings, all are read and the first is written. */
export interface Conventions {
  readonly true: readonly string[];
  readonly false: readonly string[];
  /** Empty if the dialect has no null. A spelling that false has too is read as null. */
  readonly null: readonly string[];
  /** Whether null is the empty list too, as `nil` is in Common Lisp. */
  readonly isNilEmpty?: boolean;
  /** The words for true and false in a file's settings, if plain values take them for names. */
  readonly answers?: readonly [yes: string, no: string];
  readonly arrayOpener: string;
  readonly objects: readonly ObjectForm[];
  /** What the keys between braces must be, for the list to be an object. */
  readonly mapKeys: "keywords" | "atoms";
  /**
   * What becomes of a decimal with more digits than a double has, in JSON text: it is rounded, or
   * keeps them. With `"suffixed"` it keeps them, and `N` and `M` mark numbers of any size. With
   * `"terms"` it keeps them, no number has an exponent, and `(- 3)` and `(/ 1 3)` are numbers.
   */
  readonly numbers: "rounded" | "exact" | "suffixed" | "terms";
}

/** For a dialect that says nothing else. It has no null, since any name might be in use. */
export const DEFAULT_CONVENTIONS: Conventions = {
  true: ["true"],
  false: ["false"],
  null: [],
  arrayOpener: "(",
  objects: ["plist"],
  mapKeys: "keywords",
  numbers: "exact",
};

/** The constant that a bare atom is, if it is one. */
export function constantOf(text: string, conventions: Conventions): boolean | null | undefined {
  if (conventions.null.includes(text)) return null;
  if (conventions.true.includes(text)) return true;
  return conventions.false.includes(text) ? false : undefined;
}
