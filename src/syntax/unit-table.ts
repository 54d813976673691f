// What a dialect's table says about the units that its programmer sees. `units/` reads it.
import type { RoleTable } from "./roles.js";
import { byWord } from "./words.js";

/** How a dialect's children group, what names them, and what its own reader insists on. */
export interface UnitTable {
  /** A head as the fields below list it, if a package, a namespace or case takes no part. */
  readonly plainName?: (head: string) => string;

  /** Matches the openers of the lists that hold entries. */
  readonly maps?: RegExp;
  /** Whether entries are merely what such lists tend to hold, so that a rewrite may break one. */
  readonly areEntriesLoose?: boolean;
  /** A key as the map with this opener means it, if an opener can give its keys a namespace. */
  readonly fullKey?: (key: string, opener: string) => string;
  /** The opener of a list that stands for any number of siblings, and so shifts no entries. */
  readonly splice?: string;
  /** The index from which a head's arguments are entries. */
  readonly pairsFrom?: ReadonlyMap<string, number>;
  /** Those of these heads whose last argument may stand alone. */
  readonly hasDefault?: ReadonlySet<string>;
  /** A word that stands between a key and its value. */
  readonly arrow?: string;
  /** Heads whose first argument is a vector of entries. */
  readonly bindsInPairs?: ReadonlySet<string>;
  /** In the forms with these heads, or in their vectors, the list after this word holds entries. */
  readonly pairsAfter?: { readonly word: string; readonly heads: ReadonlySet<string> };
  /** Matches the openers of the lists that hold a type's name, and then entries. */
  readonly records?: RegExp;
  /** Matches the openers of the lists that hold only dotted pairs. */
  readonly hashes?: RegExp;
  /** The head that, with one argument, is the name of a function: `(setf name)`. */
  readonly setter?: string;
  /** What the arguments of the standard forms are. */
  readonly roles?: RoleTable;
  /** Heads that give each later argument a first argument of its own, as `->` does. */
  readonly threads?: ReadonlySet<string>;

  /** Matches the atoms that take the next child as their value. */
  readonly keywords?: RegExp;
  /** Whether a keyword at the start of a call is its head, and never a key. */
  readonly keywordsAreHeads?: boolean;
  /** Set if a dot makes a pair. With `"infix"`, two may also stand around a head: `(a . < . b)`. */
  readonly dots?: "pair" | "infix";
  /** The heads of the lists that hold flat instructions, and the words that start one. */
  readonly instructions?: { readonly holders: ReadonlySet<string>; readonly word: RegExp };
  /** Matches a dropped form that says something about the next one. */
  readonly droppedMarker?: RegExp;

  /** The head of the prefix that puts its first form, as metadata, on its second. */
  readonly metadata?: string;
  /** The heads of the prefixes whose first form is a feature expression. */
  readonly features?: ReadonlySet<string>;
  /** The opener of a call that is the body of a function, and that cannot nest. */
  readonly functionLiteral?: string;
  /** The heads of prefixes that, written out as a list, are an ordinary call. */
  readonly prefixesOnly?: ReadonlySet<string>;
  /** Whether the reader refuses an unquote outside a backquote. */
  readonly countsCommas?: boolean;
  /** Whether the reader refuses a `#1#` that follows no `#1=`. */
  readonly hasLabels?: boolean;
  /** Matches the openers of the lists whose keys, or whose elements, must all differ. */
  readonly distinct?: RegExp;
  /** Matches the openers of the maps whose keys must be keywords. */
  readonly conditionals?: RegExp;
  /** Matches the openers and prefixes of the values that the reader builds, such as `#C(`. */
  readonly literals?: RegExp;

  /** Matches the heads whose first argument names the list. */
  readonly definitions?: RegExp;
  /** Matches those whose second argument is part of the name, as a method's dispatch value is. */
  readonly methods?: RegExp;
  /** Matches a name, where a definition may have none. */
  readonly names?: RegExp;
  /** The heads of the clauses that identify the list around them. The first that it has counts. */
  readonly idClauses?: readonly string[];
  /** Whether a program makes those identifiers up, so that they say nothing to a person. */
  readonly areIdsMadeUp?: boolean;
  /** The first two atoms of the clauses whose third is what a person calls the list around them. */
  readonly labelClauses?: readonly (readonly [string, string])[];
}

/** For a dialect that says nothing else: what most Lisps share, with nothing firm. */
export const DEFAULT_UNITS: UnitTable & { readonly maps: RegExp; readonly keywords: RegExp } = {
  maps: /^(?:#:.*)?\{$/,
  areEntriesLoose: true,
  pairsFrom: byWord([1, "setf setq setq-default setq-local"]),
  keywords: /^#?:./,
  definitions: /^def/,
};
