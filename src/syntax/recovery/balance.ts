// Carries out the repairs of a text's brackets, reports them, and gives each prefix its forms.
import { ParseError } from "../../text/errors.js";
import { locate } from "../../text/location.js";
import type { Source } from "../../text/source.js";
import { leftOpen, unexpectedCloser, type Unfinished } from "../bracket-errors.js";
import { type TokenRule, Token } from "../rules.js";
import type { Faults } from "./faults.js";
import type { FaultyDialect } from "./faulty-dialect.js";
import { Fix } from "./reading.js";
import { RepairSearch } from "./search.js";
import { TokenList } from "./token-list.js";
import type { TolerantScan } from "./tokens.js";

/** An open list, or a prefix that waits for forms. */
interface Frame {
  readonly rule: TokenRule;
  /** Where its opener stands among the scanned tokens. */
  readonly opener: number;
  /** Where its opener stands among the repaired tokens. */
  readonly position: number;
  missing: number;
}

/** One repair. */
export class Balancer {
  readonly tokens: TokenList;
  private readonly scanned: TokenList;
  private readonly rules: readonly TokenRule[];
  private readonly open: Frame[] = [];
  /** The last string that was left open. It may have taken the closers of the lists around it. */
  private lastCut = -1;

  constructor(
    { tokens: scanned, cuts }: TolerantScan,
    private readonly source: Source,
    private readonly faulty: FaultyDialect,
    private readonly faults: Faults,
  ) {
    this.scanned = scanned;
    this.rules = faulty.dialect.rules;
    const repairs = new RepairSearch(scanned, this.rules).run(source, faults);
    this.tokens = new TokenList(scanned.length + repairs.length);
    for (let index = 0, next = 0; index < scanned.length; index++) {
      let last: Fix | undefined;
      for (; next < repairs.length && repairs[next].token === index; next++) {
        const { fix } = repairs[next];
        // However many lists a closer passes through, that is one fault.
        if (fix !== Fix.Through || last !== fix) this.report(fix, index);
        if (fix !== Fix.Early && fix !== Fix.Stray) this.endList();
        last = fix;
      }
      if (last === undefined || last === Fix.Insert || last === Fix.Through) this.add(index);
      else faults.skipped.set(scanned.start(index), scanned.end(index));
      if (cuts.has(index)) this.lastCut = index;
      faults.requireRoom(this.open.length + faults.skipped.size);
    }
    while (this.dropPrefixes(() => "the input ends")) {
      this.reportOpenList(() => "the input ends");
      this.endList();
    }
  }

  private add(index: number): void {
    const { scanned, tokens } = this;
    const rule = this.ruleAt(index);
    if (rule.token === Token.Close) {
      this.dropPrefixes(() => `found ${rule.marker}`);
      this.open.pop();
    } else if (rule.token !== Token.Atom) {
      this.open.push({ rule, opener: index, position: tokens.length, missing: rule.arity });
    }
    const [start, end] = [scanned.start(index), scanned.end(index)];
    tokens.push(scanned.ruleId(index), start, end, scanned.isPlain(index));
    if (rule.token === Token.Close || rule.token === Token.Atom) this.finishForm();
  }

  private report(fix: Fix, index: number): void {
    const { marker } = this.ruleAt(index);
    if (fix === Fix.Insert) {
      const line = (): number => this.tokenAt(index).location.line();
      this.dropPrefixes(() => "its list ends");
      return this.reportOpenList(() => `line ${line()} is not indented as a part of it`);
    }
    this.dropPrefixes(() => `found ${marker}`);
    const frame = this.open.at(-1);
    if (fix === Fix.Through && frame && frame.opener < this.lastCut) return;
    this.faults.add(() => {
      const { location } = this.tokenAt(index);
      const list = frame && this.tokenAt(frame.opener);
      if (list?.rule.closer !== marker) return unexpectedCloser(marker, location, list);
      const opened = `line ${list.location.line()}, column ${list.location.column()}`;
      const reason = `this ${marker} seems one too many: by its indentation, the list at ${opened} goes on`;
      return new ParseError("stray-closer", reason, location);
    });
  }

  private reportOpenList(instead: () => string): void {
    const { opener } = this.open[this.open.length - 1];
    if (opener < this.lastCut) return;
    this.faults.add(() => {
      const { line, column } = this.source.positionAt(this.lastEnd);
      const place = `the closer seems to be missing at line ${line}, column ${column}`;
      return leftOpen(this.tokenAt(opener), `${instead()}; ${place}`);
    });
  }

  /** Counts a finished form for the prefixes that wait for it. */
  private finishForm(): void {
    const { open } = this;
    for (let frame = open.at(-1); frame && frame.rule.token !== Token.Open; frame = open.at(-1)) {
      if (--frame.missing > 0) return;
      open.pop();
      if (frame.rule.token === Token.Discard) return this.skipFrom(frame);
    }
  }

  /** Drops the innermost prefixes, which have too few forms. Tells whether a list is open. */
  private dropPrefixes(instead: () => string): boolean {
    const { open } = this;
    for (let isFirst = true; open.length > 0; isFirst = false) {
      const frame = open[open.length - 1];
      if (frame.rule.token === Token.Open) return true;
      if (isFirst) this.faults.add(() => leftOpen(this.tokenAt(frame.opener), instead()));
      open.pop();
      this.skipFrom(frame);
    }
    return false;
  }

  /** Ends the innermost list after its last token. */
  private endList(): void {
    this.dropPrefixes(() => "its list ends");
    const { rule, position } = this.open.pop() as Frame;
    this.tokens.setRuleId(position, this.faulty.unclosedId(rule));
    this.tokens.push(this.faulty.noCloserId, this.lastEnd, this.lastEnd, true);
    this.finishForm();
  }

  private skipFrom({ opener, position }: Frame): void {
    this.faults.skipped.set(this.scanned.start(opener), this.lastEnd);
    this.tokens.length = position;
  }

  private get lastEnd(): number {
    return this.tokens.end(this.tokens.length - 1);
  }

  private ruleAt(index: number): TokenRule {
    return this.rules[this.scanned.ruleId(index)];
  }

  private tokenAt(index: number): Unfinished {
    const { source, scanned } = this;
    const location = locate({ source, start: scanned.start(index), end: scanned.end(index) });
    return { rule: this.ruleAt(index), location };
  }
}
