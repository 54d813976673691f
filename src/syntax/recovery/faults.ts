import type { ParseError } from "../../text/errors.js";
import { lastAtOrBefore } from "../../text/source.js";

/** What a tolerant parse has found wrong. */
export class Faults {
  readonly errors: ParseError[] = [];
  /** The stretches that are in no node and are not plain comments: their ends, by their starts. */
  readonly skipped = new Map<number, number>();
  /** The numbers of the sections that have faults. One slip causes many, but all in one section. */
  readonly sections = new Set<number>();

  /** @param sectionStarts - The offsets of the openers in column 1. */
  constructor(
    private readonly sectionStarts: readonly number[],
    private readonly maxErrors: number,
  ) {}

  /** Notes a fault. Its error is made only if there is room for it. */
  add(offset: number, makeError: () => ParseError): void {
    this.sections.add(lastAtOrBefore(this.sectionStarts, offset));
    if (this.errors.length < this.maxErrors) this.errors.push(makeError());
  }
}
