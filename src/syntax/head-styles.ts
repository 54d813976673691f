// A dialect's description holds these too, so they are checked below the printers that use them.
import { quoteText, requireInteger, requireObject, wrongType } from "../text/arguments.js";

/**
 * How a head's list is indented: by the number of its special arguments, as a definition, or as a
 * plain call, whatever style the dialect gives it. A later release may add styles.
 */
export type HeadStyle = number | "defun" | "call";

/** Checks the styles that a user gave, and copies them. */
export function requireStyles(
  styles: Readonly<Record<string, HeadStyle>> | undefined,
): Map<string, HeadStyle> {
  if (styles === undefined) return new Map();
  requireObject("styles", styles);
  if (Symbol.iterator in styles) throw new TypeError("styles must be a plain object, not a Map");
  const entries = Object.entries(styles);
  for (const [head, style] of entries) {
    const name = `styles[${quoteText(head)}]`;
    if (typeof style === "number") requireInteger(name, style, 0, Infinity);
    else if (style !== "defun" && style !== "call") {
      throw wrongType(name, '"call", a number or "defun"', style);
    }
  }
  return new Map(entries);
}
