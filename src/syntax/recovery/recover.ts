// Parses text that the strict parser has refused: scans it again, repairs the tokens, and builds.
import { Source } from "../../text/source.js";
import type { ParseSettings } from "../read.js";
import { Token } from "../rules.js";
import { Scanner } from "../scanner.js";
import { TapeBuilder } from "../tape/tape-builder.js";
import { RecordSize, type Tape } from "../tape/tape.js";
import { Balancer } from "./balance.js";
import type { Faults } from "./faults.js";
import { FaultyDialect } from "./faulty-dialect.js";
import type { TokenList } from "./token-list.js";
import { TolerantScan } from "./tokens.js";

/** Gives the builder tokens that are known already. */
class Replay extends Scanner {
  /** The builder reads the text itself only between tokens, and here it must never. */
  override running = true;
  private index = 0;

  constructor(
    source: Source,
    { dialect }: FaultyDialect,
    private readonly tokens: TokenList,
  ) {
    super(source, dialect);
  }

  override next(): Token {
    const { tokens } = this;
    if (this.index === tokens.length) {
      this.start = this.window.length;
      return Token.End;
    }
    const index = this.index++;
    this.start = tokens.start(index);
    this.end = tokens.end(index);
    this.ruleId = tokens.ruleId(index);
    this.plain = tokens.isPlain(index);
    return this.rule.token;
  }
}

/** The tape of a faulty text, whose faults are added to `faults`. */
export function recover(text: string, settings: ParseSettings, faults: Faults): Tape {
  const source = new Source(settings.source, text);
  const faulty = FaultyDialect.of(settings.dialect);
  const { tokens } = new Balancer(new TolerantScan(source, faulty, faults), source, faulty, faults);
  const capacity = (tokens.length + 1) * RecordSize.List;
  const builder = new TapeBuilder(new Replay(source, faulty, tokens), settings.maxDepth, capacity);
  builder.openRoot();
  builder.advance(false);
  return builder.takeRoot(faults.skipped);
}
