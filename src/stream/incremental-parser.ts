import { type ParseOptions, resolveOptions } from "../dialects/options.js";
import { ParseError } from "../text/errors.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { Chunk } from "./chunk-parser.js";
import { describeEvent, type Event, FormCursor, locationOf, notAList } from "./form-cursor.js";

/** The signal that more input is needed. Push it, and call again. */
export const RETRY: unique symbol = Symbol("RETRY");

/** The signal that the list that was entered, or else the whole input, has ended. */
export const END: unique symbol = Symbol("END");

/**
 * A parser that is handed its input piece by piece. It never scans the same text twice.
 * @example
 * ```ts
 * import { IncrementalParser, RETRY } from "immutable-sexpr/stream";
 *
 * const parser = new IncrementalParser();
 * parser.push("(12");
 * console.log(parser.read() === RETRY); // => true
 * parser.push("3)");
 * console.log(parser.read()); // => (123)
 * ```
 */
export class IncrementalParser {
  readonly #cursor: FormCursor;
  /** What a failed call found, and so did not consume. */
  #unread: Event | undefined;

  /** Makes a parser. Here `maxLength` bounds one form, and locations count from the first chunk. */
  constructor(options?: ParseOptions) {
    this.#cursor = new FormCursor(resolveOptions(options));
  }

  /** Adds input. A buffer may be reused once this returns. */
  push(chunk: Chunk): void {
    this.#cursor.input.push(chunk);
  }

  /** Says that no more input follows. From here on, no call gives {@link RETRY}. */
  end(): void {
    this.#cursor.input.end();
  }

  /**
   * The next whole form. At the closer of a list that was entered, it leaves that list and gives
   * {@link END}, as it does when the input is over.
   * @throws `ParseError` if the input is malformed, or has ended early.
   */
  read(): Sexpr | typeof RETRY | typeof END {
    const event = this.#next(false);
    if (event === undefined) return RETRY;
    return event.type === "form" ? event.node : END;
  }

  /**
   * Enters the list that comes next, so that {@link read} gives its elements one by one.
   * @throws `ParseError` if something else comes next. That can still be read.
   */
  beginList(): true | typeof RETRY {
    const event = this.#next(true);
    if (event === undefined) return RETRY;
    if (event.type === "form" && event.node.isList()) {
      this.#cursor.enter(event.node);
    } else if (event.type !== "open") {
      this.#unread = event;
      throw notAList(event);
    }
    return true;
  }

  /**
   * After a fault, drops the unfinished form and the rest of the line on which reading stopped,
   * also what has yet to arrive of it. Lists that were entered stay open.
   * @throws The same `ParseError` again if it was `bad-encoding` or `too-long`.
   */
  skipLine(): void {
    this.#cursor.input.skipLine();
    if (this.#unread?.type === "form") this.#unread = undefined;
  }

  /**
   * Checks that the input so far is used up.
   * @throws `ParseError` if more than blanks and comments is left, or a list is still open.
   */
  eof(): void {
    const { input, entered } = this.#cursor;
    const event = (this.#unread = this.#next(false));
    if (event !== undefined && event.type !== "end") {
      const reason = `expected the input to end, but ${describeEvent(event)}`;
      throw new ParseError("extra-form", reason, locationOf(event));
    }
    const opener = entered.at(-1);
    if (opener !== undefined) {
      throw new ParseError("unclosed-list", "expected this list to be closed", opener);
    }
    if (event === undefined && input.isInsideForm) {
      const reason = "expected the input to end, but found the start of another form";
      throw new ParseError("extra-form", reason, input.pendingLocation());
    }
  }

  #next(enter: boolean): Event | undefined {
    const event = this.#unread ?? this.#cursor.next(enter);
    this.#unread = undefined;
    return event;
  }
}
