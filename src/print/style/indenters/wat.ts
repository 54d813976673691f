import { CLOSES_BLOCK, DIVIDES_BLOCK, OPENS_BLOCK } from "../../../dialects/wat/style.js";
import { type AtomTest, ListIndenter } from "../indenter.js";

/** Every element stands one step in, and one more for each flat block around it. */
export class WatIndenter extends ListIndenter {
  private blocks = 0;

  override add(text: string, isList: boolean, column: number, startsLine: boolean): void {
    if (this.count > 0 && OPENS_BLOCK.has(text)) this.blocks++;
    if (this.blocks > 0 && CLOSES_BLOCK.has(text)) this.blocks--;
    super.add(text, isList, column, startsLine);
  }

  override farAtoms(): AtomTest {
    return (atom) => OPENS_BLOCK.has(atom) || CLOSES_BLOCK.has(atom);
  }

  protected place(atom = ""): number {
    const standsOut = this.blocks > 0 && (CLOSES_BLOCK.has(atom) || DIVIDES_BLOCK.has(atom));
    return this.stepsIn(1 + this.blocks - Number(standsOut));
  }
}
