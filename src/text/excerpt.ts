import { replaceEach } from "./joiner.js";
import type { Source } from "./source.js";

/** How much of a long line is shown before the span's start, and from it on. */
const BEFORE = 40;
const AFTER = 60;
const CUT = "...";

const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\p{Cs}]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/u;

/** Replaces what could steer a terminal with a visible escape. */
export function escapeControls(text: string): string {
  return replaceEach(text, UNPRINTABLE, (character) => {
    if (character === "\n") return "\\n";
    if (character === "\r") return "\\r";
    if (character === "\t") return "\\t";
    return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  });
}

function displayed(text: string): string {
  return escapeControls(text.replaceAll("\t", "  "));
}

function displayWidth(text: string): number {
  let width = 0;
  for (const character of displayed(text)) {
    if (!ZERO_WIDTH.test(character)) width += DOUBLE_WIDTH.test(character) ? 2 : 1;
  }
  return width;
}

/** The line that holds `start`, cut to fit, above carets that mark the span. */
export function renderExcerpt(source: Source, start: number, end: number): string {
  const { text } = source;
  const earlier = text.slice(Math.max(source.contentStart, start - BEFORE - 1), start);
  let before = earlier.split(/[\r\n]/).at(-1) ?? "";
  if (before.length > BEFORE) before = CUT + before.slice(-BEFORE).replace(/^\p{Cs}/u, "");

  let [after] = text.slice(start, start + AFTER + 1).split(/[\r\n]/);
  if (after.length > AFTER) after = after.slice(0, AFTER).replace(/\p{Cs}$/u, "") + CUT;

  const line = String(source.positionAt(start).line);
  const carets = "^".repeat(Math.max(1, displayWidth(after.slice(0, end - start))));
  const margin = `${" ".repeat(line.length)} | ${" ".repeat(displayWidth(before))}`;
  return `${line} | ${displayed(before + after)}\n${margin}${carets}`;
}
