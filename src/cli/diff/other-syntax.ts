// Tells the texts whose trees do not say what they mean.
import { CodeFinder } from "../../syntax/code-finder.js";
import { writtenOf } from "../../print/written.js";
import type { SList } from "../../tree/nodes/slist.js";

/** What switches a text to a syntax in which blanks may count, such as `#!curly-infix`. */
export function syntaxSwitchIn(root: SList): string | undefined {
  const { source, dialect } = writtenOf(root).parsed;
  for (const pattern of dialect.table.syntaxSwitches ?? []) {
    const code = new CodeFinder(source, dialect);
    for (const { 0: found, index } of source.text.slice(source.contentStart).matchAll(pattern)) {
      if (code.startsToken(source.contentStart + index)) return found;
    }
  }
  return undefined;
}
