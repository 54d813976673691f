import { isLineComment, Token } from "../syntax/rules.js";
import { Scanner } from "../syntax/scanner.js";
import type { Tape } from "../syntax/tape/tape.js";

/** A run of blanks, or one comment. A dropped form, as after `#;`, counts as a block comment. */
export interface Trivia {
  readonly kind: "blank" | "line" | "block";
  readonly text: string;
  /** Whether it is the first thing on its line. */
  readonly ownLine: boolean;
  /** Where it was written. A blank that a printer made up has no tape. */
  readonly tape: Tape | undefined;
  readonly start: number;
}

/** A blank that is in no source. */
export function blank(text: string): Trivia {
  return { kind: "blank", text, ownLine: false, tape: undefined, start: 0 };
}

/** Whether this is a comment. */
export function isComment(trivia: Trivia): boolean {
  return trivia.kind !== "blank";
}

/** How many line ends a blank holds. */
export function breaksIn(trivia: Trivia | undefined): number {
  return trivia?.kind === "blank" ? (trivia.text.match(/\r\n?|\n/g)?.length ?? 0) : 0;
}

/** The line end for new lines in a text: its own, unless that could not end a comment. */
export function newLineEnd({ source, dialect }: Tape): string {
  return source.lineEnd === "\r" && dialect.table.commentsNeedLineFeed ? "\n" : source.lineEnd;
}

/** Cuts the text between two neighbouring nodes into blanks and comments. */
export function triviaBetween(tape: Tape, start: number, end: number): Trivia[] {
  const pieces: Trivia[] = [];
  let position = start;
  const addUpTo = (kind: Trivia["kind"], pieceEnd: number): void => {
    if (pieceEnd === position) return;
    const previous = pieces.at(-1);
    const startsText = start === tape.source.contentStart && !pieces.some(isComment);
    const ownLine = kind !== "blank" && (startsText || breaksIn(previous) > 0);
    pieces.push({
      kind,
      text: tape.text.slice(position, pieceEnd),
      ownLine,
      tape,
      start: position,
    });
    position = pieceEnd;
  };

  let scanner: Scanner | undefined;
  for (;;) {
    let next = position;
    while (next < end && tape.dialect.isBlank(tape.text.charCodeAt(next))) next++;
    addUpTo("blank", next);
    if (position === end) return pieces;

    scanner ??= new Scanner(tape.source, tape.dialect);
    scanner.position = position;
    if (scanner.next() === Token.Discard) {
      addUpTo("block", skipForm(scanner));
    } else if (!isLineComment(scanner.rule)) {
      addUpTo("block", scanner.end);
    } else {
      // Where only LF ends a comment, the CR of a CR LF still belongs to the line end.
      addUpTo("line", scanner.end - Number(tape.text.startsWith("\r\n", scanner.end - 1)));
    }
  }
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
