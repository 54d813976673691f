import type { Span } from "../text/location.js";
import type { Source } from "../text/source.js";
import { CodeFinder } from "./code-finder.js";
import type { Dialect } from "./dialect.js";

/** What switches a text to a syntax whose meaning its tree does not show, such as `#!curly-infix`. */
export function findSyntaxSwitch(source: Source, dialect: Dialect): Span | undefined {
  for (const pattern of dialect.table.syntaxSwitches ?? []) {
    const code = new CodeFinder(source, dialect);
    for (const { 0: found, index } of source.text.slice(source.contentStart).matchAll(pattern)) {
      const start = source.contentStart + index;
      if (code.startsToken(start)) return { source, start, end: start + found.length };
    }
  }
  return undefined;
}
