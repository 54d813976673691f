// Cuts a faulty text into tokens, with the one scanner, and goes on after each error.
import { ParseError } from "../../text/errors.js";
import { locate } from "../../text/location.js";
import type { Source } from "../../text/source.js";
import { WORD_ID } from "../dialect.js";
import { Token } from "../rules.js";
import { CharClass } from "../runs.js";
import { Scanner } from "../scanner.js";
import type { Faults } from "./faults.js";
import type { FaultyDialect } from "./faulty-dialect.js";
import { TokenList } from "./token-list.js";

/** Where a scan stood at the start of a token, so that it can go back there. */
interface Mark {
  readonly start: number;
  readonly ruleId: number;
  readonly tokenCount: number;
  readonly errorCount: number;
}

const LINE_END = /[\r\n]|$/g;
const LINE_FEED = /\r?\n|$/g;
const BEFORE_OPENING_QUOTE = /[\s([{#'`,@]/;
const AFTER_CLOSING_QUOTE = /^[\s)\]};]?$/;
const OPENER_IN_FIRST_COLUMN = /[\r\n][([{]/;

function isUnclosed({ code }: ParseError): boolean {
  return code === "unclosed-string" || code === "unclosed-comment";
}

/**
 * One scan of a text. After a lost quote all strings are inside out, which may show only much later.
 * The scan then goes back, and blames the first of them that runs over a line end.
 */
export class TolerantScan {
  readonly tokens = new TokenList();
  /** The indexes of the strings that were left open. */
  readonly cuts = new Set<number>();

  private readonly scanner: Scanner;
  /** The first string over a line end since the last quote that surely closed a string. */
  private suspect: Mark | undefined;
  /** No text is gone back over twice, which would take n² steps. */
  private rescannedEnd = 0;
  /** For each rule, how far its last open token ran. Looking as far again would take n² steps. */
  private readonly searched = new Map<number, number>();
  private searchedEnd = 0;
  private lineEnd = -1;

  constructor(
    private readonly source: Source,
    private readonly faulty: FaultyDialect,
    private readonly faults: Faults,
  ) {
    this.scanner = new Scanner(source, faulty.dialect);
    for (let token: Token | undefined; token !== Token.End;) {
      try {
        token = this.scanToken();
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        if (isUnclosed(error)) this.cutOpenToken();
        else this.keepAsAtom(error);
      }
    }
  }

  private scanToken(): Token {
    const { scanner } = this;
    const token = this.next();
    if (token === Token.End || token === Token.Comment) return token;
    const { ruleId, start, end, plain, rule } = scanner;
    if (token === Token.Atom && ruleId !== WORD_ID && this.isInsideOut()) {
      this.cutOpenToken();
      return token;
    }
    if (!plain || rule.plainKind === undefined) rule.read(scanner.text(), scanner.fail);
    this.tokens.push(ruleId, start, end, plain);
    return token;
  }

  /** Whether the token is a string whose last quote opens another. If it may be, it is a suspect. */
  private isInsideOut(): boolean {
    const { scanner, source } = this;
    const token = scanner.text();
    const quote = scanner.rule.closer || '"';
    if (!token.endsWith(quote) || token.length < scanner.rule.marker.length + quote.length) {
      return false;
    }
    const content = token.slice(0, -quote.length);
    const after = source.text.charAt(scanner.end);
    if (!BEFORE_OPENING_QUOTE.test(content.slice(-1)) && !/\w/.test(after)) {
      this.suspect = undefined;
      return false;
    }
    if (!/[\r\n]/.test(content)) return false;
    if (scanner.start >= this.rescannedEnd) this.suspect ??= this.mark();
    if (!AFTER_CLOSING_QUOTE.test(after)) return true;
    // A docstring may have a form in its first column, but hardly ends in a blank after a word.
    return OPENER_IN_FIRST_COLUMN.test(content) && /^\S $/.test(content.slice(-2));
  }

  private mark(): Mark {
    const { start, ruleId } = this.scanner;
    return { start, ruleId, tokenCount: this.tokens.length, errorCount: this.faults.errors.length };
  }

  private next(): Token {
    const { scanner, source } = this;
    while (scanner.dialect.isBlank(source.text.charCodeAt(scanner.position))) scanner.position++;
    const start = scanner.position;
    if (start < this.searchedEnd) {
      try {
        scanner.window = source.text.slice(0, this.lineEndAfter(start));
        return scanner.next();
      } catch (error) {
        const isNew = start >= (this.searched.get(scanner.ruleId) ?? 0);
        if (!(error instanceof ParseError && isUnclosed(error) && isNew)) throw error;
        this.resumeAt(start);
      }
    }
    scanner.window = source.text;
    return scanner.next();
  }

  /** An open string or comment ends with its line. */
  private cutOpenToken(): void {
    const { scanner, source, faults, searched, tokens } = this;
    const { ruleId, rule } = scanner;
    const suspect = this.suspect?.ruleId === ruleId ? this.suspect : undefined;
    const { start, tokenCount, errorCount } = suspect ?? this.mark();
    this.suspect = undefined;
    if (start < scanner.start) {
      this.rescannedEnd = scanner.start;
      this.lineEnd = -1;
      tokens.length = tokenCount;
      faults.errors.length = errorCount;
    } else {
      // The quote that seemed to close it may open a good string.
      searched.set(ruleId, Math.max(searched.get(ruleId) ?? 0, scanner.end - 1));
      this.searchedEnd = Math.max(this.searchedEnd, scanner.end - 1);
    }

    const end = this.lineEndAfter(start);
    const isComment = rule.token === Token.Comment;
    faults.add(() => {
      const instead = end === source.text.length ? "the input ends" : "its line ends";
      const reason = `expected a closing ${rule.closer || '"'} for this, but ${instead}`;
      const location = locate({ source, start, end: start + Math.max(1, rule.marker.length) });
      return new ParseError(isComment ? "unclosed-comment" : "unclosed-string", reason, location);
    });
    if (isComment) {
      faults.skipped.set(start, end);
    } else {
      this.cuts.add(tokens.length);
      tokens.push(this.faulty.faultyAtomId, start, end, false);
    }
    this.resumeAt(end);
  }

  private keepAsAtom(error: ParseError): void {
    const { scanner, source } = this;
    const { text } = source;
    // A token that is still running has met the end of the text.
    let end = scanner.running ? text.length : Math.max(scanner.position, scanner.start + 1);
    // A marker that is refused takes the rest of its word along, so that no token is split.
    if (end === scanner.start + 1 || scanner.rule.token === Token.Invalid) {
      while (end < text.length && scanner.classes[text.charCodeAt(end)] & CharClass.Word) end++;
    }
    this.faults.add(() => error);
    this.tokens.push(this.faulty.faultyAtomId, scanner.start, end, false);
    this.resumeAt(end);
  }

  private lineEndAfter(start: number): number {
    if (start >= this.lineEnd) {
      const pattern = this.scanner.dialect.table.commentsNeedLineFeed ? LINE_FEED : LINE_END;
      pattern.lastIndex = start + 1;
      this.lineEnd = pattern.exec(this.source.text)?.index ?? this.source.text.length;
    }
    return this.lineEnd;
  }

  private resumeAt(position: number): void {
    Object.assign(this.scanner, { position, running: false, nesting: 0, terminator: "" });
  }
}
