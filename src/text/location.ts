import { requireInteger, requireString } from "./arguments.js";
import { renderExcerpt } from "./excerpt.js";
import type { Position, Source } from "./source.js";

/** A stretch of a source's text, `end` excluded. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  /** The parsed node that has exactly this span, if there is one. Only the parser knows its form. */
  readonly record?: object;
}

/** Makes the location of a span. */
export let locate: (span: Span) => SourceLocation;

/** The span behind a location, unless it was made by hand. */
export let spanOf: (location: SourceLocation) => Span | undefined;

/**
 * Where a node or an error stands in the text that was parsed. Lines and columns start at 1 and
 * offsets at 0, all in UTF-16 units, with ends excluded. LF, CR LF and CR each end one line.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 *
 * const location = parseOne("(a\n  b)", { source: "in.scm" }).asList().last().location();
 * console.log(location.toString(), location.offset()); // => in.scm:2:3 5
 * ```
 */
export class SourceLocation {
  /** The location of a node that was built by hand: line 0, column 0. */
  static readonly DEFAULT: SourceLocation = new SourceLocation("<unknown>", 0, 0);

  readonly #source: string;
  readonly #line: number;
  readonly #column: number;
  #span: Span | undefined;

  static {
    locate = (span) => {
      const location = new SourceLocation(span.source.name, 0, 0);
      location.#span = span;
      return location;
    };
    spanOf = (location) => location.#span;
  }

  /** Makes a location by hand. It ends where it starts, and has offset 0 and no excerpt. */
  constructor(source: string, line: number, column: number) {
    this.#source = requireString("source", source);
    this.#line = requireInteger("line", line, 0, Infinity);
    this.#column = requireInteger("column", column, 0, Infinity);
  }

  #position(edge: "start" | "end"): Position {
    const span = this.#span;
    if (span === undefined) return { line: this.#line, column: this.#column, offset: 0 };
    return span.source.positionAt(span[edge]);
  }

  #offset(edge: "start" | "end"): number {
    const span = this.#span;
    return span === undefined ? 0 : span.source.origin.offset + span[edge];
  }

  /** The name of the input, such as a file's path. */
  source(): string {
    return this.#source;
  }

  /** The line of the first character. */
  line(): number {
    return this.#position("start").line;
  }

  /** The column of the first character. */
  column(): number {
    return this.#position("start").column;
  }

  /** The line of the position just past the last character. */
  endLine(): number {
    return this.#position("end").line;
  }

  /** The column just past the last character. */
  endColumn(): number {
    return this.#position("end").column;
  }

  /** The offset of the first character. */
  offset(): number {
    return this.#offset("start");
  }

  /** The offset just past the last character. */
  endOffset(): number {
    return this.#offset("end");
  }

  /** The Java library's form: `Line: 1, Column: 2, Source: name`. */
  message(): string {
    return `Line: ${this.line()}, Column: ${this.column()}, Source: ${this.#source}`;
  }

  /** The first line of the span above a line of carets, cut to fit. Empty if there is no text. */
  excerpt(): string {
    const span = this.#span;
    if (span === undefined || span.source.text === "") return "";
    return renderExcerpt(span.source, span.start, span.end);
  }

  /** `source:line:column`, which editors and terminals can follow. */
  toString(): string {
    return `${this.#source}:${this.line()}:${this.column()}`;
  }

  /** The same as {@link toString}. */
  toJSON(): string {
    return this.toString();
  }

  /** @internal Deep-equality checks see no private field, but they do compare this tag. */
  get [Symbol.toStringTag](): string {
    return `SourceLocation ${this.toString()}-${this.endLine()}:${this.endColumn()}`;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

Object.freeze(SourceLocation.prototype);
