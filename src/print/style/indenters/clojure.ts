import { ListIndenter } from "../indenter.js";

/** What may wrap a head, as in `(^:m f x)`, `(#'f x)` and `(#?(:clj f) x)`. */
const HEAD_WRAPPER = /^(?:#?[\^']|~@?|@|#\?\()$/;

/** The rules of cljfmt, in which no line follows the line above. */
export class ClojureIndenter extends ListIndenter {
  private readonly startsLine: boolean[] = [];
  /** What follows metadata stands where it would without. Asking at once saves a recursion. */
  private readonly annotatedColumn = this.style.isMetadata(this.opening.opener)
    ? this.opening.parent?.columnFor(undefined, true)
    : undefined;

  override add(text: string, isList: boolean, column: number, startsLine: boolean): void {
    if (this.count === 0 || this.head !== undefined) this.startsLine.push(startsLine);
    super.add(text, isList, column, startsLine);
    if (this.count === 1 && isList && this.opensCall() && HEAD_WRAPPER.test(text)) this.head = text;
  }

  /** The body of `#(when …)` counts from the parenthesis. */
  protected override stepsIn(steps: number): number {
    return super.stepsIn(steps) + this.opening.opener.length - 1;
  }

  protected place(): number {
    if (this.opening.isPrefix) return this.annotatedColumn ?? this.opening.column;
    const style = this.headStyle();
    const isInBlock =
      typeof style === "number" && this.count > style && (this.startsLine.at(style + 1) ?? true);
    if (style === "defun" || isInBlock) return this.stepsIn(1);
    return (this.head === undefined ? undefined : this.argument) ?? this.first;
  }
}
