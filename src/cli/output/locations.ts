// How the commands say what was found and where, in a line and in JSON.
import { escapeControls } from "../../text/excerpt.js";
import type { SourceLocation } from "../../text/location.js";
import { paint } from "./terminal.js";
import { printFlat } from "../../print/print.js";
import { dialectNamed } from "../../dialects/registry.js";
import { SexprError } from "../../text/errors.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { Input } from "../input/inputs.js";

/** The `file:line:column:` that starts a line of output. */
export function locationLabel(location: string): string {
  return paint("magenta", escapeControls(`${location}:`));
}

/** The members that start a JSON record. */
export function locationFields(
  file: string,
  location: SourceLocation,
): Record<string, string | number> {
  return {
    file,
    line: location.line(),
    column: location.column(),
    endLine: location.endLine(),
    endColumn: location.endColumn(),
  };
}

/** A node on one line, in its input's dialect. */
export function spell(node: Sexpr, input: Pick<Input, "dialect">): string {
  try {
    return printFlat(node, dialectNamed(input.dialect));
  } catch (error) {
    // A part of a form, such as the tag of `#inst "…"`, may have no spelling on its own.
    if (error instanceof SexprError) return node.toString();
    throw error;
  }
}
