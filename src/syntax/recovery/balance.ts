// Repairs a text's tokens so that its brackets balance and each prefix has its forms.
import { locate, type SourceLocation } from "../../text/location.js";
import type { Source } from "../../text/source.js";
import { leftOpen, unexpectedCloser, type Unfinished } from "../bracket-errors.js";
import { type Rule, Token } from "../rules.js";
import type { Faults } from "./faults.js";
import type { FaultyDialect } from "./faulty-dialect.js";
import type { Scanned } from "./tokens.js";

/** An open list, or a prefix that waits for forms. */
interface Frame {
  readonly opener: Scanned;
  readonly rule: Rule;
  /** Where its opener stands among the repaired tokens. */
  readonly position: number;
  missing: number;
  /** Whether a fault inside it has been reported that may be why it has no closer. */
  isExcused: boolean;
}

/** Open lists, with how many wait for each closer, so that a stray one is known at once. */
class OpenLists<T extends { readonly rule: Rule }> {
  readonly items: T[] = [];
  private readonly waiting = new Map<string, number>();

  get innermost(): T | undefined {
    return this.items.at(-1);
  }

  waitsFor(closer: string): boolean {
    return (this.waiting.get(closer) ?? 0) > 0;
  }

  push(item: T): void {
    this.items.push(item);
    this.waiting.set(item.rule.closer, (this.waiting.get(item.rule.closer) ?? 0) + 1);
  }

  pop(): T {
    const item = this.items.pop() as T;
    this.waiting.set(item.rule.closer, (this.waiting.get(item.rule.closer) ?? 0) - 1);
    return item;
  }
}

/** The openers for which no closer is left when the text ends. */
function neverClosed(tokens: readonly Scanned[], rules: readonly Rule[]): Set<Scanned> {
  const open = new OpenLists<{ opener: Scanned; rule: Rule }>();
  for (const token of tokens) {
    const rule = rules[token.ruleId];
    if (token.token === Token.Open) open.push({ opener: token, rule });
    if (token.token !== Token.Close || !open.waitsFor(rule.marker)) continue;
    while (open.pop().rule.closer !== rule.marker);
  }
  return new Set(open.items.map(({ opener }) => opener));
}

/** One repair. */
export class Balancer {
  readonly tokens: Scanned[] = [];
  private readonly open = new OpenLists<Frame>();

  constructor(
    scanned: readonly Scanned[],
    private readonly source: Source,
    private readonly faulty: FaultyDialect,
    private readonly faults: Faults,
  ) {
    const { rules } = faulty.dialect;
    const doomed = neverClosed(scanned, rules);
    for (const token of scanned) {
      const rule = rules[token.ruleId];
      const list = this.open.innermost;
      const startsForm =
        token.token !== Token.Atom && "\r\n".includes(source.text[token.start - 1]);
      if (token.token === Token.Close) {
        this.close(token, rule.marker);
      } else {
        if (startsForm && list && doomed.has(list.opener)) this.abandonAll("another form starts");
        this.add(token, rule);
      }
    }
    this.abandonAll("the input ends");
  }

  private add(token: Scanned, rule: Rule): void {
    const position = this.tokens.push(token) - 1;
    if (token.token !== Token.Atom) {
      return this.open.push({
        opener: token,
        rule,
        position,
        missing: rule.arity,
        isExcused: false,
      });
    }
    this.finishForm();
    const list = this.open.innermost;
    if (token.isCut && list !== undefined) list.isExcused = true;
  }

  private close(closer: Scanned, marker: string): void {
    const { open, faults } = this;
    const list = open.innermost;
    if (list?.rule.closer !== marker) {
      faults.add(closer.start, () =>
        unexpectedCloser(marker, this.locate(closer), list && this.unfinished(list)),
      );
      if (list?.rule.token === Token.Open) list.isExcused = true;
    }
    if (!open.waitsFor(marker)) {
      faults.skipped.set(closer.start, closer.end);
      return;
    }
    while (open.innermost?.rule.closer !== marker) this.abandon();
    open.pop();
    this.tokens.push(closer);
    this.finishForm();
  }

  /** Counts a finished form for the prefixes that wait for it. */
  private finishForm(): void {
    const { open } = this;
    for (
      let frame = open.innermost;
      frame && frame.rule.token !== Token.Open;
      frame = open.innermost
    ) {
      if (--frame.missing > 0) return;
      open.pop();
      if (frame.rule.token === Token.Discard) return this.skipFrom(frame);
    }
  }

  private abandonAll(instead: string): void {
    let isExcused = false;
    for (let frame = this.open.innermost; frame !== undefined; frame = this.open.innermost) {
      const unfinished = frame;
      isExcused ||= frame.isExcused;
      if (!isExcused) {
        this.faults.add(frame.opener.start, () => leftOpen(this.unfinished(unfinished), instead));
      }
      this.abandon();
    }
  }

  /** Ends the innermost list after its last token, or drops a prefix that has too few forms. */
  private abandon(): void {
    const frame = this.open.pop();
    if (frame.rule.token !== Token.Open) return this.skipFrom(frame);
    const { end } = this.tokens[this.tokens.length - 1];
    frame.opener.ruleId = this.faulty.unclosedId(frame.rule);
    this.tokens.push({
      token: Token.Close,
      ruleId: this.faulty.noCloserId,
      start: end,
      end,
      plain: true,
    });
    this.finishForm();
  }

  private skipFrom({ opener, position }: Frame): void {
    this.faults.skipped.set(opener.start, this.tokens[this.tokens.length - 1].end);
    this.tokens.length = position;
  }

  private unfinished({ opener, rule }: Frame): Unfinished {
    return { rule, location: this.locate(opener) };
  }

  private locate({ start, end }: Scanned): SourceLocation {
    return locate({ source: this.source, start, end });
  }
}
