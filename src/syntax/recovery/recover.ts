// Parses text that the strict parser has refused: scans it again, repairs the tokens, and builds.
import type { ParseError } from "../../text/errors.js";
import { Source } from "../../text/source.js";
import type { Settings } from "../read.js";
import { Token } from "../rules.js";
import { Scanner } from "../scanner.js";
import { TapeBuilder } from "../tape/tape-builder.js";
import { RecordSize, type Tape } from "../tape/tape.js";
import { Balancer } from "./balance.js";
import { Faults } from "./faults.js";
import { FaultyDialect } from "./faulty-dialect.js";
import { type Scanned, sectionStarts, TolerantScan } from "./tokens.js";

/** Gives the builder tokens that are known already. */
class Replay extends Scanner {
  tokens: readonly Scanned[] = [];
  /** The builder reads the text itself only between tokens, and here it must never. */
  override running = true;
  private index = 0;

  override next(): Token {
    const scanned = this.tokens.at(this.index++);
    this.start = scanned?.start ?? this.window.length;
    if (scanned === undefined) return Token.End;
    ({ end: this.end, ruleId: this.ruleId, plain: this.plain } = scanned);
    return scanned.token;
  }
}

/** The tape of a faulty text, and up to `maxErrors` of its faults. */
export function recover(text: string, settings: Settings, maxErrors: number): [Tape, ParseError[]] {
  const source = new Source(settings.source, text);
  const faulty = FaultyDialect.of(settings.dialect);
  const starts = sectionStarts(text);
  const attempt = (doubts: boolean): { scan: TolerantScan; tokens: Scanned[]; faults: Faults } => {
    const faults = new Faults(starts, maxErrors);
    const scan = new TolerantScan(source, faulty, faults, doubts);
    return { scan, tokens: new Balancer(scan.tokens, source, faulty, faults).tokens, faults };
  };

  // After a lost quote, all strings are inside out, and only one that runs over the start of a form
  // shows it. But a docstring may do that too, so the reading with faults in fewer forms wins.
  let best = attempt(true);
  if (best.scan.hasDoubted) {
    const trusting = attempt(false);
    if (!trusting.scan.hasOpenString && trusting.faults.sections.size < best.faults.sections.size) {
      best = trusting;
    }
  }

  const replay = new Replay(source, faulty.dialect);
  replay.tokens = best.tokens;
  const builder = new TapeBuilder(
    replay,
    settings.maxDepth,
    (best.tokens.length + 1) * RecordSize.List,
  );
  builder.openRoot();
  builder.advance(false);
  return [builder.takeRoot(best.faults.skipped), best.faults.errors];
}
