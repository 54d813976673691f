// What a file's text shows of how its author indents.
import { OPENS_BLOCK } from "../../dialects/wat/style.js";
import { Token } from "../../syntax/rules.js";
import { Scanner } from "../../syntax/scanner.js";
import { ParseError } from "../../text/errors.js";
import { isLineEnd } from "../../text/line-ends.js";
import { asksToIgnore, blankBefore } from "../comments/gap.js";
import type { ParsedText } from "../written.js";
import { advanceInUnits, TAB_WIDTH } from "../../text/columns.js";

/** So many lines, or tokens, are enough to judge by. */
const SAMPLE = 2000;

/** Whether more lines start with a tab than with the spaces that a tab would stand for. */
export function prefersTabs({ text }: ParsedText): boolean {
  const tabs = occurrences(text, "\n\t");
  return tabs > 0 && tabs >= occurrences(text, "\n" + " ".repeat(TAB_WIDTH));
}

function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0 && count < SAMPLE; at = text.indexOf(part, at + 1)) {
    count++;
  }
  return count;
}

/**
 * The blanks of one step: those before the first line that lies directly in a top-level list
 * which starts in column 0. A line in a flat block lies deeper, and so does not count.
 */
export function firstStep(parsed: ParsedText): string | undefined {
  const scanner = new Scanner(parsed.source, parsed.dialect);
  let depth = 0;
  let isPlainForm = false;
  let isIgnored = false;
  for (let seen = 0; seen < SAMPLE; seen++) {
    const token = nextBeforeFault(scanner);
    if (token === Token.End) break;
    if (token === Token.Close) depth--;
    // A form that is left alone may have a step of its own.
    if (token === Token.Comment) isIgnored ||= asksToIgnore([{ text: scanner.text() }]);
    // The lines after a prefix or a discard follow that, and show no step.
    const takesForm = token === Token.Prefix || token === Token.Discard;
    if (takesForm && depth === 0) break;
    if (token !== Token.Open && token !== Token.Atom && !takesForm) continue;

    const blanks = blanksBefore(parsed, scanner.start);
    if (depth === 0) isPlainForm = blanks === "" && !isIgnored;
    isIgnored = false;
    if (depth === 1 && isPlainForm && blanks && advanceInUnits(0, blanks) <= TAB_WIDTH) {
      return blanks;
    }
    if (depth === 1 && (takesForm || OPENS_BLOCK.has(scanner.text()))) isPlainForm = false;
    if (token === Token.Open) depth++;
  }
  return undefined;
}

/** The text of a tolerant parse is read up to its first bad token. */
function nextBeforeFault(scanner: Scanner): Token {
  try {
    return scanner.next();
  } catch (error) {
    if (error instanceof ParseError) return Token.End;
    throw error;
  }
}

/** The blanks before an offset, if nothing else precedes it on its line. */
function blanksBefore(parsed: ParsedText, offset: number): string | undefined {
  const { text, start } = blankBefore(parsed, offset);
  const startsLine = start === parsed.source.contentStart || isLineEnd(parsed.text[start - 1]);
  return startsLine ? text : undefined;
}

/** So many characters show how long a file's lines get. */
const WIDTH_SAMPLE = 20_000;
const WIDEST = 120;
const LINES_PER_EXCEPTION = 40;

/**
 * The length that all but a few of a text's lines keep within, if that is more than `least`.
 *     Where a tenth of the lines have 100 columns,
 *     a new list that ends in column 95 stays on its line.
 */
export function usualWidth({ text }: ParsedText, least: number): number {
  const long: number[] = [];
  let lines = 0;
  for (let start = 0; start < WIDTH_SAMPLE; lines++) {
    const end = text.indexOf("\n", start);
    if (end < 0) break;
    if (end - start > least + 1) long.push(end - start);
    start = end + 1;
  }
  const exceptions = Math.max(2, Math.floor(lines / LINES_PER_EXCEPTION));
  return Math.min(long.sort((left, right) => right - left).at(exceptions) ?? least, WIDEST);
}
