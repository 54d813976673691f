import { type ParseOptions, resolveOptions } from "../dialects/options.js";
import { isIterable, wrongType } from "../text/arguments.js";
import { isBytes } from "../text/input.js";
import type { SAtom } from "../tree/nodes/satom.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { buildList } from "../tree/nodes/slist.js";
import type { Chunk } from "./chunk-parser.js";
import { type Event, FormCursor, locationOf } from "./form-cursor.js";

/** The brackets and atoms of an input, pulled as they are needed, with any lookahead. */
export class TokenQueue {
  private readonly cursor: FormCursor;
  private readonly chunks: Iterator<Chunk>;
  private readonly ahead: Event[] = [];
  private last: Event | undefined;

  constructor(input: Chunk | Iterable<Chunk>, options: ParseOptions | undefined) {
    if (!isIterable(input)) throw wrongType("input", "text, bytes or an iterable of them", input);
    this.cursor = new FormCursor(resolveOptions(options));
    const chunks = typeof input === "string" || isBytes(input) ? [input] : input;
    this.chunks = chunks[Symbol.iterator]();
  }

  /** The token `distance` places ahead. */
  peek(distance = 0): Event {
    while (this.ahead.length <= distance) this.ahead.push(this.pull());
    return this.ahead[distance];
  }

  /** Drops tokens that have been peeked at. */
  consume(count: number): void {
    this.last = this.ahead.splice(0, count).at(-1);
  }

  /** The next token, if it is an atom. */
  atom(): SAtom | undefined {
    const token = this.peek();
    return token.type === "form" ? token.node.asAtom() : undefined;
  }

  /** The atom that follows the next token on its line, if that token is an opener. */
  name(): SAtom | undefined {
    const opener = this.peek();
    const next = opener.type === "open" ? this.peek(1) : undefined;
    if (next?.type !== "form") return undefined;
    return next.node.location().line() === locationOf(opener).line()
      ? next.node.asAtom()
      : undefined;
  }

  /** Whether the next token is on the line on which the last one ended. */
  isOnSameLine(): boolean {
    const { last } = this;
    const line = last?.type === "open" ? last.location.line() : last && locationOf(last).endLine();
    return locationOf(this.peek()).line() === (line ?? 1);
  }

  /** The whole form that comes next, and how many tokens it has. */
  form(): { node: Sexpr; count: number } | undefined {
    const open: { start: number; opener: Event & { type: "open" } }[] = [];
    const nodes: Sexpr[] = [];
    for (let count = 1; ; count++) {
      const token = this.peek(count - 1);
      if (token.type === "open") {
        open.push({ start: nodes.length, opener: token });
      } else if (token.type === "form") {
        nodes.push(token.node);
      } else {
        const list = open.pop();
        if (list === undefined) return undefined;
        nodes.push(buildList(nodes.splice(list.start), list.opener.location, list.opener.opener));
      }
      if (open.length === 0) return { node: nodes[0], count };
    }
  }

  private pull(): Event {
    try {
      for (;;) {
        const event = this.cursor.next(true);
        if (event !== undefined) return event;
        const next = this.chunks.next();
        if (next.done) this.cursor.input.end();
        else this.cursor.input.push(next.value);
      }
    } catch (error) {
      this.chunks.return?.();
      throw error;
    }
  }
}
