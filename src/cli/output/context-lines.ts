// The lines around matches, laid out as `grep -n -C` does.
import { escapeControls } from "../../text/excerpt.js";
import { splitLines } from "../../text/line-ends.js";
import { type SourceLocation, spanOf } from "../../text/location.js";
import { escapeLine, paint } from "./terminal.js";

function linesOf(location: SourceLocation): string[] {
  const source = spanOf(location)?.source;
  const lines = source ? splitLines(source.text.slice(source.contentStart)) : [];
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

/** Each line at or within `margin` of these places of one file, once, in groups with no gap. */
export function contextGroups(places: readonly SourceLocation[], margin: number): string[][] {
  if (places.length === 0) return [];
  const lines = linesOf(places[0]);
  const name = escapeControls(places[0].source());
  const groups: string[][] = [];
  let shown = 0;
  const showUntil = (last: number, mark: string): void => {
    for (; shown < Math.min(last, lines.length); shown++) {
      const label = `${name}${mark}${shown + 1}${mark}`;
      const painted = mark === ":" ? paint("magenta", label) : label;
      groups[groups.length - 1].push(painted + escapeLine(lines[shown]));
    }
  };

  let contextEnd = 0;
  for (const place of [...places].sort((a, b) => a.offset() - b.offset())) {
    const above = place.line() - 1;
    showUntil(Math.min(contextEnd, above), "-");
    if (groups.length === 0 || above - margin > shown) {
      groups.push([]);
      shown = Math.max(0, above - margin);
    }
    showUntil(above, "-");
    showUntil(place.endLine(), ":");
    contextEnd = Math.max(contextEnd, place.endLine() + margin);
  }
  showUntil(contextEnd, "-");
  return groups;
}
