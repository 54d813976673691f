// How the commands say where something is, in a line and in JSON.
import { escapeControls } from "../../text/excerpt.js";
import type { SourceLocation } from "../../text/location.js";
import { paint } from "./terminal.js";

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
