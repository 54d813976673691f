import type { Sexpr, SexprError, SourceLocation } from "immutable-sexpr";

/** A range of offsets in the text, with its end excluded. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** The offsets of a location. */
export function spanOf(location: SourceLocation): Span {
  return { from: location.offset(), to: location.endOffset() };
}

/** What is wrong with a span. */
export interface Fault extends Span {
  readonly message: string;
}

/** An error, as data that can leave the worker. */
export function faultOf({ location, reason }: SexprError): Fault {
  return { ...spanOf(location), message: reason };
}

/** The start of a text, with a mark if there is more. */
export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** The start of a parsed node as `text` spells it, on one line. */
export function preview(text: string, node: Sexpr): string {
  const { from, to } = spanOf(node.location());
  const start = clip(text.slice(from, to), 160);
  return start.replace(/\s*\n\s*/g, " ");
}
