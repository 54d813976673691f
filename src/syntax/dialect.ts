import { NOT_ASCII } from "./ascii-codes.js";
import {
  type AtomCategory,
  type AtomTable,
  categoryOf,
  DEFAULT_ATOMS,
  unlikeIdentifiers,
} from "./atom-table.js";
import { type Conventions, DEFAULT_CONVENTIONS } from "./conventions.js";
import type { HeadStyle } from "./head-styles.js";
import { type AtomValue, isLineComment, type TokenRule, rule, Token } from "./rules.js";
import { CharClass } from "./runs.js";
import { DEFAULT_UNITS, type UnitTable } from "./unit-table.js";

/** What a language's own reader asks of a name, beyond what the dialect's rules and atoms tell. */
export interface NameTable {
  /** Matches the names that it would take for something else, unless they are quoted. */
  readonly misread?: RegExp;
  /** Matches the bare names that it refuses or cuts in two, though the rules take them. */
  readonly refused?: RegExp;
  /** Matches the names that no spelling gives. */
  readonly unspellable?: RegExp;
}

/** All that sets one dialect apart. */
export interface DialectTable {
  readonly name: string;
  /** Matches the names of this dialect's files. */
  readonly files?: Pick<RegExp, "test">;
  readonly blanks: string;
  /** What ends a bare atom, besides a blank. One that starts no rule is an error. */
  readonly delimiters: string;
  /** Characters that have a meaning inside a bare atom: see `wordRun`. */
  readonly wordSpecials?: string;
  /** Whether only printable ASCII may stand in a bare atom. */
  readonly asciiWords?: boolean;
  /** Tried in order at the start of a token. Every marker starts with an ASCII character. */
  readonly rules: readonly TokenRule[];
  /** Rules that go first if a description adds braces, for patterns that list what may follow. */
  readonly beforeBraces?: readonly TokenRule[];
  /** The rule for a token that starts with no marker. */
  readonly word: TokenRule;
  /** Proposes a spelling. The printers check that it reads back. */
  readonly spell: (atom: AtomValue) => string;
  /** Spells a bare atom that an added marker would cut, if spelling it as a quoted one does not. */
  readonly spellProtected?: (content: string) => string;
  /** Its constants and collections, unless it has the default ones. */
  readonly conventions?: Conventions;
  /** What its bare atoms mean, unless that is the default. */
  readonly atoms?: AtomTable;
  /** How it spells a name. See `findName`. */
  readonly names?: NameTable;
  /** How its children group, unless that is the default. */
  readonly units?: UnitTable;
  /** Whether quotes are only spelling, so that an atom's kind follows from its content. */
  readonly kindless?: boolean;
  /** Whether a lone CR leaves a line comment open. */
  readonly commentsNeedLineFeed?: boolean;
  /** What starts a string that ends with a line of its author's choice. See `hereStringRun`. */
  readonly hereStringMarker?: string;
  /** Matches a spelling that says more than the atom's content does, and so must be kept. */
  readonly undecoded?: RegExp;
  /** Global. Each matches what gives a file a syntax that the rules would misread. */
  readonly syntaxSwitches?: readonly RegExp[];
  /** A directive, as a global pattern, that is refused if the character stands anywhere after it. */
  readonly ban?: { readonly directive: RegExp; readonly character: string };
  /** Set if the table was made from a user's description, with what its rules do not tell. */
  readonly described?: {
    /** The name of the built-in dialect that it extends. */
    readonly base: string | undefined;
    /** The markers that the description gave, and not the base, longest first. */
    readonly markers: ReadonlySet<string>;
    readonly styles: ReadonlyMap<string, HeadStyle>;
    readonly lineCommentMarker: string | undefined;
    /** The rules of the strings that have no escapes. */
    readonly rawStrings: ReadonlySet<TokenRule>;
  };
}

/** The rule of the list that wraps a text's forms. It has no brackets. */
export const ROOT_RULE: TokenRule = rule(Token.Open, "");

/** A rule, and its index in the dialect's `rules`. */
export interface NumberedRule {
  readonly rule: TokenRule;
  readonly id: number;
}

