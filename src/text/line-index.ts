/** A line, counted from 0, and the index at which it starts. */
interface Line {
  readonly number: number;
  readonly start: number;
}

const BLOCK = 256;

/**
 * Finds the line of any index. It notes one line for each block of the text, and only as far as it
 * has been asked, so a text of nothing but line ends costs no more than any other.
 */
export class LineIndex {
  private readonly numbers = [0];
  private readonly starts = [0];

  constructor(private readonly text: string) {}

  lineAt(index: number): Line {
    const block = Math.floor(index / BLOCK);
    for (let known = this.starts.length - 1; known < block; known++) {
      const { number, start } = this.countFrom(known, (known + 1) * BLOCK);
      this.numbers.push(number);
      this.starts.push(start);
    }
    return this.countFrom(block, index);
  }

  private countFrom(block: number, end: number): Line {
    const from = block * BLOCK;
    const part = this.text.slice(from, end);
    let number = this.numbers[block];
    let start = this.starts[block];
    for (let at = part.indexOf("\n"); at >= 0; at = part.indexOf("\n", at + 1)) {
      number++;
      start = from + at + 1;
    }
    for (let at = part.indexOf("\r"); at >= 0; at = part.indexOf("\r", at + 1)) {
      if (this.text[from + at + 1] === "\n") continue;
      number++;
      start = Math.max(start, from + at + 1);
    }
    return { number, start };
  }
}
