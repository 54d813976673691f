import { ParseError } from "../../text/errors.js";

/** What a tolerant parse has found wrong. */
export class Faults {
  readonly errors: ParseError[] = [];
  /** The stretches that are in no node and are not plain comments: their ends, by their starts. */
  readonly skipped = new Map<number, number>();

  /** @param first - The fault at which the strict parser stopped. */
  constructor(
    private readonly first: ParseError,
    private readonly maxErrors: number,
    private readonly maxRepairs: number,
  ) {}

  /** Gives up if this is too many repairs and open lists to keep, since each is an object. */
  requireRoom(count: number): void {
    if (count <= this.maxRepairs) return;
    const { code, reason, location } = this.first;
    if (code === "too-deep") throw this.first;
    throw new ParseError(code, `${reason}; the rest has too many faults to list`, location);
  }

  /** Notes a fault. Its error is made only if there is room for it. */
  add(makeError: () => ParseError): void {
    if (this.errors.length < this.maxErrors) this.errors.push(makeError());
  }
}
