import { ListIndenter } from "../indenter.js";

/** Far deeper than any real file, so that only pathological depth differs from KiCad. */
const MOST_STEPS = 40;

/** A line stands one step in for each list around it, wherever those lists started. */
export class KicadIndenter extends ListIndenter {
  private readonly depth: number =
    this.opening.parent instanceof KicadIndenter ? this.opening.parent.depth + 1 : 1;

  override closerColumn(): number {
    return Math.min(this.columnAt(this.depth - 1), this.opening.cap);
  }

  protected place(): number {
    return this.columnAt(this.depth);
  }

  private columnAt(depth: number): number {
    return Math.min(depth, MOST_STEPS) * this.style.step;
  }
}
