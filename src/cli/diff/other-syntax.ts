// Tells the texts whose trees do not say what they mean.
import { findSyntaxSwitch } from "../../syntax/code-finder.js";
import { writtenOf } from "../../print/written.js";
import type { SList } from "../../tree/nodes/slist.js";

/** What switches a text to a syntax in which blanks may count, such as `#!curly-infix`. */
export function syntaxSwitchIn(root: SList): string | undefined {
  const { source, dialect } = writtenOf(root).parsed;
  const span = findSyntaxSwitch(source, dialect);
  return span && source.text.slice(span.start, span.end);
}
