import type { ParseError } from "../../text/errors.js";

/** What a tolerant parse has found wrong. */
export class Faults {
  readonly errors: ParseError[] = [];
  /** The stretches that are in no node and are not plain comments: their ends, by their starts. */
  readonly skipped = new Map<number, number>();

  constructor(private readonly maxErrors: number) {}

  /** Notes a fault. Its error is made only if there is room for it. */
  add(makeError: () => ParseError): void {
    if (this.errors.length < this.maxErrors) this.errors.push(makeError());
  }
}
