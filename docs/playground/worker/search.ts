import {
  type DialectName,
  parseTolerant,
  type Sexpr,
  type SexprError,
  type TextEdit,
  textEdits,
} from "immutable-sexpr";
import { type Match, pattern, rewrite, rule } from "immutable-sexpr/query";
import { type Hunk, hunksOf } from "./hunks.js";
import { clip, type Fault, faultOf, preview, type Span, spanOf } from "./spans.js";

const MAX_LISTED = 100;
const MAX_MARKED = 5000;
const MAX_RUN = 20;
const MAX_EDITS = 100;

/** As in the command: code is matched as it is written, and a rewrite cannot break it. */
const SEARCH = { forms: true, written: true } as const;

/** A pattern, and the text to look for it in. */
export interface Query {
  readonly text: string;
  readonly dialect: DialectName;
  readonly pattern: string;
}

/** What a name in the pattern took. A run has a span for each element. */
export interface Capture {
  readonly name: string;
  readonly text: string;
  readonly spans: readonly Span[];
}

/** A match, as it is listed. */
export interface Found {
  readonly span: Span;
  readonly text: string;
  readonly captures: readonly Capture[];
}

/** How many matches there are, where the first thousands are, and the first few in full. */
export interface Matches {
  readonly count: number;
  readonly spans: readonly Span[];
  readonly listed: readonly Found[];
}

/** How many edits a rewrite makes, and the hunks of the first `shown`. */
export interface Diff {
  readonly count: number;
  readonly shown: number;
  readonly hunks: readonly Hunk[];
  /** How many matches are left because their results would break the code, and the first ones. */
  readonly refused: number;
  readonly refusals: readonly Fault[];
  /** The whole text after the edits. */
  readonly rewritten: string;
}

/** Finds a pattern among the forms of a text. */
export function findMatches({ text, dialect, pattern: source }: Query): Matches {
  const wanted = pattern(source, { dialect });
  const { root } = parseTolerant(text, { dialect });
  const spans: Span[] = [];
  const listed: Found[] = [];
  let count = 0;
  for (const match of wanted.findAll(root, SEARCH)) {
    if (count < MAX_MARKED) spans.push(spanOf(match.node.location()));
    if (count < MAX_LISTED) listed.push(describe(text, match));
    count++;
  }
  return { count, spans, listed };
}

/** What would change if each match were replaced by a template. An empty one deletes. */
export function findDiff({ text, dialect, pattern: source }: Query, template: string): Diff {
  const replacement = rule(source, template, { dialect });
  const { root } = parseTolerant(text, { dialect });
  const refusals: Fault[] = [];
  const onRefusal = (error: SexprError): void => void refusals.push(faultOf(error));
  const edits = textEdits(root, rewrite(root, replacement, { ...SEARCH, onRefusal }));
  const shown = edits.slice(0, MAX_EDITS);
  return {
    count: edits.length,
    shown: shown.length,
    hunks: hunksOf(text, shown),
    refused: refusals.length,
    refusals: refusals.slice(0, MAX_LISTED),
    rewritten: withEdits(text, edits),
  };
}

function withEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

function describe(text: string, { node, captures }: Match): Found {
  const described: Capture[] = [];
  for (const [name, value] of Object.entries(captures)) {
    if (value === undefined) continue;
    const parts = writtenParts(value, node);
    const shown = parts.slice(0, MAX_RUN);
    const words = shown.map((part) => preview(text, part));
    if (parts.length > shown.length) words.push("…");
    const spans = shown.map((part) => spanOf(part.location()));
    described.push({ name, text: clip(words.join(" "), 200), spans });
  }
  return { span: spanOf(node.location()), text: preview(text, node), captures: described };
}

/** A run is captured as a list that is not in the text, so its first elements stand for it. */
function writtenParts(capture: Sexpr, match: Sexpr): Sexpr[] {
  if (!capture.isList() || match.findNode((node) => node === capture)) return [capture];
  const elements = capture.subList(0, Math.min(capture.size(), MAX_RUN + 1));
  return [...elements].flatMap((element) => writtenParts(element, match));
}
