import { requireFunction } from "../text/arguments.js";
import type { Sexpr } from "../tree/sexpr.js";
import { type Delimiters, guardStart, type PrintOptions } from "./spelling.js";

interface Span {
  readonly node: Sexpr;
  readonly start: number;
  end: number;
}

/** Notes where a printer writes each node, and tells `onNode` once the text is known to be good. */
export class Spans {
  private readonly unfinished: Span[] = [];
  private readonly finished: Span[] = [];
  private parts: readonly string[] = [];
  /** How many of the parts lie before `offset`. */
  private counted = 0;
  private offset = 0;

  private constructor(private readonly onNode: NonNullable<PrintOptions["onNode"]>) {}

  /** Nothing is noted unless the options ask for it. */
  static for({ onNode }: PrintOptions = {}): Spans | undefined {
    if (onNode === undefined) return undefined;
    requireFunction("onNode", onNode);
    return new Spans(onNode);
  }

  /** Measures from here on by `parts`, which the printer adds to and will join at `offset`. */
  follow(parts: readonly string[], offset = 0): void {
    this.parts = parts;
    this.counted = 0;
    this.offset = offset;
  }

  /** The next part starts a node. */
  begin(node: Sexpr, delimiters?: Delimiters): void {
    const start = this.position();
    this.unfinished.push({ node, start, end: start });
    if (!delimiters?.prefixed) return;
    const end = start + delimiters.open.trimEnd().length;
    this.finished.push({ node: node.asList().first(), start, end });
  }

  /** The last part ended the innermost unfinished node. */
  end(): void {
    const span = this.unfinished.pop() as Span;
    span.end = this.position();
    this.finished.push(span);
  }

  /** @param shift - The length of what was put before the parts. */
  report(shift: number): void {
    const { onNode } = this;
    for (const { node, start, end } of this.finished) onNode(node, start + shift, end + shift);
  }

  private position(): number {
    while (this.counted < this.parts.length) this.offset += this.parts[this.counted++].length;
    return this.offset;
  }
}

/** The text to return for what a printer wrote. Any spans are reported as they lie in it. */
export function finishText(written: string, spans: Spans | undefined): string {
  const text = guardStart(written);
  spans?.report(text.length - written.length);
  return text;
}
