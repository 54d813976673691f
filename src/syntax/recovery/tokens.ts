// Cuts a faulty text into tokens, with the one scanner, and goes on after each error.
import { ParseError } from "../../text/errors.js";
import type { Source } from "../../text/source.js";
import { Token } from "../rules.js";
import { CharClass } from "../runs.js";
import { Scanner } from "../scanner.js";
import type { Faults } from "./faults.js";
import type { FaultyDialect } from "./faulty-dialect.js";

/** A token that is no comment. */
export interface Scanned {
  readonly token: Token;
  ruleId: number;
  readonly start: number;
  readonly end: number;
  /** Whether it has nothing to decode. */
  readonly plain: boolean;
  /** Set on a string that was left open, which may have taken closers with it. */
  readonly isCut?: true;
}

const LINE_END = /[\r\n]|$/g;
const LINE_FEED = /\r?\n|$/g;
const OPENER_IN_FIRST_COLUMN = /[\r\n]['`#]?[([{]/;

/** The offsets at which a top-level form seems to start. */
export function sectionStarts(text: string): number[] {
  return Array.from(
    text.matchAll(new RegExp(OPENER_IN_FIRST_COLUMN, "g")),
    ({ index }) => index + 1,
  );
}

function isUnclosed({ code }: ParseError): boolean {
  return code === "unclosed-string" || code === "unclosed-comment";
}

/** One scan of a text. */
export class TolerantScan {
  readonly tokens: Scanned[] = [];
  /** Whether it cut short a string that does have a closing quote. */
  hasDoubted = false;
  hasOpenString = false;

  private readonly scanner: Scanner;
  /** For each rule, how far its last open token ran. Looking as far again would take n² steps. */
  private readonly searched = new Map<number, number>();
  private searchedEnd = 0;
  private lineEnd = -1;

  /** @param doubts - Whether a string counts as open if it runs over the start of another form. */
  constructor(
    private readonly source: Source,
    private readonly faulty: FaultyDialect,
    private readonly faults: Faults,
    private readonly doubts: boolean,
  ) {
    this.scanner = new Scanner(source, faulty.dialect);
    for (let token: Token | undefined; token !== Token.End;) {
      try {
        token = this.scanToken();
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        if (isUnclosed(error)) this.cutAtLineEnd(error);
        else this.keepAsAtom(error);
      }
    }
  }

  private scanToken(): Token {
    const { scanner } = this;
    const token = this.next();
    if (token === Token.End || token === Token.Comment) return token;
    const { ruleId, start, end, plain, rule } = scanner;
    if (token === Token.Atom && !plain && this.seemsOpen()) {
      this.hasDoubted = true;
      scanner.fail("unclosed-string", "", 0, Math.max(1, rule.marker.length));
    }
    if (!plain || rule.plainKind === undefined) rule.read(scanner.text(), scanner.fail);
    this.tokens.push({ token, ruleId, start, end, plain });
    return token;
  }

  /** Even a scan that trusts strings doubts one whose closing quote seems to open another. */
  private seemsOpen(): boolean {
    const { scanner, source } = this;
    if (!OPENER_IN_FIRST_COLUMN.test(scanner.text())) return false;
    return this.doubts || /[^\s)\]}]/.test(source.text.charAt(scanner.end));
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
  private cutAtLineEnd({ location }: ParseError): void {
    const { scanner, faults, searched } = this;
    const { start, ruleId, rule } = scanner;
    const end = this.lineEndAfter(start);
    // The quote that seemed to close it may open a good string.
    searched.set(ruleId, Math.max(searched.get(ruleId) ?? 0, scanner.end - 1));
    this.searchedEnd = Math.max(this.searchedEnd, scanner.end - 1);

    const isComment = rule.token === Token.Comment;
    const instead = end === this.source.text.length ? "the input ends" : "its line ends";
    const reason = `expected a closing ${rule.closer || '"'} for this, but ${instead}`;
    faults.add(
      start,
      () => new ParseError(isComment ? "unclosed-comment" : "unclosed-string", reason, location),
    );
    if (isComment) faults.skipped.set(start, end);
    else this.tokens.push({ ...this.faultyAtom(end), isCut: true });
    this.hasOpenString ||= !isComment;
    this.resumeAt(end);
  }

  private keepAsAtom(error: ParseError): void {
    const { scanner, source } = this;
    const { text } = source;
    let end = Math.max(scanner.position, scanner.start + 1);
    // A marker that is refused takes the rest of its word along, so that no token is split.
    if (end === scanner.start + 1 || scanner.rule.token === Token.Invalid) {
      while (end < text.length && scanner.classes[text.charCodeAt(end)] & CharClass.Word) end++;
    }
    this.faults.add(scanner.start, () => error);
    this.tokens.push(this.faultyAtom(end));
    this.resumeAt(end);
  }

  private faultyAtom(end: number): Scanned {
    const { start } = this.scanner;
    return { token: Token.Atom, ruleId: this.faulty.faultyAtomId, start, end, plain: false };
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
