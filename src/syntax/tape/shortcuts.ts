import { NOT_ASCII } from "../ascii-codes.js";
import type { Dialect, NumberedRule } from "../dialect.js";
import { Token } from "../rules.js";
import { CharClass } from "../runs.js";

/** What one character says about a token, without a search through the rules. */
export const enum Shortcut {
  /** Nothing, not even whether it ends a bare atom. */
  Unknown,
  /** It ends a bare atom, and only the rules know more. */
  Delimiter,
  Blank,
  Open,
  Close,
  /** It ends a bare atom, and starts a string. */
  Quote,
  /** It continues a bare atom, as all from here on do, but at the start it may be a marker. */
  InWord,
  /** It continues a bare atom, or else starts a string. */
  QuoteInWord,
  Word,
}

/** A dialect's commonest tokens, worked out from its rules, as tables for the tape's fast path. */
export class Shortcuts {
  private static readonly known = new WeakMap<Dialect, Shortcuts>();

  /** By ASCII code, and for `NOT_ASCII`. */
  readonly kinds: Uint8Array;
  /** By ASCII code: the rule of an opener or a quote. */
  readonly ruleIds: Int32Array;
  /** By rule: the code of its closer. */
  readonly closers: Uint8Array;

  static of(dialect: Dialect): Shortcuts {
    const shortcuts = Shortcuts.known.get(dialect) ?? new Shortcuts(dialect);
    Shortcuts.known.set(dialect, shortcuts);
    return shortcuts;
  }

  private constructor(dialect: Dialect) {
    this.kinds = Uint8Array.from({ length: NOT_ASCII + 1 }, (_, code) => kindOf(code, dialect));
    this.ruleIds = Int32Array.from(dialect.candidates, (rules) => rules.at(-1)?.id ?? 0);
    this.closers = Uint8Array.from(dialect.rules, ({ closer }) => closer.charCodeAt(0));
  }
}

function kindOf(code: number, { classes, candidates, table }: Dialect): Shortcut {
  const charClass = classes[code];
  if (code === NOT_ASCII || charClass & CharClass.WordSpecial) return Shortcut.Unknown;
  if (charClass === CharClass.Blank) return Shortcut.Blank;
  if (charClass === CharClass.Word && table.word.plainKind === "bare") return Shortcut.Word;
  if (charClass & CharClass.Word) {
    return startsString(candidates[code]) ? Shortcut.QuoteInWord : Shortcut.InWord;
  }

  const rules = candidates[code].map(({ rule }) => rule);
  const last = rules.pop();
  if (last?.marker.length !== 1 || last.pattern !== undefined) return Shortcut.Delimiter;
  if (last.token === Token.Open) {
    // It may start a longer marker, as in `(;`, since the fast path stops before an unknown character.
    const isSafe = rules.every(
      ({ marker }) => classes[marker.charCodeAt(1)] & CharClass.WordSpecial,
    );
    return isSafe ? Shortcut.Open : Shortcut.Delimiter;
  }
  if (last.token === Token.Close && rules.length === 0) return Shortcut.Close;
  return startsString(candidates[code]) ? Shortcut.Quote : Shortcut.Delimiter;
}

/** The quote may start a longer marker too, if a backslash follows: the fast path stops at that. */
function startsString(candidates: readonly NumberedRule[]): boolean {
  const areOthersSafe = candidates.slice(0, -1).every(({ rule }) => rule.marker[1] === "\\");
  return areOthersSafe && candidates.at(-1)?.rule.plainKind === "string";
}
