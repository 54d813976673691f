// `sexpr diff --lines`: the files' own lines, in hunks.
import { alignTrees } from "../../align/content/align-trees.js";
import { writtenOf } from "../../print/written.js";
import { findSyntaxSwitch } from "../../syntax/code-finder.js";
import { countWhile } from "../../text/collections.js";
import { escapeControls } from "../../text/excerpt.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { escapeForOutput, escapeLine, paint } from "../output/terminal.js";
import { findFolds } from "./folds.js";
import { ownLabel, within } from "./labels.js";
import { Grain, linkClosers, linkGaps, unlinkLookalikes } from "./link-gaps.js";
import { linkNodes, unmovedPairs } from "./link-nodes.js";
import type { Move } from "./moves.js";
import { type Row, rowsOf } from "./rows.js";
import { shortened, withoutMiddle } from "./shorten.js";
import { Kind, Tokens, UNLINKED } from "./tokens.js";

/** A file's text, and its forms if it can be read as trees. */
export interface Version {
  readonly name: string;
  readonly text: string;
  readonly root?: SList;
}

/** A heading with any lines, and the new line by which it is sorted. */
interface Section {
  readonly newLine: number;
  readonly lines: readonly string[];
}

/** In a longer line, long stretches without a change are left out. */
const LONGEST_WHOLE_LINE = 1000;
/** A heading looks no deeper, so that many deep ones do not cost the square. */
const DEEPEST_HEADING = 64;
/** To align deeper trees could fill a small heap. */
const DEEPEST_TREE = 50_000;

/** The line that starts a hunk, or that says something of a whole file. */
export function heading(where: string, text = ""): string {
  return `${paint("magenta", escapeControls(`@@ ${where}:`))} ${text}`.trimEnd();
}

function spellRow({ mark, tokens, line }: Row): string {
  const { text, starts, ends, links, kinds } = tokens;
  const [start, end] = [tokens.lineStarts[line], tokens.lineEnds[line]];
  const colour = mark === "-" ? "red" : "green";
  const plain = (from: number, to: number): string => {
    const part = text.slice(from, to);
    const shown = escapeLine(end - start > LONGEST_WHOLE_LINE ? withoutMiddle(part) : part);
    return mark === " " || shown === "" ? shown : paint(colour, shown);
  };
  if (mark === " ") return mark + plain(start, end);

  const all = tokens.on(line);
  const changed = all.filter((token) => links[token] === UNLINKED);
  const keepsAny = all.some((token) => links[token] !== UNLINKED && kinds[token] !== Kind.Closer);
  // Where all is new, nothing stands out.
  if (!keepsAny) return paint(colour, mark + escapeLine(text.slice(start, end)));
  let [shown, position] = [paint(colour, mark), start];
  for (let at = 0; at < changed.length; at++) {
    const first = changed[at];
    while (changed[at + 1] === changed[at] + 1) at++;
    const standout = escapeLine(tokens.spelling(first, changed[at]));
    shown += plain(position, starts[first]) + paint(`${colour}Standout`, standout);
    position = ends[changed[at]];
  }
  return shown + plain(position, end);
}

/** The index of the first child that ends after an offset, or of the last. */
function childAt(list: SList, offset: number): number {
  return countWhile(list.size() - 1, (index) => writtenOf(list.get(index)).end <= offset);
}

/** Says where a token is: in the lists around it that go beyond its line, or are top-level. */
function headingOf({ root, starts, lines, lineStarts, lineEnds }: Tokens, token: number): string {
  if (root === undefined) return "";
  const path: number[] = [];
  let node: Sexpr = root;
  while (node.isList() && !node.isEmpty() && path.length < DEEPEST_HEADING) {
    path.push(childAt(node, starts[token]));
    node = node.get(path[path.length - 1]);
    const { start, end } = writtenOf(node);
    const isInLine = start >= lineStarts[lines[token]] && end <= lineEnds[lines[token]];
    if (start >= starts[token] || end <= starts[token] || (isInLine && path.length > 1)) break;
  }
  return within(root, path);
}

/** Shows the carriage returns in atoms, where a hunk's marked lines do not all end alike. */
function spellRows(rows: readonly Row[]): string[] {
  const ends = rows.map(({ mark, tokens, line }) => {
    return mark === " " ? undefined : tokens.innerLineEnds.get(tokens.on(line).at(-1) ?? -1);
  });
  const areMixed = new Set(ends.filter((end) => end !== undefined)).size > 1;
  return rows.map((row, at) => {
    return spellRow(row) + (areMixed && ends[at]?.startsWith("\r") ? escapeLine("\r") : "");
  });
}

