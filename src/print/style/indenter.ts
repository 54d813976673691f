// What a style tells those who write lines, and what its rules have in common.
import type { StyleTable } from "../../dialects/style-table.js";
import type { HeadStyle } from "../../syntax/head-styles.js";

/** Says where the lines of one list start, from the elements that it has been shown so far. */
export interface Indenter {
  /**
   * The column of the next element, if it starts a line. Asking changes nothing.
   * @param text - An atom's spelling or a list's opener, or `undefined` for a comment.
   */
  columnFor(text: string | undefined, isList: boolean): number;
  /** Takes note of each element, in order. */
  add(text: string, isList: boolean, column: number, startsLine: boolean): void;
  /** The column of the closer, if it starts a line. */
  closerColumn(afterComment: boolean): number;
  /** Tells the atoms that change the answers even far from the head and the last line, if any do. */
  farAtoms(): AtomTest | undefined;
}

/** A test of an atom's spelling. */
export type AtomTest = (spelling: string) => boolean;

/** The style of a head that is no plain call. */
export type BodyStyle = Exclude<HeadStyle, "call">;

/** What an indenter needs of its style. */
export interface Measures {
  readonly table: StyleTable;
  /** The columns by which a body is indented. */
  readonly step: number;
  headStyle(head: string | undefined): BodyStyle | undefined;
  plainName(head: string | undefined): string;
  isMetadata(prefix: string): boolean;
}

/** A list's opener, and where it stands. */
interface Opening {
  readonly opener: string;
  readonly isPrefix: boolean;
  readonly column: number;
  readonly parent: ListIndenter | undefined;
  /** No line starts further right, or the text of a deep tree would grow with depth squared. */
  readonly cap: number;
}

/** The atoms that make a list a call, unless its style says otherwise. */
export const NAMES = /^(?![+-]?\d|[":])./;

/** Whether an atom at the start of a list makes it a call: no number, string or keyword does. */
export function isName(spelling: string, { names = NAMES }: StyleTable): boolean {
  return names.test(spelling);
}

/** Remembers what the rules ask about a list. Each family of rules adds `place`. */
export abstract class ListIndenter implements Indenter {
  /** How many elements have been added. */
  count = 0;
  /** The first element as the dialect's table lists it, if the list is a call. */
  head: string | undefined;
  /** The same, as it is written. */
  private spelledHead: string | undefined;
  /** The column of the first element, or where it would follow the opener. */
  protected first: number;
  /** The column of the second element, if it is on the line of the first. */
  protected argument: number | undefined;
  /** The column of the last element that started a line, other than the first element. */
  protected above: number | undefined;

  constructor(
    protected readonly style: Measures,
    readonly opening: Opening,
  ) {
    this.first = opening.column + opening.opener.length;
  }

  columnFor(text: string | undefined, isList: boolean): number {
    return Math.min(this.place(isList ? undefined : text), this.opening.cap);
  }

  add(text: string, isList: boolean, column: number, startsLine: boolean): void {
    if (this.count === 0) {
      this.first = column;
      if (!isList && this.opensCall() && isName(text, this.style.table)) {
        this.spelledHead = text;
        this.head = this.style.plainName(text);
      }
    } else if (startsLine) {
      this.above = column;
    } else if (this.count === 1) {
      this.argument = column;
    }
    this.count++;
  }

  closerColumn(afterComment: boolean): number {
    const { column, cap } = this.opening;
    const isLikeElement = afterComment || this.style.table.indentsClosers;
    return isLikeElement ? this.columnFor(undefined, false) : Math.min(column, cap);
  }

  farAtoms(): AtomTest | undefined {
    return undefined;
  }

  /** The column of a line that starts with this atom, or else with a list or a comment. */
  protected abstract place(atom: string | undefined): number;

  /** Whether a name after this opener is a head. */
  protected opensCall(): boolean {
    const { opener } = this.opening;
    return this.style.table.callOpeners?.has(opener) ?? opener === "(";
  }

  /** The column that lies some steps in from the opener. */
  protected stepsIn(steps: number): number {
    return this.opening.column + steps * this.style.step;
  }

  /** The style of this list's head, or that which its place gives a method or a local function. */
  protected headStyle(): BodyStyle | undefined {
    if (this.head !== undefined && this.isLocalFunction()) return "defun";
    return this.style.headStyle(this.spelledHead);
  }

  /** Whether this list stands where a method or a local function does. */
  protected isLocalFunction(): boolean {
    const { holdMethods, bindFunctions } = this.style.table;
    const { parent } = this.opening;
    const outer = parent?.opening.parent;
    const isMethod = holdMethods?.has(parent?.head ?? "");
    const isFunction = outer?.count === 2 && bindFunctions?.has(outer.head ?? "");
    return Boolean(isMethod || isFunction);
  }
}
