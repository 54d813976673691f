import { requireFunction } from "../text/arguments.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { PrintOptions } from "./spelling.js";

interface Span {
  readonly node: Sexpr;
  readonly start: number;
  end: number;
}

/** Notes where a printer writes each node, and tells `onNode` once the text is known to be good. */
export class Spans {
  private readonly unfinished: Span[] = [];
  private readonly finished: Span[] = [];

  private constructor(private readonly onNode: NonNullable<PrintOptions["onNode"]>) {}

  /** Nothing is noted unless the options ask for it. */
  static for({ onNode }: PrintOptions = {}): Spans | undefined {
    if (onNode === undefined) return undefined;
    requireFunction("onNode", onNode);
    return new Spans(onNode);
  }

  /** A node starts, which may be a list that is written as a prefix. */
  begin(node: Sexpr, start: number, prefix?: string): void {
    this.unfinished.push({ node, start, end: start });
    if (prefix === undefined) return;
    this.finished.push({
      node: node.asList().first(),
      start,
      end: start + prefix.trimEnd().length,
    });
  }

  /** The innermost unfinished node ends. */
  end(end: number): void {
    const span = this.unfinished.pop() as Span;
    span.end = end;
    this.finished.push(span);
  }

  /** @param shift - The length of what was put before the text. */
  report(shift = 0): void {
    const { onNode } = this;
    for (const { node, start, end } of this.finished) onNode(node, start + shift, end + shift);
  }
}
