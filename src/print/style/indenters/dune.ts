import { ListIndenter } from "../indenter.js";

/** Every line stands one column in from its list's opener. */
export class DuneIndenter extends ListIndenter {
  protected place(): number {
    return this.opening.column + 1;
  }
}
