// `sexpr diff` and `sexpr diff --json`: one entry for each change to the tree.
import { preorder } from "../../align/spots.js";
import { type Change, diff, type Survivor } from "../../diff/index.js";
import { readGap } from "../../print/comments/gap.js";
import { Written, writtenOf } from "../../print/written.js";
import { escapeControls } from "../../text/excerpt.js";
import { hasLineEnd, splitLines } from "../../text/line-ends.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Input } from "../input/inputs.js";
import { locationLabel, spell } from "../output/locations.js";
import { escapeLine, paint } from "../output/terminal.js";
import { isMapValue, labelsAlong, ownLabel, within } from "./labels.js";
import { folded, shortened } from "./shorten.js";

/** One of the two trees, and the name and dialect of its file. */
export interface Side extends Pick<Input, "name" | "dialect"> {
  readonly root: SList;
}

/** A changed node in one of the trees. */
interface End {
  readonly side: Side;
  readonly node: Sexpr;
  readonly path: readonly number[];
}

interface LangLine {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly text: string;
}

/** A longer node is shown in its own lines. */
const LONGEST_FLAT = 100;
const LONGEST_SURVIVOR = 30;
/** Each change is listed with its path. Those of more than `DEEP` steps may have so many in all. */
const [DEEP, MOST_DEEP_STEPS] = [100, 1_000_000];
/** To the reader it is a comment, but it says what all the rest means. */
const LANGUAGE = /^#(?:lang |!\w)/;

function survivorsOf(change: Change): readonly Survivor[] {
  return (change.type === "replace" && change.survivors) || [];
}

function endsOf(change: Change, old: Side, current: Side): [End | undefined, End | undefined] {
  return [
    change.type === "insert" ? undefined : { side: old, node: change.before, path: change.path },
    change.type === "remove"
      ? undefined
      : { side: current, node: change.after, path: change.newPath },
  ];
}

/** The changes, each followed by those inside what it wraps or unwraps. */
function withInner(changes: readonly Change[]): Change[] {
  return changes.flatMap((change) =>
    preorder(change, (outer) => survivorsOf(outer).flatMap((survivor) => survivor.changes)),
  );
}

function changesOf(old: Side, current: Side): Change[] {
  const changes = diff(old.root, current.root);
  let steps = 0;
  for (const change of withInner(changes)) {
    const { length } = change.type === "insert" ? change.newPath : change.path;
    if (length > DEEP) steps += length;
    if (steps > MOST_DEEP_STEPS) {
      throw new Error("too many changes lie too deep to be listed with their paths; use --lines");
    }
  }
  return changes;
}

/** The `#lang` line above a file's first form, which has no text if there is none. */
function languageOf({ root, name }: Side): LangLine {
  const { parsed, openerEnd } = Written.root("root", root);
  const end = root.isEmpty() ? parsed.text.length : root.first().location().offset();
  const found = readGap(parsed, openerEnd, end).comments.find(({ text }) => LANGUAGE.test(text));
  const { line, column } = parsed.source.positionAt(found?.start ?? openerEnd);
  return { file: name, line, column, text: found?.text.split(";")[0].trimEnd() ?? "" };
}

/** The heads of the lists around a node, and in maps the keys that lead to it. */
function headsAlong({ side, path }: End): string[] {
  const heads: string[] = [];
  let list = side.root.get(path[0]);
  for (const index of path.slice(1)) {
    const around = list.asList();
    // The first element of a vector or a set is no head.
    const head = around.opener() === "(" ? around.head() : undefined;
    if (head !== undefined) heads.push(head);
    if (isMapValue(around, index)) heads.push(spell(around.get(index - 1), side));
    list = around.get(index);
  }
  return heads;
}

function recordOf(end: End): object {
  const { side, node, path } = end;
  const location = node.location();
  const place = { file: side.name, line: location.line(), column: location.column() };
  const labels = labelsAlong(side.root, path);
  return { ...place, path, heads: headsAlong(end), labels, text: spell(node, side) };
}

/** One line of JSON for each change. */
export function* jsonListing(old: Side, current: Side): Generator<string> {
  const changes = changesOf(old, current);
  const [was, is] = [old, current].map(languageOf);
  if (was.text !== is.text) {
    yield escapeControls(JSON.stringify({ type: "language", before: was, after: is }));
  }
  for (const change of changes) {
    const [before, after] = endsOf(change, old, current).map((end) => end && recordOf(end));
    const kept = survivorsOf(change).map(({ path, newPath }) => ({ path, newPath }));
    const survivors = kept.length > 0 ? kept : undefined;
    const survives = "survives" in change ? change.survives : undefined;
    yield escapeControls(JSON.stringify({ type: change.type, before, after, survivors, survives }));
  }
}

