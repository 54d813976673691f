import { type Fail, ParseError, type ParseErrorCode } from "../text/errors.js";
import { isLineEnd } from "../text/line-ends.js";
import { locate } from "../text/location.js";
import { BYTE_ORDER_MARK, Source } from "../text/source.js";
import { NOT_ASCII } from "./ascii-codes.js";
import { type Dialect, type NumberedRule, WORD_ID } from "./dialect.js";
import { hex } from "./quoting.js";
import { type TokenRule, Token } from "./rules.js";
import { CharClass, isWordRun, type ScanState } from "./runs.js";

const NO_MATCH = -1;
const UNDECIDED = -2;
const NO_RULES: readonly NumberedRule[] = [];

/**
 * Cuts text into tokens, by any dialect's table. The text may come in chunks: `next` gives
 * `Token.More` when it needs one, and then goes on from where it stopped.
 *
 * `start` and `end` index `source.text`, which is all the text not yet released. The loops read
 * `window`, its unscanned tail, so that a long form is not copied again with every chunk.
 */
export class Scanner implements ScanState {
  start = 0;
  end = 0;
  /** The id of the current token's rule. */
  ruleId = 0;

  window: string;
  position = 0;
  nesting = 0;
  terminator = "";
  plain = true;
  readonly classes: Uint8Array;

  /** The index in `source.text` of the window's first character. */
  base = 0;
  /** Whether a token's run stopped at the end of a chunk. */
  running = false;

  /** The part of the running token that lies before the window. */
  private tokenHead = "";
  /** Whether only blanks stand on the line before the window. */
  private windowStartsLine = true;

  constructor(
    public source: Source,
    readonly dialect: Dialect,
    public final = true,
  ) {
    this.window = source.text;
    this.classes = dialect.classes;
    this.position = source.contentStart;
  }

  /** The current token's rule. */
  get rule(): TokenRule {
    return this.dialect.rules[this.ruleId];
  }

  /** Whether a token other than a comment has begun, after `next` gave `Token.More`. */
  get isInsideToken(): boolean {
    return this.running ? this.rule.token !== Token.Comment : this.position < this.window.length;
  }

  /** Moves to the next token. Throws a `ParseError` if it is malformed. */
  next(): Token {
    if (this.running) return this.continueRun();

    const { window, dialect } = this;
    let index = this.position;
    while (index < window.length && dialect.isBlank(window.charCodeAt(index))) index++;
    this.start = this.base + index;
    this.position = index;
    if (index < window.length) return this.tokenFrom(window.charCodeAt(index));
    return this.final ? Token.End : Token.More;
  }

  /** The text of the current token. */
  text(): string {
    const end = this.end - this.base;
    if (this.start >= this.base) return this.window.slice(this.start - this.base, end);
    return this.tokenHead + this.window.slice(0, end);
  }

  /** An error at `start` to `end` of the source. */
  error(code: ParseErrorCode, reason: string, start = this.start, end = this.end): ParseError {
    return new ParseError(code, reason, locate({ source: this.source, start, end }));
  }

  /** Throws for a fault inside the current token. */
  readonly fail: Fail = (code, reason, start, end) => {
    throw this.error(code, reason, this.start + start, this.start + end);
  };

  /** Appends a chunk, after `next` gave `Token.More`. */
  feed(chunk: string): void {
    const { source, window, position } = this;
    if (this.running) {
      const earlier = this.start < this.base ? this.tokenHead : "";
      this.tokenHead = earlier + window.slice(Math.max(0, this.start - this.base), position);
    }
    this.windowStartsLine = this.startsLine(position);
    this.window = window.slice(position) + chunk;
    this.base += position;
    const isFirst = source.origin.offset === 0 && source.text === "";
    this.position = isFirst && chunk.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    this.source = new Source(source.name, source.text + chunk, source.origin);
  }

  /** Forgets the scanned text before `index`. Returns by how much every index has shrunk. */
  release(index: number): number {
    // Looking at the text joins its pieces, which must not happen for each chunk of a long form.
    if (index <= 1) return 0;
    const { source } = this;
    // A CR stays with the LF that may follow, so that the two count as one line end.
    const count = source.text[index - 1] === "\r" ? index - 1 : index;
    this.source = new Source(source.name, source.text.slice(count), source.positionAt(count));
    this.base -= count;
    this.start -= count;
    this.end -= count;
    return count;
  }

  private tokenFrom(code: number): Token {
    for (const { rule, id } of code < NOT_ASCII ? this.dialect.candidates[code] : NO_RULES) {
      const markerEnd = this.matchMarker(rule);
      if (markerEnd === UNDECIDED) return Token.More;
      if (markerEnd !== NO_MATCH) return this.beginToken(id, markerEnd);
    }
    if (this.classes[code] & (CharClass.Word | CharClass.WordSpecial)) {
      return this.beginToken(WORD_ID, this.position);
    }
    const found = code > 0x20 && code < 0x7f ? String.fromCharCode(code) : `U+${hex(code, 4)}`;
    const reason = `expected an atom or a list, but found ${found}, which ${this.dialect.name} does not allow here`;
    return this.fail("bad-token", reason, 0, 1);
  }

  /** Where the rule's marker ends, if it stands at the position. */
  private matchMarker({ marker, pattern, undecided, startsLine }: TokenRule): number {
    const { window, position } = this;
    if (marker.length > 1 && !window.startsWith(marker, position)) {
      const isCut = !this.final && window.length - position < marker.length;
      return isCut && marker.startsWith(window.slice(position)) ? UNDECIDED : NO_MATCH;
    }
    if (startsLine && !this.startsLine(position)) return NO_MATCH;
    if (pattern === undefined) return position + marker.length;

    undecided.lastIndex = position;
    if (!this.final && undecided.test(window)) return UNDECIDED;
    pattern.lastIndex = position;
    return pattern.test(window) ? pattern.lastIndex : NO_MATCH;
  }

  private startsLine(position: number): boolean {
    const { window } = this;
    for (let index = position - 1; index >= 0; index--) {
      if (isLineEnd(window[index])) return true;
      if (this.dialect.isBlank(window.charCodeAt(index))) continue;
      const isFirst = this.source.origin.offset + this.base + index === 0;
      return isFirst && window[index] === BYTE_ORDER_MARK;
    }
    return this.windowStartsLine;
  }

  private beginToken(ruleId: number, markerEnd: number): Token {
    this.ruleId = ruleId;
    this.position = markerEnd;
    this.plain = true;
    return this.continueRun();
  }

  private continueRun(): Token {
    const { run, token, reason } = this.rule;
    this.running = run !== undefined && !run(this);
    this.end = this.base + this.position;
    if (this.running && this.final) throw this.unfinished();
    if (this.running) return Token.More;
    if (token === Token.Invalid) throw this.error("bad-token", reason);
    return token;
  }

  private unfinished(): ParseError {
    const { token, marker, closer, run } = this.rule;
    if (isWordRun(run) && this.nesting === 0) {
      const reason = "expected a character after the backslash, but the input ends";
      return this.error("bad-escape", reason, this.end, this.end + 1);
    }
    const code = token === Token.Comment ? "unclosed-comment" : "unclosed-string";
    const reason = `expected a closing ${closer || '"'} for this, but the input ends`;
    return this.error(code, reason, this.start, this.start + Math.max(1, marker.length));
  }
}
