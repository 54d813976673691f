// A text as the pieces that a diff marks. None of them spans lines.
import { hasSpacedPrefix } from "../../print/described-blanks.js";
import { Written, writtenOf } from "../../print/written.js";
import { lastAtOrBefore } from "../../text/collections.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import type { Fold } from "./folds.js";

/** What a token is. */
export const enum Kind {
  /** An atom, an opener or a prefix, or one line of a string. */
  Code,
  Closer,
  /** One line of a comment or of a dropped form. */
  Comment,
}

/** The link of a token that the other text lacks. */
export const UNLINKED = -1;

/** The tokens from `first` to `last`, both included. */
export interface Range {
  first: number;
  last: number;
}

/** The tokens and the lines of one side of a diff, both counted from 0. */
export class Tokens {
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly kinds: Kind[] = [];
  readonly lines: number[] = [];
  /** For each bracket, the other of its list. Any other token is its own mate. */
  readonly mates: number[] = [];
  /** For each token, the same token in the other text. */
  readonly links: Int32Array;
  /** For each token, the number of the innermost move that holds it, or 0. */
  readonly regions: Int32Array;
  /** The described prefixes that a blank follows. Their own reader may take those for atoms. */
  readonly spacedPrefixes = new Set<number>();
  /** For each line of an atom that goes on below, the line end, which is part of the atom. */
  readonly innerLineEnds = new Map<number, string>();
  readonly lineStarts: number[] = [];
  readonly lineEnds: number[] = [];
  /** For each line, its number in the file, from 1. A fold is one line here, and many there. */
  private readonly lineNumbers: number[] = [];
  /** The one token of each fold. */
  readonly foldTokens: number[] = [];
  private readonly foldLines = new Set<number>();
  private line = 0;

  /** Without a `root`, each line of the text is one token. */
  constructor(
    readonly text: string,
    readonly root?: SList,
    folds: readonly Fold[] = [],
  ) {
    const written = root && Written.root("root", root);
    this.addLines(written?.openerEnd ?? 0, folds);
    if (written) this.addTree(written);
    else if (text !== "") this.add(Kind.Code, 0, text.length);
    this.links = new Int32Array(this.count).fill(UNLINKED);
    this.regions = new Int32Array(this.count);
  }

  get count(): number {
    return this.starts.length;
  }

  /** The first token that starts at or after an offset. */
  from(offset: number): number {
    return lastAtOrBefore(this.starts, offset - 1) + 1;
  }

  /** The tokens from one node to the end of another. */
  rangeOf(first: Sexpr, last = first): Range {
    return { first: this.from(writtenOf(first).start), last: this.from(writtenOf(last).end) - 1 };
  }

  /** The number that a line has in the file. It may be the line after the last. */
  numberOf(line: number): number {
    return this.lineNumbers.at(line) ?? (this.lineNumbers.at(-1) ?? 0) + 1;
  }

  /** The tokens of a line. */
  on(line: number): number[] {
    const tokens: number[] = [];
    for (let at = this.from(this.lineStarts[line]); this.lines[at] === line; at++) tokens.push(at);
    return tokens;
  }

  /** The text from one token up to the end of another. */
  spelling(first: number, last = first): string {
    return this.text.slice(this.starts[first], this.ends[last]);
  }

  private addLines(from: number, folds: readonly Fold[]): void {
    let [start, number] = [from, 0];
    for (const { index, 0: lineEnd } of this.text.matchAll(/\r\n?|\n|$/g)) {
      if (lineEnd === "" && index === start) break;
      number++;
      const isFolded = this.foldLines.size > 0 && start < folds[this.foldLines.size - 1].end;
      if (!isFolded) {
        if (start === folds.at(this.foldLines.size)?.start) {
          this.foldLines.add(this.lineStarts.length);
        }
        this.lineStarts.push(start);
        this.lineNumbers.push(number);
      }
      this.lineEnds[this.lineStarts.length - 1] = index;
      start = index + lineEnd.length;
    }
  }

  /** Goes on to the line of an offset, and tells whether that is a fold. */
  private advanceTo(offset: number): boolean {
    while (this.lineStarts[this.line + 1] <= offset) this.line++;
    return this.foldLines.has(this.line);
  }

  private addTree(root: Written): void {
    const { dialect } = root.parsed;
    const isBlank = (offset: number): boolean => dialect.isBlank(this.text.charCodeAt(offset));
    // A bracket in a fold is no token, and so no mate.
    const open: (number | undefined)[] = [];
    root.scan({
      gap: (start, end) => this.add(Kind.Comment, start, end, isBlank),
      atom: (start, end) => this.add(Kind.Code, start, end),
      open: (list) => {
        const isFolded = this.advanceTo(list.start);
        if (isFolded && list.end <= this.lineEnds[this.line]) return false;
        open.push(isFolded ? undefined : this.count);
        if (!isFolded && hasSpacedPrefix(list)) this.spacedPrefixes.add(this.count);
        this.add(Kind.Code, list.start, list.openerEnd);
        return true;
      },
      close: (start, end) => {
        const opener = open.pop();
        if (start === end) return;
        this.add(Kind.Closer, start, end);
        if (opener === undefined || this.advanceTo(start)) return;
        this.mates[opener] = this.count - 1;
        this.mates[this.count - 1] = opener;
      },
    });
  }

  /** Adds a token for each line of a stretch. With `isBlank`, they are trimmed and never empty. */
  private add(kind: Kind, from: number, to: number, isBlank?: (offset: number) => boolean): void {
    const { lineStarts, lineEnds } = this;
    this.advanceTo(from);
    for (let line = this.line; lineStarts[line] < to; line++) {
      if (this.foldLines.has(line)) {
        this.addFold(line);
        continue;
      }
      let [start, end] = [Math.max(from, lineStarts[line]), Math.min(to, lineEnds[line])];
      while (start < end && isBlank?.(start)) start++;
      while (start < end && isBlank?.(end - 1)) end--;
      if (isBlank && start >= end) continue;
      if (kind === Kind.Code && end < to) {
        this.innerLineEnds.set(this.count, this.text.slice(end, lineStarts[line + 1]));
      }
      this.push(kind, start, end, line);
    }
  }

  private addFold(line: number): void {
    if (this.lines.at(-1) === line) return;
    this.foldTokens.push(this.count);
    this.push(Kind.Code, this.lineStarts[line], this.lineEnds[line], line);
  }

  private push(kind: Kind, start: number, end: number, line: number): void {
    this.mates.push(this.count);
    this.starts.push(start);
    this.ends.push(end);
    this.kinds.push(kind);
    this.lines.push(line);
  }
}

/** Says that two tokens are the same. */
export function link(old: Tokens, oldToken: number, current: Tokens, newToken: number): void {
  old.links[oldToken] = newToken;
  current.links[newToken] = oldToken;
}
