// The shape of a dialect's style. Each dialect's `style.ts` holds nothing but data.
import type { HeadStyle } from "../syntax/head-styles.js";
import type { UnitTable } from "../syntax/unit-table.js";

/** All that sets one dialect's style apart. */
export interface StyleTable {
  /** Whose rules place a line. Each has a class in `print/style/indenters/`. */
  readonly rules: "generic" | "emacs" | "common-lisp" | "clojure" | "dune" | "wat" | "kicad";
  /** Whether columns are UTF-8 bytes, of which a tab is one. */
  readonly countsBytes?: boolean;
  /** Whether nothing is aligned, so that a file's first indented line shows its step. */
  readonly hasFileStep?: boolean;
  /** The blanks of one step, if the dialect prescribes them. */
  readonly step?: string;
  /** Set if a program lays out the dialect's files. It matches the start of one that it did. */
  readonly programLayout?: RegExp;
  /** The head of the lists whose children that program wraps as words, so that one moves all. */
  readonly filledHead?: string;
  /** The head of a top-level form that is read as a line, and so is never broken. */
  readonly oneLineHead?: string;
  /** Whether a comment with one semicolon stays in its column. */
  readonly hasMarginComments?: boolean;
  /** Whether a comment with three semicolons is a heading, which starts in column 0. */
  readonly hasHeadings?: boolean;
  /** Whether a closer that starts a line stands where an element would, not under its opener. */
  readonly indentsClosers?: boolean;
  /** Matches the atoms that can be a head, if some start as numbers do. */
  readonly names?: RegExp;
  /** A head as this table lists it, if it can be spelt in several ways. */
  readonly plainName?: UnitTable["plainName"];
  /** Whether a body stands one step in even if it starts on the head's line, but for style 0. */
  readonly hasFixedBody?: boolean;
  /** The word that, as a list's second element, shows that the first is no head. */
  readonly ellipsis?: string;
  /** Whether a style is learnt for a head as it is spelt, since a namespace tells macros apart. */
  readonly hasQualifiedStyles?: boolean;
  readonly heads?: ReadonlyMap<string, HeadStyle>;
  /** The styles of other heads, by their spelling. The first match counts. */
  readonly patterns?: readonly (readonly [RegExp, HeadStyle])[];
  /** The index at which the body starts, for definitions that do not have just a name before it. */
  readonly bodyStarts?: ReadonlyMap<string, number>;
  /** Heads that have one more special argument if the first is a name, as a named `let` has. */
  readonly mayBeNamed?: ReadonlySet<string>;
  /** Heads whose lists are methods, and so indented as definitions. */
  readonly holdMethods?: ReadonlySet<string>;
  /** Heads whose first argument is a list of functions, which are indented as definitions. */
  readonly bindFunctions?: ReadonlySet<string>;
  /** Where a head's first arguments stand, counted from the opener, if not as its style has them. */
  readonly argumentOffsets?: ReadonlyMap<string, readonly (number | "aligned")[]>;
  /** The first and last index of a head's arguments that are clauses or variables, and no calls. */
  readonly plainArguments?: ReadonlyMap<string, readonly [number, number]>;
  /** For heads with parameters such as `&key`: they are the first list from this index on. */
  readonly parameters?: ReadonlyMap<string, number>;
  /** The openers after which a name is a head, if there are more than `(`. */
  readonly callOpeners?: ReadonlySet<string>;
  /** Heads with a language of their own, whose lines keep their shape, and the words that start one. */
  readonly clauseWords?: ReadonlyMap<string, ReadonlySet<string>>;
  /** How many arguments share the head's line, for heads where not all special ones do. */
  readonly onHeadLine?: ReadonlyMap<string, number>;
  /** Heads whose first list holds bindings. */
  readonly binders?: ReadonlySet<string>;
  /** Heads whose arguments never share a line. */
  readonly stacked?: ReadonlySet<string>;
  /** Where a definition has its docstring, if not at the start of its body. */
  readonly docstringIndex?: number;
  /** Whether a file gives its own macros a style, as with `(declare (indent 1))`. */
  readonly hasDeclarations?: boolean;
}