/** The id of {@link ROOT_RULE} in every dialect. */
export const ROOT_ID = 0;
/** The id of the rule for bare atoms in every dialect. */
export const WORD_ID = 1;

/** A dialect's table, indexed for the scanner. */
export class Dialect {
  readonly name: string;
  readonly atoms: AtomTable;
  readonly units: UnitTable;
  readonly conventions: Conventions;
  /** Matches the bare atoms that may be no identifiers. It is made on first use. */
  private unlikeNames: RegExp | undefined;
  /** Every rule, by id. */
  readonly rules: readonly TokenRule[];
  /** The bits of `CharClass` for every UTF-16 unit. */
  readonly classes: Uint8Array;
  /** For each ASCII code, the rules whose marker starts with it. */
  readonly candidates: readonly (readonly NumberedRule[])[];
  /** What starts a line comment, if the dialect has any. */
  readonly lineCommentMarker: string | undefined;
  /** Whether comments must start their line, so that some atoms must not. */
  readonly hasLineStartComments: boolean;
  /** The length of the longest marker that is plain text. */
  readonly longestMarker: number;

  /** @param unmatched - Rules that only a repair of faulty text uses. */
  constructor(
    readonly table: DialectTable,
    unmatched: readonly TokenRule[] = [],
  ) {
    this.name = table.name;
    this.atoms = table.atoms ?? DEFAULT_ATOMS;
    this.units = table.units ?? DEFAULT_UNITS;
    this.conventions = table.conventions ?? DEFAULT_CONVENTIONS;
    this.rules = [ROOT_RULE, table.word, ...table.rules, ...unmatched];
    this.classes = classify(table);
    const lineComment = table.rules.find(isLineComment);
    this.lineCommentMarker = table.described?.lineCommentMarker ?? lineComment?.marker;
    this.hasLineStartComments = table.rules.some(({ startsLine }) => startsLine);
    this.longestMarker = table.rules.reduce((most, { marker }) => Math.max(most, marker.length), 0);

    const matched = this.rules.slice(0, this.rules.length - unmatched.length);
    const numbered = matched.map((rule, id) => ({ rule, id }));
    this.candidates = Array.from({ length: NOT_ASCII }, (_, code) =>
      numbered.filter(({ rule }) => rule.marker.charCodeAt(0) === code),
    );
  }

  /** What an atom is. Most are identifiers, which one test tells. */
  categoryOf(atom: AtomValue): AtomCategory {
    const unlikeNames = (this.unlikeNames ??= unlikeIdentifiers(this.atoms));
    if (atom.kind === "bare" && !unlikeNames.test(atom.content)) return "identifier";
    return categoryOf(atom, this.atoms);
  }

  /** Whether the UTF-16 unit `code` is a blank. */
  isBlank(code: number): boolean {
    return (this.classes[code] & CharClass.Blank) !== 0;
  }

  /** An opener without the blanks that EDN allows between a map's namespace and its brace. */
  withoutBlanks(opener: string): string {
    if (opener.length <= 2) return opener;
    return Array.from(opener, (each) => (this.isBlank(each.charCodeAt(0)) ? "" : each)).join("");
  }

  /** Whether `text` is a bare atom that needs no rule to read. Some other bare atoms exist too. */
  isPlainWord(text: string): boolean {
    const { classes } = this;
    if (text === "" || classes[text.charCodeAt(0)] !== CharClass.Word) return false;
    for (let index = 1; index < text.length; index++) {
      if (!(classes[text.charCodeAt(index)] & CharClass.Word)) return false;
    }
    return true;
  }
}

function classify(table: DialectTable): Uint8Array {
  const classes = new Uint8Array(0x10000);
  if (table.asciiWords) classes.fill(CharClass.Word, 0x21, 0x7f);
  else classes.fill(CharClass.Word);

  for (const delimiter of table.delimiters) classes[delimiter.charCodeAt(0)] = 0;
  for (const special of table.wordSpecials ?? "") {
    classes[special.charCodeAt(0)] = CharClass.WordSpecial;
  }
  for (const { marker } of table.rules) classes[marker.charCodeAt(0)] |= CharClass.Marker;
  for (const blank of table.blanks) classes[blank.charCodeAt(0)] = CharClass.Blank;
  return classes;
}
