import { ListIndenter } from "../indenter.js";

/** Arguments stand one step in, special ones two, and data under its first element. */
export class GenericIndenter extends ListIndenter {
  protected place(): number {
    const { column, opener } = this.opening;
    if (this.head === undefined) return column + opener.length;
    const style = this.headStyle();
    return this.stepsIn(typeof style === "number" && this.count <= style ? 2 : 1);
  }
}
