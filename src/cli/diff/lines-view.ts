// `sexpr diff --lines`: the files' own lines, in hunks.
import { Written } from "../../print/written.js";
import { escapeControls } from "../../text/excerpt.js";
import type { Sexpr } from "../../tree/sexpr.js";
import type { SList } from "../../tree/slist.js";
import { escapeForOutput, escapeLine, paint } from "../terminal.js";
import { labelAt, within } from "./labels.js";
import { linkGaps } from "./link-gaps.js";
import { linkNodes, type Move } from "./link-nodes.js";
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

/** The line that starts a hunk, or that says something of a whole file. */
export function heading(place: string, text = ""): string {
  return `${paint("magenta", escapeControls(`@@ ${place}:`))} ${text}`.trimEnd();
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
  let [low, high] = [0, list.size() - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (list.get(middle).location().endOffset() > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Says where a token is: in the lists that open before `limit`, and in any top-level one. */
function placeOf({ root, starts }: Tokens, token: number, limit = starts[token]): string {
  if (root === undefined) return "";
  const path: number[] = [];
  let node: Sexpr = root;
  while (node.isList() && !node.isEmpty() && path.length < DEEPEST_HEADING) {
    path.push(childAt(node, starts[token]));
    node = node.get(path[path.length - 1]);
    const { start, end } = Written.of(node) as Written;
    if (start >= (path.length === 1 ? starts[token] : limit) || end <= starts[token]) break;
  }
  return within(root, path);
}

function hunkSection(name: string, rows: readonly Row[]): Section {
  const marked = rows.filter(({ mark }) => mark !== " ");
  // A changed line is named as it is now.
  const isFirstBlock = ({ newLine }: Row): boolean => newLine === marked[0].newLine;
  const { tokens, line, newLine } =
    marked.find((row) => row.mark === "+" && isFirstBlock(row)) ?? marked[0];
  const all = tokens.on(line);
  const token = all.find((at) => tokens.links[at] === UNLINKED) ?? all[all.length - 1];
  const place = placeOf(tokens, token, tokens.lineStarts[line]);
  return { newLine, lines: [heading(`${name}:${newLine + 1}`, place), ...rows.map(spellRow)] };
}

function hunksOf(rows: readonly Row[], context: number): Row[][] {
  const spans: { start: number; end: number }[] = [];
  rows.forEach(({ mark }, at) => {
    if (mark === " ") return;
    const last = spans.at(-1);
    if (last !== undefined && at - context <= last.end) last.end = at + context + 1;
    else spans.push({ start: Math.max(0, at - context), end: at + context + 1 });
  });
  return spans.map(({ start, end }) => rows.slice(start, end));
}

function moveSection(name: string, { spots }: Move, old: Tokens, current: Tokens): Section {
  const [{ node, parent, index, partner }] = spots;
  const [from, to] = [partner?.node ?? node, node].map((end) => Written.of(end) as Written);
  const [oldToken, newToken] = [old.from(from.start), current.from(to.start)];
  const newLine = current.lines[newToken];
  const text = current.text.slice(to.start, spots[spots.length - 1].node.location().endOffset());
  const isOneLine = to.start + text.length <= current.lineEnds[newLine];
  const label = isOneLine || !parent ? undefined : labelAt(parent.node.asList(), index);
  const more = label && spots.length > 1 ? ` and ${spots.length - 1} more` : "";
  const what = escapeForOutput(label ?? shortened(text)) + more;
  const [was, is] = [placeOf(old, oldToken), placeOf(current, newToken)];
  const origin = `from line ${old.lines[oldToken] + 1}${was === is ? "" : ` ${was}`}`;
  return { newLine, lines: [heading(`${name}:${newLine + 1}`, `move ${what} ${is}, ${origin}`)] };
}

/** The lines of the view. There are none if only the layout differs. */
export function linesView(before: Version, after: Version, context: number): string[] {
  const [old, current] = [before, after].map(({ text, root }) => new Tokens(text, root));
  const moves = linkNodes(old, current);
  linkGaps(old, current);
  const sections = [
    ...moves.map((move) => moveSection(after.name, move, old, current)),
    ...hunksOf(rowsOf(old, current, moves), context).map((rows) => hunkSection(after.name, rows)),
  ];
  if (sections.length === 0 && before.root && after.root && !before.root.equals(after.root)) {
    return [heading(after.name, "the line ends inside a string have changed")];
  }
  return sections.sort((a, b) => a.newLine - b.newLine).flatMap(({ lines }) => lines);
}
