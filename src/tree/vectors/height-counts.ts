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

function sum(left: Branch | undefined, right: Branch | undefined): Branch | undefined {
  if (left === undefined || right === undefined) return left ?? right;
  if (typeof left === "number" || typeof right === "number") return Number(left) + Number(right);
  return [sum(left[0], right[0]), sum(left[1], right[1])];
}

/** How many children have each height, so that the tallest is known after any one is removed. */
export class HeightCounts {
  /** The greatest height that is counted, or 0. */
  readonly tallest: number = 0;

  private constructor(
    private readonly root: Branch | undefined,
    /** A power of two above every height. */
    private readonly span: number,
  ) {
    for (let branch = root, half = span / 2; typeof branch === "object"; half /= 2) {
      if (branch[1] !== undefined) this.tallest += half;
      branch = branch[1] ?? branch[0];
    }
  }

  static of(children: readonly { treeHeight(): number }[]): HeightCounts {
    const tally = new Map<number, number>();
    for (const child of children) {
      const height = child.treeHeight();
      tally.set(height, (tally.get(height) ?? 0) + 1);
    }
    let counts = new HeightCounts(undefined, 1);
    for (const [height, count] of tally) counts = counts.changed(height, count);
    return counts;
  }

  /** These counts with one child less of the height `gone`, and one more of the height `come`. */
  exchanged(gone: number | undefined, come: number | undefined): HeightCounts {
    if (gone === come) return this;
    const counts = gone === undefined ? this : this.changed(gone, -1);
    return come === undefined ? counts : counts.changed(come, 1);
  }

  /** The counts of two lists together. */
  plus(other: HeightCounts): HeightCounts {
    const span = Math.max(this.span, other.span);
    return new HeightCounts(sum(this.rootFor(span), other.rootFor(span)), span);
  }

  private changed(height: number, change: number): HeightCounts {
    let { span } = this;
    while (span <= height) span *= 2;
    return new HeightCounts(adjust(this.rootFor(span), span, height, change), span);
  }

  private rootFor(span: number): Branch | undefined {
    let { root } = this;
    for (let own = this.span; own < span && root !== undefined; own *= 2) root = [root, undefined];
    return root;
  }
}
