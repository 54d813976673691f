import type { Tape, TapeRecord } from "../syntax/tape/tape.js";

/** A map whose keys are parsed nodes, of any tapes. */
export class RecordMap<T> {
  private readonly tapes = new Map<Tape, Map<number, T>>();

  get({ tape, index }: TapeRecord): T | undefined {
    return this.tapes.get(tape)?.get(index);
  }

  /** Stores the value, and returns it. */
  set({ tape, index }: TapeRecord, value: T): T {
    const values = this.tapes.get(tape) ?? new Map<number, T>();
    this.tapes.set(tape, values.set(index, value));
    return value;
  }
}

/** Parsed nodes that may each be used once. */
export class Claims {
  private readonly taken = new RecordMap<true>();

  /** Takes the node, and tells whether it was still free. */
  take(record: TapeRecord): boolean {
    if (this.taken.get(record)) return false;
    this.taken.set(record, true);
    return true;
  }
}
