import type { DialectTable } from "../../syntax/dialect.js";
import { closerOf, type TokenRule, rule, Token } from "../../syntax/rules.js";
import { type Pair, refusal, type TextField } from "./fields.js";

/** A described dialect's rules. It refuses a marker that could not be read or written safely. */
export class RuleSet {
  private readonly byMarker = new Map<string, { rule: TokenRule; path: string }>();

  /** @param base - The table that the description extends. Its markers are taken. */
  constructor(
    private readonly blanks: string,
    private readonly base?: DialectTable,
  ) {}

  /** Adds the rule that `marker` starts. */
  add(marker: TextField, added: TokenRule): void {
    const { value, path } = marker;
    this.requireNoBlank(marker);
    if (!/^[!-~]/.test(value)) {
      throw refusal(marker, "a marker must start with a printable ASCII character");
    }
    if (/^[a-zA-Z\d][\w-]*$/.test(value)) {
      throw refusal(marker, "such a marker would cut the start off ordinary names");
    }
    const owner = this.byMarker.get(value)?.path ?? (this.inBase(value) && this.base?.name);
    if (owner !== undefined) throw refusal(marker, `that is taken by ${owner}`);
    // The printers put a closer against whatever precedes it.
    const closer = Array.from(value).find((each) => this.isCloser(each));
    if (closer !== undefined) throw refusal(marker, `a marker cannot hold the bracket ${closer}`);
    this.byMarker.set(value, { rule: added, path });
  }

  /** Adds the rules of a pair of brackets. All brackets come before any other rule. */
  addBrackets({ open, close }: Pair): void {
    const closer = closerOf(open.value);
    if (close.value !== closer) throw refusal(close, `${open.value} is closed by ${closer}`);
    this.add(open, rule(Token.Open, open.value, { closer }));
    if (!this.isCloser(closer)) this.add(close, rule(Token.Close, closer));
  }

  /** Throws if a marker holds a blank, which the printers are free to change. */
  requireNoBlank(marker: TextField): void {
    if (Array.from(marker.value).some((each) => this.blanks.includes(each))) {
      throw refusal(marker, "a marker cannot hold a blank");
    }
  }

  /** The added rules in the order in which to try them. */
  longestFirst(): TokenRule[] {
    const rules = Array.from(this.byMarker.values(), (entry) => entry.rule);
    return rules.sort((a, b) => b.marker.length - a.marker.length);
  }

  private isCloser(text: string): boolean {
    return (this.byMarker.get(text)?.rule ?? this.inBase(text))?.token === Token.Close;
  }

  private inBase(text: string): TokenRule | undefined {
    return this.base?.rules.find(({ marker, token }) => marker === text && token !== Token.Invalid);
  }
}
