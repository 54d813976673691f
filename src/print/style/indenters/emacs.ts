import { ListIndenter } from "../indenter.js";

/** Only so many special arguments get two steps. The rest follow the plain rule. */
const MOST_SET_OFF = 2;
/** The prefixes behind which Emacs still sees a name, as in `(,f x)`. */
const PREFIX = /^(?:,@?|#?'|#\$@?)$/;

/** The rules of Emacs's Lisp modes. */
export class EmacsIndenter extends ListIndenter {
  private startsWithPrefix = false;
  private isNamed = false;
  /** Whether the first line shows that the list is no call, as `( a b` and `(a ...` do. */
  private looksLikeData = false;

  override add(text: string, isList: boolean, column: number, startsLine: boolean): void {
    const { ellipsis, mayBeNamed } = this.style.table;
    if (this.count === 0) {
      this.startsWithPrefix = isList && PREFIX.test(text);
      this.looksLikeData = !startsLine && column > this.first;
    }
    if (this.count === 1 && text === ellipsis) this.looksLikeData = true;
    if (this.count === 1 && !isList) {
      this.isNamed = mayBeNamed?.has(this.head ?? "") ?? false;
    }
    super.add(text, isList, column, startsLine);
  }

  protected place(): number {
    if (this.opening.isPrefix) return this.opening.column;
    const { heads, argumentOffsets, hasFixedBody } = this.style.table;
    const head = this.head ?? "";
    const style = this.headStyle();
    // The offsets refine the dialect's own style of a head, and no other.
    const offsets = style === heads?.get(head) ? argumentOffsets?.get(head) : undefined;
    const offset = offsets?.at(this.count - 1);
    if (offset === "aligned") return this.plain();
    if (offset !== undefined) return this.opening.column + offset;
    if (style === undefined) return this.plain();
    if (style === "defun") return this.above ?? this.stepsIn(1);

    const special = style + Number(this.isNamed);
    if (this.count <= special) return this.count <= MOST_SET_OFF ? this.stepsIn(2) : this.plain();
    if (hasFixedBody && special > 0) return this.stepsIn(1);
    if (this.count > special + 1) return this.plain();
    return special === 0 ? this.stepsIn(1) : Math.min(this.stepsIn(1), this.plain());
  }

  /** The column by the rule for a head with no style. */
  protected plain(): number {
    const hasHead = this.head !== undefined || this.startsWithPrefix;
    const isCall = hasHead && !this.looksLikeData;
    return this.above ?? (isCall ? this.argument : undefined) ?? this.first;
  }
}
