import type { ParseSettings } from "../syntax/read.js";
import { Step } from "../syntax/tape/tape-builder.js";
import type { SourceLocation } from "../text/location.js";
import { describeNode, endOf } from "../tree/nodes/mismatch.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { parsedNode, type SList } from "../tree/nodes/slist.js";
import { ChunkParser } from "./chunk-parser.js";
import { ParseError } from "../text/errors.js";

/** What a cursor has come to. */
export type Event =
  | { readonly type: "form"; readonly node: Sexpr }
  | { readonly type: "open"; readonly opener: string; readonly location: SourceLocation }
  | { readonly type: "close" | "end"; readonly location: SourceLocation };

/** Where an event stands. */
export function locationOf(event: Event): SourceLocation {
  return event.type === "form" ? event.node.location() : event.location;
}

/**
 * Walks a stream, taking each list whole or entering it. All the streaming readers stand on this.
 * A list that had to be built, such as `'x`, can be entered like any other.
 */
export class FormCursor {
  readonly input: ChunkParser;
  /** The openers of the lists that have been entered. */
  readonly entered: SourceLocation[] = [];
  private readonly built: { readonly list: SList; next: number }[] = [];

  constructor(settings: ParseSettings) {
    this.input = new ChunkParser(settings);
  }

  /** The next event, or `undefined` if more input is needed. */
  next(enter: boolean): Event | undefined {
    const event = this.built.length > 0 ? this.nextBuilt() : this.nextParsed(enter);
    if (event?.type === "open") this.entered.push(event.location);
    if (event?.type === "close") this.entered.pop();
    if (event?.type === "end") this.entered.length = 0;
    return enter && event?.type === "form" && event.node.isList() ? this.enter(event.node) : event;
  }

  /** Enters a list that `next` has just given whole. */
  enter(list: SList): Event {
    this.built.push({ list, next: 0 });
    this.entered.push(list.location());
    return { type: "open", opener: list.opener(), location: list.location() };
  }

  private nextBuilt(): Event {
    const top = this.built[this.built.length - 1];
    if (top.next < top.list.size()) return { type: "form", node: top.list.get(top.next++) };
    this.built.pop();
    return { type: "close", location: endOf(top.list) };
  }

  private nextParsed(enter: boolean): Event | undefined {
    const { input } = this;
    switch (input.advance(enter)) {
      case Step.Form: {
        const { tape, index } = input.take();
        return { type: "form", node: parsedNode(tape, index) };
      }
      case Step.Entered:
        return { type: "open", opener: input.opener(), location: input.tokenLocation() };
      case Step.Left:
        return { type: "close", location: input.tokenLocation() };
      case Step.End:
        return { type: "end", location: input.tokenLocation() };
      case Step.More:
        return undefined;
    }
  }
}

/** What was found instead, to follow "but". */
export function describeEvent(event: Event): string {
  if (event.type === "form") return `found ${describeNode(event.node)}`;
  if (event.type === "open") return "found a list";
  return event.type === "close" ? "the list ends" : "the input ends";
}

/** The error for something else where a list had to start. */
export function notAList(event: Event): ParseError {
  const code = event.type === "form" ? "bad-token" : "missing-form";
  return new ParseError(code, `expected a list, but ${describeEvent(event)}`, locationOf(event));
}
