import type { Hunk } from "../worker/hunks.js";
import type { Reading } from "../worker/outline.js";
import type { Diff, Matches } from "../worker/search.js";
import type { Span } from "../worker/spans.js";
import { button, element } from "./dom.js";
import type { Editor } from "./editor.js";

/** A line for each fault. */
export function drawFaults(faults: Reading["faults"], editor: Editor): HTMLElement[] {
  return faults.map((fault) => element("div", "fault", [link(editor, fault, fault.message)]));
}

/** The count of matches, and the first ones with their captures. */
export function drawMatches({ count, listed }: Matches, editor: Editor): HTMLElement[] {
  const items = listed.map(({ span, text, captures }) => {
    const lines = captures.map((capture) =>
      element("div", "capture", [
        element("span", "name", `?${capture.name}`),
        element("span", "text", capture.text),
      ]),
    );
    return element("div", "match", [link(editor, span, text), ...lines]);
  });
  return [tally(count, listed.length, count === 1 ? "match" : "matches"), ...items];
}

/** The refused matches, the count of edits, and the lines of the first ones before and after. */
export function drawDiff(diff: Diff, editor: Editor): HTMLElement[] {
  const { count, shown, hunks, refused, refusals } = diff;
  const noun = refused === 1 ? "match is refused and left" : "matches are refused and left";
  const warnings = refused > 0 ? [tally(refused, refusals.length, noun)] : [];
  warnings.push(...drawFaults(refusals, editor));
  const items = hunks.map((hunk) =>
    element("div", "hunk", [
      link(editor, { from: hunk.from, to: hunk.from }, ""),
      element("del", "", sideOf(hunk, "before")),
      element("ins", "", sideOf(hunk, "after")),
    ]),
  );
  return [...warnings, tally(count, shown, count === 1 ? "edit" : "edits"), ...items];
}

function sideOf({ pieces }: Hunk, side: "before" | "after"): (Node | string)[] {
  return pieces.map((piece) => (piece.changed ? element("mark", "", piece[side]) : piece[side]));
}

function tally(count: number, shown: number, noun: string): HTMLElement {
  const rest = shown < count ? `, of which the first ${shown} are shown` : "";
  const line = element("p", "tally", `${count.toLocaleString("en")} ${noun}${rest}`);
  line.role = "status";
  return line;
}

function link(editor: Editor, span: Span, text: string): HTMLElement {
  const place = element("span", "place", editor.placeOf(span.from));
  return button([place, element("span", "text", text)], () => editor.select(span));
}
