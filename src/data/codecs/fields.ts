// What reading and writing named fields have in common.
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Encoded, Mismatch, Place, Steps } from "./conversion.js";

/** A field as it was found. */
export interface Occurrence {
  readonly key: string;
  /** Where its last element stands in the list. */
  readonly index: number;
  /** What to point at if the key is wrong. */
  readonly marker: Sexpr;
  /** Unset for an element of a record that is no clause. */
  readonly place: Place | undefined;
}

/** What differs between the two spellings. */
export interface Spelling {
  readonly isRecord: boolean;
  /** Whether a repeated key takes its last value, and is no error. */
  readonly lastWins: boolean;
  /** Keys that are written before all others. */
  readonly first: readonly string[];
  readonly start: readonly Sexpr[];
  find(list: SList, from: number): Occurrence[] | Mismatch;
  spell(key: string, encoded: Encoded): Sexpr[];
}

/** The steps for each item, if a field has one clause for each. */
export function repeatsOf(steps: Steps, { isRecord }: Spelling): Steps | undefined {
  return isRecord ? steps.repeats : undefined;
}
