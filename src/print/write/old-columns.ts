// The columns of an old text, counted from 0.
import type { Blank } from "../comments/gap.js";
import type { Style } from "../style/style.js";
import type { Written } from "../written.js";
import type { NewLine } from "./parts.js";

/** Further right than this, tabs are not looked for, or a long line would be read again and again. */
const LONGEST_MEASURED = 1000;

/** Where the last line of a blank starts, and where the spaces and tabs that start that line end. */
export function lastLineOf({ text }: Blank): [start: number, end: number] {
  const start = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1;
  let end = start;
  while (text[end] === " " || text[end] === "\t") end++;
  return [start, end];
}

/** The column to which a blank with a line end indents. */
export function indentationOf(blank: Blank, style: Style): number {
  const [start, end] = lastLineOf(blank);
  return style.advance(0, blank.text.slice(start, end));
}

/** A blank with a line end as a space, after which the line keeps the column that it had. */
export function inOldColumn(blank: Blank, style: Style): NewLine {
  return { kind: "new line", blank, oldColumn: indentationOf(blank, style), isOwn: true };
}

/** The column in which a parsed node starts. */
export function columnOf(
  { parsed, start }: Pick<Written, "parsed" | "start">,
  style: Style,
): number {
  const units = parsed.source.positionAt(start).column - 1;
  if (units > LONGEST_MEASURED || units > start) return units;
  return style.advance(0, parsed.text.slice(start - units, start));
}
