const enum Field {
  /** The rule's id, and in the lowest bit whether the token has nothing to decode. */
  Kind,
  Start,
  End,
  Count,
}

/** Tokens in order, without comments. A big file has millions, so none of them is an object. */
export class TokenList {
  /** Lowering it drops the last tokens. */
  length = 0;
  private cells: Int32Array;

  constructor(capacity = 1024) {
    this.cells = new Int32Array((capacity + 1) * Field.Count);
  }

  push(ruleId: number, start: number, end: number, isPlain: boolean): void {
    const at = this.length++ * Field.Count;
    if (at === this.cells.length) {
      const cells = new Int32Array(2 * at);
      cells.set(this.cells);
      this.cells = cells;
    }
    this.cells[at + Field.Kind] = (ruleId << 1) | Number(isPlain);
    this.cells[at + Field.Start] = start;
    this.cells[at + Field.End] = end;
  }

  ruleId(index: number): number {
    return this.cells[index * Field.Count + Field.Kind] >> 1;
  }

  setRuleId(index: number, ruleId: number): void {
    this.cells[index * Field.Count + Field.Kind] = (ruleId << 1) | Number(this.isPlain(index));
  }

  isPlain(index: number): boolean {
    return (this.cells[index * Field.Count + Field.Kind] & 1) === 1;
  }

  start(index: number): number {
    return this.cells[index * Field.Count + Field.Start];
  }

  end(index: number): number {
    return this.cells[index * Field.Count + Field.End];
  }
}
