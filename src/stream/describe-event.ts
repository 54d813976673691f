import { ParseError } from "../text/errors.js";
import { describeNode } from "../tree/nodes/mismatch.js";
import { type Event, locationOf } from "./form-cursor.js";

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
