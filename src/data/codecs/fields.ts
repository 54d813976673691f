// What reading and writing named fields have in common.
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Task } from "../../tree/traverse/recursion.js";
import type { Encoded, Memo, Portion, Steps } from "./conversion.js";

/** A field as it was found. */
export interface Occurrence {
  readonly key: string;
  /** Where its last element stands in the list. */
  readonly index: number;
  /** What to point at if the key is wrong. */
  readonly marker: Sexpr;
  /** Unset for an element of a record that is no clause. */
  readonly portion: Portion | undefined;
}

/** What differs between the spellings of named fields. */
export interface Spelling {
  readonly form: "plist" | "alist" | "record";
  /** Whether a repeated key takes its last value, and is no error. */
  readonly lastWins: boolean;
  /** Keys that are written before all others. */
  readonly first: readonly string[];
  readonly start: readonly Sexpr[];
  /** Makes the steps for a value into those for the portion that `find` gives it. */
  wrap?(steps: Steps): Steps;
  /** A task whose result is the fields of a list, or a mismatch. */
  find(list: SList, from: number, memo: Memo): Task<unknown>;
  /** The elements for a field that is new to the list `into`. */
  spell(key: string, encoded: Encoded, memo: Memo, into: SList | undefined): Sexpr[];
}

/** The steps for each item, if a field has one clause for each. */
export function repeatsOf(steps: Steps, { form }: Spelling): Steps | undefined {
  return form === "record" ? steps.repeats : undefined;
}
