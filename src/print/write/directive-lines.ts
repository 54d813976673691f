// The system reads `#!`, and Racket `#lang`, only to the end of the line, in a file of any dialect.
import { blankBefore } from "../comments/gap.js";
import type { ParsedText } from "../written.js";
import type { Box } from "./parts.js";

const DIRECTIVE = /#![ /].*|#lang(?:[ \t]+[^\s([{;]+)+/y;

/** Keeps on one line those of a file's forms that are really the words of a directive. */
export function keepDirectiveLines(file: Box): void {
  let directive: { parsed: ParsedText; start: number; end: number } | undefined;
  for (const part of file.parts) {
    const { parsed, start } = part;
    const isInside = directive && start > directive.start && start < directive.end;
    if (isInside && parsed && parsed === directive?.parsed) {
      part.space = { kind: "same line", blank: blankBefore(parsed, start) };
      continue;
    }
    DIRECTIVE.lastIndex = start;
    const isDirective = parsed !== undefined && DIRECTIVE.test(parsed.text);
    directive = isDirective ? { parsed, start, end: DIRECTIVE.lastIndex } : undefined;
  }
}
