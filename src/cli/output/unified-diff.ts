// Spells the difference of two texts as `diff -u` does.
import { changedLines, type LineChange, type Lines } from "../../align/sequences/lines.js";
import { escapeControls } from "../../text/excerpt.js";
import { encodeUtf8 } from "../../text/utf8.js";

const CONTEXT = 3;

/** A text's lines, each with its end. Only LF ends a line for git. Only their offsets are kept. */
class TextLines implements Lines {
  private readonly bounds = [0];

  constructor(private readonly text: string) {
    for (let end = 0; end < text.length;) {
      end = text.indexOf("\n", end) + 1 || text.length;
      this.bounds.push(end);
    }
  }

  get length(): number {
    return this.bounds.length - 1;
  }

  at(index: number): string {
    return this.text.slice(this.bounds[index], this.bounds[index + 1]);
  }
}

/** A name in git's quotes, if it needs them. */
function quoteName(name: string): string {
  const spelled = Array.from(name, (character) => {
    if (character === '"' || character === "\\") return `\\${character}`;
    if (escapeControls(character) === character) return character;
    const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, "0")}`;
    return Array.from(encodeUtf8(character), octal).join("");
  }).join("");
  return spelled === name && !name.includes(" ") ? name : `"${spelled}"`;
}

/** Changes share a hunk if their context would touch. */
function hunksOf(changes: readonly LineChange[]): LineChange[][] {
  const hunks: LineChange[][] = [];
  changes.forEach((change, index) => {
    if (index === 0 || change.oldStart - changes[index - 1].oldEnd > 2 * CONTEXT) hunks.push([]);
    hunks[hunks.length - 1].push(change);
  });
  return hunks;
}

function spellRange(start: number, end: number): string {
  return `${start === end ? start : start + 1},${end - start}`;
}

function* marked(mark: string, lines: TextLines, start: number, end: number): Generator<string> {
  for (let index = start; index < end; index++) {
    const line = lines.at(index);
    if (line.endsWith("\n")) yield mark + line.slice(0, -1);
    else yield* [mark + line, "\\ No newline at end of file"];
  }
}

/** The lines of a unified diff, each without its LF. Equal texts give none. */
export function* unifiedDiff(name: string, oldText: string, newText: string): Generator<string> {
  if (oldText === newText) return;
  const [before, after] = [new TextLines(oldText), new TextLines(newText)];
  // With no `diff --git` line, git takes the names from the current folder, not from the top one.
  yield `--- ${quoteName(`a/${name}`)}`;
  yield `+++ ${quoteName(`b/${name}`)}`;
  for (const hunk of hunksOf(changedLines(before, after))) {
    const [first, last] = [hunk[0], hunk[hunk.length - 1]];
    const above = Math.min(CONTEXT, first.oldStart);
    const below = Math.min(CONTEXT, before.length - last.oldEnd);
    const oldRange = spellRange(first.oldStart - above, last.oldEnd + below);
    const newRange = spellRange(first.newStart - above, last.newEnd + below);
    yield `@@ -${oldRange} +${newRange} @@`;
    let shown = first.oldStart - above;
    for (const { oldStart, oldEnd, newStart, newEnd } of hunk) {
      yield* marked(" ", before, shown, oldStart);
      yield* marked("-", before, oldStart, oldEnd);
      yield* marked("+", after, newStart, newEnd);
      shown = oldEnd;
    }
    yield* marked(" ", before, shown, shown + below);
  }
}
