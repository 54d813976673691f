import { ListIndenter } from "../indenter.js";
import { words } from "../../../dialects/style-table.js";

/** The instructions that open a level when they are written flat, with no parentheses. */
export const OPENS_BLOCK = words("block loop if try try_table");
const CLOSES_BLOCK = words("end delegate");
const DIVIDES_BLOCK = words("else catch catch_all");

/** Every element stands one step in, and one more for each flat block around it. */
export class WatIndenter extends ListIndenter {
  private blocks = 0;

  override add(text: string, isList: boolean, column: number, startsLine: boolean): void {
    if (this.count > 0 && OPENS_BLOCK.has(text)) this.blocks++;
    if (this.blocks > 0 && CLOSES_BLOCK.has(text)) this.blocks--;
    super.add(text, isList, column, startsLine);
  }

  protected place(atom = ""): number {
    const standsOut = this.blocks > 0 && (CLOSES_BLOCK.has(atom) || DIVIDES_BLOCK.has(atom));
    return this.stepsIn(1 + this.blocks - Number(standsOut));
  }
}
