import { type DialectName, type Mutator, parseTolerant, type Sexpr, SList } from "immutable-sexpr";
import { type Fault, faultOf, preview, type Span, spanOf } from "./spans.js";

const PAGE_SIZE = 50;
const MAX_LEVELS = 40;
const MAX_FAULTS = 100;

/** A line of the tree. */
export type Row = NodeRow | PageRow;

/** A line that shows a node. Its key is its path, joined with dots. */
export interface NodeRow {
  readonly key: string;
  readonly level: number;
  readonly kind: string;
  readonly text: string;
  readonly span: Span;
  readonly place: string;
  readonly metrics: string;
  /** Absent if there is nothing to open. */
  readonly open: boolean | undefined;
}

/** A line that stands for the children of `list` before or after those that are shown. */
export interface PageRow {
  readonly key: string;
  readonly level: number;
  readonly text: string;
  readonly list: string;
  /** The child that it leads to. */
  readonly index: number;
}

/** The visible lines of the tree, and the key of the selected one. */
export interface TreeState {
  readonly rows: readonly Row[];
  readonly selected: string;
}

/** What a parse found. */
export interface Reading {
  readonly faults: readonly Fault[];
  readonly summary: string;
}

const ROOT_KEY = "root";
const pageOf = (index: number): number => index - (index % PAGE_SIZE);
const count = (value: number): string => value.toLocaleString("en");

let text = "";
let root = SList.parse("");
/** For each open list, the first child that it shows. No other list's children are visited. */
let pages = new Map<string, number>();

/** Parses the text that the other functions of this module then describe. */
export function read(newText: string, dialect: DialectName): Reading {
  // If the text is past a limit, the old tree must not stand for it.
  root = SList.parse("");
  text = newText;
  const result = parseTolerant(text, { dialect, maxErrors: MAX_FAULTS });
  root = result.root;
  return {
    faults: result.errors.map(faultOf),
    summary: `${count(text.length)} characters`,
  };
}

/** Opens the way to the innermost node that covers a selection, and closes all else. */
export function reveal(selection: Span): TreeState {
  const path = cursorAt(selection)?.path() ?? [];
  let selected = ROOT_KEY;
  pages = new Map();
  for (const index of path.slice(0, MAX_LEVELS - 1)) {
    pages.set(selected, pageOf(index));
    selected += `.${index}`;
  }
  pages.set(selected, 0);
  return stateWith(selected);
}

/** Opens a closed list, or closes an open one. */
export function toggle(key: string): TreeState {
  if (!pages.delete(key)) pages.set(key, 0);
  return stateWith(key);
}

/** Shows the page of a list that holds a child, and selects that child. */
export function turnTo(list: string, index: number): TreeState {
  pages.set(list, pageOf(index));
  return stateWith(`${list}.${index}`);
}

function cursorAt({ from, to }: Span): Mutator | undefined {
  const after = root.mutator().atOffset(from);
  if (from < to) return after?.closest((node) => node.location().endOffset() >= to);
  if (after?.node().isAtom()) return after;
  // A caret at the end of a word means that word, not the list around it.
  const before = root.mutator().atOffset(from, { side: "before" });
  return before?.node().isAtom() ? before : (after ?? before);
}

function stateWith(selected: string): TreeState {
  return { rows: [...rowsOf(root, ROOT_KEY, 1)], selected };
}

/** The recursion ends at MAX_LEVELS, where nothing opens. */
function* rowsOf(node: Sexpr, key: string, level: number): Generator<Row> {
  const row = describe(node, key, level);
  yield row;
  if (!row.open || !node.isList()) return;

  const start = Math.min(pages.get(key) ?? 0, pageOf(node.size() - 1));
  const end = Math.min(start + PAGE_SIZE, node.size());
  const pageRow = (side: string, hidden: number, index: number): PageRow => ({
    key: `${key}.${side}`,
    level: level + 1,
    text: `${count(hidden)} ${side}…`,
    list: key,
    index,
  });
  if (start > 0) yield pageRow("earlier", start, start - 1);
  for (let index = start; index < end; index++) {
    yield* rowsOf(node.get(index), `${key}.${index}`, level + 1);
  }
  if (end < node.size()) yield pageRow("later", node.size() - end, end);
}

function describe(node: Sexpr, key: string, level: number): NodeRow {
  const at = node.location();
  const opens = node.isList() && node.size() > 0 && level < MAX_LEVELS;
  const metrics = [node.treeSize(), node.treeHeight(), node.treeLeafCount()];
  const kind = node.isAtom() ? node.kind() : "list";
  return {
    key,
    level,
    kind: node === root ? "root" : kind,
    text: node === root ? "" : preview(text, node),
    span: spanOf(at),
    place: `${at.line()}:${at.column()}–${at.endLine()}:${at.endColumn()}`,
    metrics: node.isList() ? metrics.map(count).join(" · ") : "",
    open: opens ? pages.has(key) : undefined,
  };
}
