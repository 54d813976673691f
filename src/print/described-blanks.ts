// A description may not tell all that blanks mean in its language, so the printers keep these two.
import { Token } from "../syntax/rules.js";
import { Scanner } from "../syntax/scanner.js";
import { ParseError } from "../text/errors.js";
import { hasLineEnd } from "../text/line-ends.js";
import type { ParsedText, Written } from "./written.js";

/** So many tokens are searched for a raw string, which bounds the time for a run of prefixes. */
const MOST_TOUCHING = 4;

/** Whether a blank follows a list's prefix and must stay: Fennel's `(# xs)` is not `(#xs)`. */
export function hasSpacedPrefix(list: Written | undefined): boolean {
  const markers = list?.parsed.dialect.table.described?.markers;
  if (markers === undefined || !list?.isPrefixed || !markers.has(list.opener)) return false;
  return list.parsed.dialect.isBlank(list.parsed.text.charCodeAt(list.openerEnd));
}

/** Whether a text's dialect has tokens that {@link isPinned} holds for. */
export function mayPin({ dialect }: ParsedText): boolean {
  return (dialect.table.described?.rawStrings.size ?? 0) > 0;
}

/**
 * Whether the token at `start` must keep its column: it is a raw string of several lines, or it
 * touches one, as a prefix does. Janet strips the opener's column from each line of such a string.
 */
export function isPinned(parsed: ParsedText, start: number): boolean {
  if (!mayPin(parsed)) return false;
  const { source, dialect, text } = parsed;
  const scanner = new Scanner(source, dialect);
  scanner.position = start;
  try {
    for (let count = 0; count < MOST_TOUCHING; count++) {
      const token = scanner.next();
      if (token !== Token.Atom && token !== Token.Prefix) return false;
      if (dialect.table.described?.rawStrings.has(scanner.rule)) return hasLineEnd(scanner.text());
      if (dialect.isBlank(text.charCodeAt(scanner.end))) return false;
    }
  } catch (error) {
    // The text of a tolerant parse has bad tokens.
    if (!(error instanceof ParseError)) throw error;
  }
  return false;
}
