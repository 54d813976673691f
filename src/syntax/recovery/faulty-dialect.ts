import { Dialect } from "../dialect.js";
import { type AtomValue, bare, type TokenRule, rule, Token } from "../rules.js";

/** An atom that could not be read stands for its own text, or a string for the text in its quotes. */
function readFaulty(token: string): AtomValue {
  if (!token.startsWith('"')) return bare(token);
  return { kind: "string", content: token.slice(1).replace(/(?<!\\)"$/, "") };
}

/**
 * A dialect with rules for what a repair puts on the tape, which the scanner never matches. To the
 * printers it is another dialect, so they never copy a fault into a good text.
 */
export class FaultyDialect {
  private static readonly known = new WeakMap<Dialect, FaultyDialect>();
  private static readonly bases = new WeakMap<Dialect, Dialect>();

  readonly dialect: Dialect;
  readonly faultyAtomId: number;
  /** A closer that takes no text. */
  readonly noCloserId: number;
  private readonly twins = new Map<TokenRule, number>();

  private constructor({ table, rules }: Dialect) {
    const added = [rule(Token.Atom, "", { read: readFaulty }), rule(Token.Close, "")];
    this.faultyAtomId = rules.length;
    this.noCloserId = rules.length + 1;
    for (const opener of table.rules.filter(({ token }) => token === Token.Open)) {
      this.twins.set(opener, rules.length + added.push({ ...opener, closer: "" }) - 1);
    }
    this.dialect = new Dialect(table, added);
  }

  static of(dialect: Dialect): FaultyDialect {
    const faulty = FaultyDialect.known.get(dialect) ?? new FaultyDialect(dialect);
    FaultyDialect.known.set(dialect, faulty);
    FaultyDialect.bases.set(faulty.dialect, dialect);
    return faulty;
  }

  /** The dialect in which a text was read, whether or not it was repaired. */
  static baseOf(dialect: Dialect): Dialect {
    return FaultyDialect.bases.get(dialect) ?? dialect;
  }

  /** Whether a rule of a dialect is one that only a repair uses. */
  static isRepair(rule: TokenRule, dialect: Dialect): boolean {
    return !FaultyDialect.baseOf(dialect).rules.includes(rule);
  }

  /** The rule for a list that opens by `opener`, and has no closer. */
  unclosedId(opener: TokenRule): number {
    return this.twins.get(opener) as number;
  }
}
