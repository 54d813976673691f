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

/** Where a span starts and ends, without its text. */
class Extent {
  constructor(
    readonly start: Position,
    readonly end: Position,
  ) {}
}

// A span leads to a tape, which can be written to. So only this module reads and sets the field.
let stretchOf: (location: SourceLocation) => Span | Extent | undefined;
let withStretch: (source: string, stretch: Span | Extent) => SourceLocation;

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
  #stretch: Span | Extent | undefined;

  static {
    stretchOf = (location) => location.#stretch;
    withStretch = (source, stretch) => {
      const location = new SourceLocation(source, 0, 0);
      location.#stretch = stretch;
      return location;
    };
  }

  /** Makes a location by hand. It ends where it starts, and has offset 0 and no excerpt. */
  constructor(source: string, line: number, column: number) {
    this.#source = requireString("source", source);
    this.#line = requireInteger("line", line, 0, Infinity);
    this.#column = requireInteger("column", column, 0, Infinity);
  }

  #position(edge: "start" | "end"): Position {
    const stretch = this.#stretch;
    if (stretch === undefined) return { line: this.#line, column: this.#column, offset: 0 };
    return stretch instanceof Extent ? stretch[edge] : stretch.source.positionAt(stretch[edge]);
  }

  #offset(edge: "start" | "end"): number {
    const span = spanOf(this);
    return span === undefined
      ? this.#position(edge).offset
      : span.source.origin.offset + span[edge];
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
    const span = spanOf(this);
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

/** Makes the location of a span. */
export function locate(span: Span): SourceLocation {
  return withStretch(span.source.name, span);
}

/** The span behind a location, unless it was made by hand or detached. */
export function spanOf(location: SourceLocation): Span | undefined {
  const stretch = stretchOf(location);
  return stretch instanceof Extent ? undefined : stretch;
}

/** The same lines, columns and offsets, with no way to the text. */
export function detachLocation(location: SourceLocation): SourceLocation {
  const span = spanOf(location);
  if (span === undefined) return location;
  const { source, start, end } = span;
  return withStretch(source.name, new Extent(source.positionAt(start), source.positionAt(end)));
}
