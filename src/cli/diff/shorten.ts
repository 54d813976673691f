// Keeps what a diff prints to a width that can be read.
import { cutAt } from "../../text/arguments.js";

/** A line of the listing is folded after so many characters. */
const WIDEST_LINE = 160;
const LONGEST_MENTION = 80;
/** What is kept at each end of a stretch whose middle is left out. */
const MARGIN = 60;

/** The start of a text's first line. */
export function shortened(text: string, longest = LONGEST_MENTION): string {
  const [start] = text.slice(0, cutAt(text, longest)).split(/[\r\n]/);
  return start === text ? text : `${start.trimEnd()} ...`;
}

/** The two ends of a long text. */
export function withoutMiddle(text: string): string {
  if (text.length <= 3 * MARGIN) return text;
  const [start, end] = [cutAt(text, MARGIN), cutAt(text, text.length - MARGIN)];
  return `${text.slice(0, start)}[... ${end - start} characters ...]${text.slice(end)}`;
}

/** A line in pieces that are not too wide, cut before blanks where it has any. */
export function folded(line: string): string[] {
  const pieces: string[] = [];
  let rest = line;
  while (rest.length > WIDEST_LINE) {
    const blank = rest.lastIndexOf(" ", WIDEST_LINE);
    const end = blank > WIDEST_LINE / 2 ? blank : cutAt(rest, WIDEST_LINE);
    pieces.push(rest.slice(0, end));
    rest = rest.slice(end);
  }
  return [...pieces, rest];
}
