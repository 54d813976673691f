// Most dialects read the markers of a merge conflict as atoms, and a new layout hides them from git.
import { SexprError } from "../text/errors.js";
import { locate } from "../text/location.js";
import type { Source } from "../text/source.js";
import { CodeFinder } from "./code-finder.js";
import type { Dialect } from "./dialect.js";

/** Git's markers have seven characters, or more in a nested merge or by `conflict-marker-size`. */
const MARKER_LINE = /^(?:<{7,}|\|{7,}|={7,}|>{7,})(?:[ \t].*)?$/gm;
const REASON = "found the marker of a merge conflict; resolve the conflict first";

/** An error for each conflict that has a marker outside strings and comments. */
export function* mergeConflicts(source: Source, dialect: Dialect): Generator<SexprError, void> {
  const { text, contentStart } = source;
  const code = new CodeFinder(source, dialect);
  let isInside = false;
  let isReported = false;
  for (const { 0: line, index } of text.slice(contentStart).matchAll(MARKER_LINE)) {
    const opens = line.startsWith("<");
    const closes = line.startsWith(">");
    // On its own, a row of `=` or `|` is as likely a name.
    if (!isInside && !opens && !closes) continue;
    if (opens || !isInside) isReported = false;
    isInside = !closes;

    const start = contentStart + index;
    const end = start + line.length;
    if (!code.startsToken(start)) continue;
    // Bars, or a quote in the label, would seem to open a string.
    code.skipTo(end);
    if (!isReported) yield new SexprError("conflict", REASON, locate({ source, start, end }));
    isReported = true;
  }
}