function hunkSection(name: string, rows: readonly Row[], current: Tokens): Section {
  const marked = rows.filter(({ mark }) => mark !== " ");
  // A changed line is named as it is now.
  const isFirstBlock = ({ newLine }: Row): boolean => newLine === marked[0].newLine;
  const { tokens, line, newLine } =
    marked.find((row) => row.mark === "+" && isFirstBlock(row)) ?? marked[0];
  const all = tokens.on(line);
  const token = all.find((at) => tokens.links[at] === UNLINKED) ?? all[all.length - 1];
  const label = headingOf(tokens, token);
  return {
    newLine,
    lines: [heading(`${name}:${current.numberOf(newLine)}`, label), ...spellRows(rows)],
  };
}

function hunksOf(rows: readonly Row[], context: number): Row[][] {
  const spans: { start: number; end: number }[] = [];
  const isBlank = ({ tokens, line }: Row): boolean => tokens.on(line).length === 0;
  rows.forEach(({ mark }, at) => {
    if (mark === " ") return;
    const last = spans.at(-1);
    if (last && rows.slice(last.end, Math.max(0, at - context)).every(isBlank)) {
      last.end = at + context + 1;
    } else spans.push({ start: Math.max(0, at - context), end: at + context + 1 });
  });
  return spans.map(({ start, end }) => rows.slice(start, end));
}

function moveSection(name: string, { before, after }: Move, old: Tokens, current: Tokens): Section {
  const [from, to] = [old.rangeOf(before[0]), current.rangeOf(after[0], after.at(-1))];
  const newLine = current.lines[to.first];
  const label = newLine === current.lines[to.last] ? undefined : ownLabel(after[0]);
  const more = label && after.length > 1 ? ` and ${after.length - 1} more` : "";
  const what = escapeForOutput(label ?? shortened(current.spelling(to.first, to.last))) + more;
  const [was, is] = [headingOf(old, from.first), headingOf(current, to.first)];
  const origin = `from line ${old.numberOf(old.lines[from.first])}${was === is ? "" : ` ${was}`}`;
  return {
    newLine,
    lines: [heading(`${name}:${current.numberOf(newLine)}`, `move ${what} ${is}, ${origin}`)],
  };
}

/** Links the tokens that the trees have left, by the surest evidence first. */
function linkText(old: Tokens, current: Tokens): void {
  linkGaps(old, current, Grain.Lines);
  linkGaps(old, current, Grain.Comments);
  unlinkLookalikes(old, current);
  linkClosers(old, current);
}

function compare(
  name: string,
  old: Tokens,
  current: Tokens,
  moves: readonly Move[],
  context: number,
): string[] {
  linkText(old, current);
  const sections = [
    ...moves.map((move) => moveSection(name, move, old, current)),
    ...hunksOf(rowsOf(old, current, moves), context).map((rows) =>
      hunkSection(name, rows, current),
    ),
  ];
  return sections.sort((a, b) => a.newLine - b.newLine).flatMap(({ lines }) => lines);
}

/** What switches a text to a syntax in which blanks may count, such as `#!curly-infix`. */
function syntaxSwitchIn(root: SList): string | undefined {
  const { source, dialect } = writtenOf(root).parsed;
  const span = findSyntaxSwitch(source, dialect);
  return span && source.text.slice(span.start, span.end);
}

/** Why two trees cannot stand for their texts, if they cannot. */
function obstacleIn(roots: readonly SList[]): string | undefined {
  const syntaxSwitch = roots.map(syntaxSwitchIn).find(Boolean);
  if (syntaxSwitch) return `${escapeForOutput(syntaxSwitch)} switches to another syntax`;
  const isTooDeep = roots.some((root) => root.treeHeight() > DEEPEST_TREE);
  return isTooDeep ? `lists are nested ${DEEPEST_TREE} deep or more` : undefined;
}

/** The lines of the view. There are none only if nothing but the layout differs. */
export function linesView(before: Version, after: Version, context: number): string[] {
  const { name } = after;
  const asText = (): string[] =>
    compare(name, new Tokens(before.text), new Tokens(after.text), [], context);
  const asTextSince = (reason: string): string[] => [
    heading(name, `not compared as trees: ${reason}`),
    ...asText(),
  ];
  if (!before.root || !after.root) return asText();
  if (before.text === after.text && before.root.equals(after.root)) return [];
  const obstacle = obstacleIn([after.root, before.root]);
  if (obstacle !== undefined) return asTextSince(obstacle);

  const aligned = alignTrees(before.root, after.root);
  const [oldFolds, newFolds] = findFolds(unmovedPairs(aligned), context);
  const old = new Tokens(before.text, before.root, oldFolds);
  const current = new Tokens(after.text, after.root, newFolds);
  const lines = compare(name, old, current, linkNodes(old, current, aligned), context);
  if (lines.length > 0 || before.root.equals(after.root)) return lines;
  // As when a file was renamed into another dialect.
  return asTextSince("the same tokens are read as other trees");
}
