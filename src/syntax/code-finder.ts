import { ParseError } from "../text/errors.js";
import type { Source } from "../text/source.js";
import type { Dialect } from "./dialect.js";
import { Scanner } from "./scanner.js";
import type { Span } from "../text/location.js";

/** Tells code from the inside of strings and comments, in a text whose brackets need not balance. */
export class CodeFinder {
  private readonly scanner: Scanner;

  constructor(source: Source, dialect: Dialect) {
    this.scanner = new Scanner(source, dialect);
  }

  /** Whether a token starts at `offset`, which must never go back. Past a bad token, none does. */
  startsToken(offset: number): boolean {
    const { scanner } = this;
    try {
      while (scanner.position < offset) {
        const code = scanner.window.charCodeAt(scanner.position);
        if (scanner.dialect.isBlank(code)) scanner.position++;
        else scanner.next();
      }
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      scanner.position = Infinity;
    }
    return scanner.position === offset;
  }

  /** Takes the text from the token that was just found up to `end` for no code. */
  skipTo(end: number): void {
    this.scanner.position = end;
  }
}

/** What switches a text to a syntax whose meaning its tree does not show, such as `#!curly-infix`. */
export function findSyntaxSwitch(source: Source, dialect: Dialect): Span | undefined {
  return findToken(dialect.table.syntaxSwitches ?? [], source, dialect);
}

/** A match of one of these global patterns that starts a token. */
export function findToken(
  patterns: readonly RegExp[],
  source: Source,
  dialect: Dialect,
): Span | undefined {
  for (const pattern of patterns) {
    const code = new CodeFinder(source, dialect);
    for (const { 0: found, index } of source.text.slice(source.contentStart).matchAll(pattern)) {
      const start = source.contentStart + index;
      if (code.startsToken(start)) return { source, start, end: start + found.length };
    }
  }
  return undefined;
}