/** A node that is kept, in few words, and with its brackets whole. */
function abbreviated(node: Sexpr): string {
  const { spelling, opener, isList, isPrefixed } = writtenOf(node);
  if (shortened(spelling, LONGEST_SURVIVOR) === spelling) return spelling;
  if (!isList || isPrefixed) return "...";
  const label = ownLabel(node);
  return `${opener}${label === undefined ? "" : `${label} `}...${spelling.at(-1)}`;
}

/** A node on one line if it is short, and otherwise as it is written, with `survivors` cut short. */
function linesOf({ side, node }: End, survivors: readonly Sexpr[]): string[] {
  const { start, end, parsed } = writtenOf(node);
  if (survivors.length === 0 && node.treeSize() < LONGEST_FLAT) {
    const flat = spell(node, side);
    if (flat.length <= LONGEST_FLAT && !hasLineEnd(flat)) return [flat];
  }
  let [text, position] = ["", start];
  const offsetOf = (inner: Sexpr): number => inner.location().offset();
  for (const survivor of survivors.toSorted((a, b) => offsetOf(a) - offsetOf(b))) {
    text += parsed.text.slice(position, offsetOf(survivor)) + abbreviated(survivor);
    position = survivor.location().endOffset();
  }
  const lines = splitLines(text + parsed.text.slice(position, end));
  const margin = node.isList() ? node.location().column() - 1 : 0;
  const indentOf = (line: string): number => line.length - line.trimStart().length;
  return lines.flatMap((line) => folded(line.slice(Math.min(margin, indentOf(line)))));
}

function marked(mark: "-" | "+", lines: readonly string[]): string[] {
  return lines.map((line) => paint(mark === "-" ? "red" : "green", `${mark} ${escapeLine(line)}`));
}

function lineLabelOf({ side, node }: End): string {
  const location = node.location();
  return locationLabel(`${side.name}:${location.line()}:${location.column()}`);
}

function where({ side, path }: End): string {
  return within(side.root, path);
}

/** Whether two changes move neighbours together, such as a key and its value. */
function movesAlong(first: Change | undefined, second: Change | undefined): boolean {
  if (first?.type !== "move" || second?.type !== "move") return false;
  const isNext = (path: readonly number[], next: readonly number[]): boolean =>
    path.length === next.length &&
    path.every((index, depth) => next[depth] === index + Number(depth === path.length - 1));
  return isNext(first.path, second.path) && isNext(first.newPath, second.newPath);
}

function moveEntry(before: End, after: End, last: End): string[] {
  const { parsed, start } = writtenOf(before.node);
  const text = shortened(parsed.text.slice(start, writtenOf(last.node).end));
  return [
    `${lineLabelOf(before)} move ${where(before)}`,
    `  ${escapeLine(text)}`,
    `${lineLabelOf(after)} to here, ${where(after)}`,
  ];
}

function entryOf(change: Change, before: End | undefined, after: End | undefined): string[] {
  const olds = survivorsOf(change).map((survivor) => survivor.before);
  const news = survivorsOf(change).map((survivor) => survivor.after);
  const isWrap = before !== undefined && olds.includes(before.node);
  const isUnwrap = after !== undefined && news.includes(after.node);
  const end = (after ?? before) as End;
  const how = isWrap ? ", by wrapping" : isUnwrap ? ", by unwrapping" : "";
  return [
    `${lineLabelOf(end)} ${change.type} ${where(end)}${how}`,
    ...(before && !isWrap ? marked("-", linesOf(before, olds)) : []),
    ...(after && !isUnwrap ? marked("+", linesOf(after, news)) : []),
  ];
}

/** The lines of the listing. */
export function* textListing(old: Side, current: Side): Generator<string> {
  const changes = changesOf(old, current);
  const [was, is] = [old, current].map(languageOf);
  if (was.text !== is.text) {
    yield `${locationLabel(`${is.file}:${is.line}:${is.column}`)} replace the language`;
    if (was.text) yield* marked("-", [was.text]);
    if (is.text) yield* marked("+", [is.text]);
  }
  const shown = withInner(changes).filter((change) => !("survives" in change));
  for (const [at, change] of shown.entries()) {
    if (movesAlong(shown[at - 1], change)) continue;
    const [before, after] = endsOf(change, old, current);
    if (change.type !== "move" || !before || !after) {
      yield* entryOf(change, before, after);
      continue;
    }
    let last = at;
    while (movesAlong(shown[last], shown[last + 1])) last++;
    yield* moveEntry(before, after, endsOf(shown[last], old, current)[0] ?? before);
  }
}
