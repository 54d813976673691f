import type { Tape } from "../syntax/tape.js";

/** Things of a tape, named by numbers, that may each be used once. */
export class Claims {
  private readonly taken = new Map<Tape, Set<number>>();

  /** Takes the thing, and tells whether it was still free. */
  take(tape: Tape, key: number): boolean {
    const keys = this.taken.get(tape) ?? new Set<number>();
    this.taken.set(tape, keys);
    if (keys.has(key)) return false;
    keys.add(key);
    return true;
  }
}
