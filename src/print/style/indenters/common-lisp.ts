import type { AtomTest } from "../indenter.js";
import { EmacsIndenter } from "./emacs.js";

/** A statement of `tagbody` stands this far in, and a tag one column. */
const STATEMENT_OFFSET = 3;

function isLambdaKeyword(text = ""): boolean {
  return text.startsWith("&") && text.toLowerCase() !== "&allow-other-keys";
}

/** The rules of Emacs's Lisp mode, which also asks where a list stands in the one around it. */
export class CommonLispIndenter extends EmacsIndenter {
  /** The index of the list of parameters, once it has been seen. */
  private parametersAt: number | undefined;
  /** The column of the last word such as `&key`. */
  private lambdaKeyword: number | undefined;

  override add(text: string, isList: boolean, column: number, startsLine: boolean): void {
    if (isLambdaKeyword(text)) this.lambdaKeyword = column;
    if (text === "(" && this.count >= this.earliestParameters()) this.parametersAt ??= this.count;
    super.add(text, isList, column, startsLine);
  }

  override farAtoms(): AtomTest | undefined {
    return this.isParameters() ? isLambdaKeyword : undefined;
  }

  protected override place(atom?: string): number {
    const { column, isPrefix } = this.opening;
    const head = this.head ?? "";
    if (isPrefix) return column;
    if (this.isParameters()) {
      const keyword = isLambdaKeyword(atom) ? undefined : this.lambdaKeyword;
      return keyword === undefined ? this.first : keyword + this.style.step;
    }
    if (head === "tagbody") return column + (atom === undefined ? STATEMENT_OFFSET : 1);
    if (this.earliestParameters() < Infinity && this.headStyle() === "defun") {
      if (this.parametersAt === undefined) return this.stepsIn(2);
      if (this.parametersAt === this.count - 1) return this.stepsIn(1);
    }
    return super.place();
  }

  /** Quoted lists, clauses and lists of variables are no calls, even if they start with a name. */
  protected override opensCall(): boolean {
    const { opener, parent } = this.opening;
    if (opener !== "(" || parent?.opening.opener === "'") return false;
    const [from, to] = this.style.table.plainArguments?.get(parent?.head ?? "") ?? [0, -1];
    const index = (parent?.count ?? 0) - 1;
    return index < from || index > to;
  }

  /** The form that `handler-case` guards comes before its handlers. */
  protected override isLocalFunction(): boolean {
    const { parent } = this.opening;
    const isGuarded = parent?.count === 2 && this.style.table.holdMethods?.has(parent.head ?? "");
    return !isGuarded && super.isLocalFunction();
  }

  /** The least index at which this list can have its parameters. */
  private earliestParameters(): number {
    if (this.count === 0) return Infinity;
    return this.isLocalFunction()
      ? 1
      : (this.style.table.parameters?.get(this.head ?? "") ?? Infinity);
  }

  private isParameters(): boolean {
    const { parent } = this.opening;
    return parent instanceof CommonLispIndenter && parent.parametersAt === parent.count - 1;
  }
}
