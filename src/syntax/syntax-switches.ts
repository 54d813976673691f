import type { Span } from "../text/location.js";
import type { Source } from "../text/source.js";
import { CodeFinder } from "./code-finder.js";
import type { Dialect } from "./dialect.js";

/** What switches a text to a syntax whose meaning its tree does not show, such as `#!curly-infix`. */
export function findSyntaxSwitch(source: Source, dialect: Dialect): Span | undefined {
  return findToken(dialect.table.syntaxSwitches ?? [], source, dialect);
}

/** A match of one of these global patterns that starts a token. */
export function findToken(
  patterns: readonly RegExp[],
  source: Source,
  dialect: Dialect,
): Span | undefined {
  for (const pattern of patterns) {
    const code = new CodeFinder(source, dialect);
    for (const { 0: found, index } of source.text.slice(source.contentStart).matchAll(pattern)) {
      const start = source.contentStart + index;
      if (code.startsToken(start)) return { source, start, end: start + found.length };
    }
  }
  return undefined;
}
