// A gap is the text between two neighbouring tokens: blanks, and any comments among them.
import { isLineComment, Token } from "../../syntax/rules.js";
import { Scanner } from "../../syntax/scanner.js";
import { isLineEnd } from "../../text/line-ends.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { type ParsedText, Written } from "../written.js";

/** A run of blanks, which may be empty. */
export interface Blank {
  readonly text: string;
  /** Where it was written. */
  readonly parsed: ParsedText | undefined;
  readonly start: number;
}

/** One comment. A form that is dropped, as after `#;`, and a page break count as comments too. */
export interface Comment extends Blank {
  readonly kind: "line" | "block" | "form" | "page";
  /** Whether it is the first thing on its line. */
  readonly ownLine: boolean;
  readonly before: Blank;
  readonly after: Blank;
}

/** The comments of a gap, and the blank that ends it. */
export interface Gap {
  readonly comments: readonly Comment[];
  readonly last: Blank;
}

const FORM_FEED = "\f";
const IGNORE = /^\W*sexpr: ignore\b/;

/** A blank that is in no text. */
export function blank(text: string): Blank {
  return { text, parsed: undefined, start: 0 };
}

/** The spaces and tabs just before `end`. */
export function blankBefore(parsed: ParsedText, end: number): Blank {
  const { text } = parsed;
  let start = end;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return { text: text.slice(start, end), parsed, start };
}

/** How many line ends a blank holds. */
export function breaksIn({ text }: Blank): number {
  let count = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === "\n" || (text[index] === "\r" && text[index + 1] !== "\n")) count++;
  }
  return count;
}

/** The index from which comments stand just above what follows, with no empty line between. */
export function firstJustAbove(comments: readonly Comment[], from = 0): number {
  let first = comments.length;
  for (let index = comments.length - 1; index >= from; index--) {
    const { kind, after, ownLine } = comments[index];
    if (kind === "page" || breaksIn(after) > 1) break;
    if (ownLine) first = index;
  }
  return first;
}

/** Whether one of the comments above a form says `sexpr: ignore`. */
export function asksToIgnore(comments: readonly { readonly text: string }[]): boolean {
  return comments.some(({ text }) => IGNORE.test(text));
}

/** The words after `sexpr: ignore` in a comment, if it says that. */
export function wordsAfterIgnore(text: string): string[] | undefined {
  const found = IGNORE.exec(text);
  if (found === null) return undefined;
  return text.slice(found[0].length).match(/[^\s,]+/g) ?? [];
}

/** Whether those of a gap's comments that stand just above the next form say `sexpr: ignore`. */
export function ignoresNextForm(comments: readonly Comment[]): boolean {
  return comments.length > 0 && asksToIgnore(comments.slice(firstJustAbove(comments)));
}

/** Cuts the text between two neighbouring tokens into blanks and comments. */
export function readGap(parsed: ParsedText, start: number, end: number): Gap {
  const { text, source, dialect } = parsed;
  const blankFrom = (from: number): Blank => {
    let to = from;
    while (to < end && dialect.isBlank(text.charCodeAt(to)) && !isPageBreak(text, to)) to++;
    return { text: text.slice(from, to), parsed, start: from };
  };

  const comments: Comment[] = [];
  let before = blankFrom(start);
  for (let at = start + before.text.length; at < end; at = before.start + before.text.length) {
    const [kind, commentEnd] = scanComment(parsed, at);
    const ownLine = breaksIn(before) > 0 || before.start === source.contentStart;
    const after = blankFrom(commentEnd);
    comments.push({
      kind,
      text: text.slice(at, commentEnd),
      parsed,
      start: at,
      ownLine,
      before,
      after,
    });
    before = after;
  }
  return { comments, last: before };
}

/** The same, but nothing is made for a gap of blanks alone, as most are. */
export function readUnlessBlank(parsed: ParsedText, start: number, end: number): Gap | undefined {
  let at = start;
  while (at < end && parsed.dialect.isBlank(parsed.text.charCodeAt(at))) at++;
  return at < end ? readGap(parsed, start, end) : undefined;
}

/** Every comment in the text of a parsed node, in order. */
export function commentsInside(written: Written): Comment[] {
  const gaps: (readonly Comment[])[] = [];
  written.scan({
    gap: (start, end) => gaps.push(readGap(written.parsed, start, end).comments),
    atom: () => undefined,
    open: () => true,
    close: () => undefined,
  });
  return gaps.flat();
}

/** Whether any comment stands inside a node that is as it was parsed. */
export function hasComments(node: Sexpr): boolean {
  const written = Written.of(node);
  let isFound = false;
  written?.scan({
    gap: (start, end) => (isFound ||= readGap(written.parsed, start, end).comments.length > 0),
    atom: () => undefined,
    open: () => !isFound,
    close: () => undefined,
  });
  return isFound;
}

function isPageBreak(text: string, index: number): boolean {
  return text[index] === FORM_FEED && (index === 0 || isLineEnd(text[index - 1]));
}

function scanComment(
  { text, source, dialect, skipped }: ParsedText,
  start: number,
): [Comment["kind"], number] {
  if (text[start] === FORM_FEED) return ["page", start + 1];
  const skippedEnd = skipped?.get(start);
  if (skippedEnd !== undefined) return ["form", skippedEnd];
  const scanner = new Scanner(source, dialect);
  scanner.position = start;
  if (scanner.next() === Token.Discard) return ["form", skipForm(scanner)];
  if (!isLineComment(scanner.rule)) return ["block", scanner.end];
  // Where only LF ends a comment, the CR of a CR LF still belongs to the line end.
  return ["line", scanner.end - Number(text.startsWith("\r\n", scanner.end - 1))];
}

/** Scans one form of text that is known to be well formed, and returns its end. */
function skipForm(scanner: Scanner): number {
  let depth = 0;
  for (let missing = 1; missing > 0;) {
    const token = scanner.next();
    if (token === Token.Open) depth++;
    if (token === Token.Close) depth--;
    if (depth > 0) continue;
    if (token === Token.Atom || token === Token.Close) missing--;
    if (token === Token.Prefix) missing += scanner.rule.arity - 1;
    if (token === Token.Discard) missing++;
  }
  return scanner.end;
}
