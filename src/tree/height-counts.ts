/** A persistent binary trie over the bits of a height. A branch with no heights is absent. */
type Branch = number | readonly [low: Branch | undefined, high: Branch | undefined];

function adjust(
  branch: Branch | undefined,
  span: number,
  height: number,
  change: number,
): Branch | undefined {
  if (typeof branch === "number" || span === 1) {
    const count = (typeof branch === "number" ? branch : 0) + change;
    return count === 0 ? undefined : count;
  }
  const half = span / 2;
  let [low, high] = branch ?? [];
  if (height < half) low = adjust(low, half, height, change);
  else high = adjust(high, half, height - half, change);
  return low === undefined && high === undefined ? undefined : [low, high];
}

/** How many children have each height, so that the tallest is known after any one is removed. */
export class HeightCounts {
  private constructor(
    private readonly root: Branch | undefined,
    /** A power of two above every height. */
    private readonly span: number,
  ) {}

  static of(heights: Iterable<number>): HeightCounts {
    const tally = new Map<number, number>();
    for (const height of heights) tally.set(height, (tally.get(height) ?? 0) + 1);
    let counts = new HeightCounts(undefined, 1);
    for (const [height, count] of tally) counts = counts.changed(height, count);
    return counts;
  }

  /** These counts, with that of `height` raised by `change`. */
  changed(height: number, change: number): HeightCounts {
    let { root, span } = this;
    for (; span <= height; span *= 2) {
      if (root !== undefined) root = [root, undefined];
    }
    return new HeightCounts(adjust(root, span, height, change), span);
  }

  /** The greatest height that is counted, or 0. */
  tallest(): number {
    let height = 0;
    let branch = this.root;
    for (let half = this.span / 2; typeof branch === "object"; half /= 2) {
      const [low, high] = branch;
      if (high !== undefined) height += half;
      branch = high ?? low;
    }
    return height;
  }
}
