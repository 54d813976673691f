import type { ParseError } from "../../text/errors.js";
import { locate } from "../../text/location.js";
import { asciiCodes } from "../ascii-codes.js";
import { leftOpen, unexpectedCloser, type Unfinished } from "../bracket-errors.js";
import { ROOT_ID, ROOT_RULE } from "../dialect.js";
import { type TokenRule, Token } from "../rules.js";
import type { Scanner } from "../scanner.js";
import { countChild, NO_LIST, writeClosedList, writeOpenList } from "./list-records.js";
import { addPlainRecords, type Progress } from "./plain-records.js";
import { Shortcuts } from "./shortcuts.js";
import { Cell, RecordSize, Shape, Tag, Tape, type TapeRecord } from "./tape.js";

/** A tape that is less full is cut to size. */
const LEAST_SHARE_USED = 2 / 3;

/** Why `advance` stopped. */
export const enum Step {
  /** A form is complete, and `take` gives it. */
  Form,
  /** A list was entered, not built. */
  Entered,
  /** The list that was entered last has closed. */
  Left,
  More,
  End,
}

/** Writes a scanner's tokens to a tape, and checks that brackets balance. */
export class TapeBuilder implements Progress {
  cells: Int32Array;
  used = 0;
  /** The innermost unfinished list. */
  open = NO_LIST;
  depth = 0;
  leaves = 0;

  /** Where the form being built begins. The cells before it belong to forms already taken. */
  private formStart = 0;
  private readonly shortcuts: Shortcuts;
  /** The scanner's window, as bytes. */
  private codes: Uint8Array;
  /** The lists whose elements are read one by one. Their text may be gone when they close. */
  private readonly entered: Unfinished[] = [];
  private tape: Tape | undefined;

  constructor(
    private readonly scanner: Scanner,
    readonly maxDepth: number,
    private readonly capacity: number,
  ) {
    this.cells = new Int32Array(capacity);
    this.shortcuts = Shortcuts.of(scanner.dialect);
    this.codes = asciiCodes(scanner.window, undefined);
  }

  /** Whether a form or a token has begun, after `advance` gave `Step.More`. */
  get isInsideForm(): boolean {
    return this.open !== NO_LIST || this.scanner.isInsideToken;
  }

  /** The offset of the form that is complete or being built. */
  get formOffset(): number {
    return this.cells[this.formStart + Cell.Start];
  }

  /** The offset of the form being built, or else of the token being scanned. */
  get pendingStart(): number {
    return this.open === NO_LIST ? this.scanner.start : this.formOffset;
  }

  /** Makes all the forms that follow the children of one list, which ends with the input. */
  openRoot(): void {
    this.depth--;
    this.openList(Shape.List, ROOT_ID, 0);
  }

  /** Reads until a form is complete. With `enter`, a list's opener is a step of its own. */
  advance(enter: boolean): Step {
    const { scanner } = this;
    for (;;) {
      if (this.open !== NO_LIST && !scanner.running && this.isInBrackets()) {
        const { position, base } = scanner;
        scanner.position = addPlainRecords(this, this.shortcuts, this.codes, position, base);
      }
      switch (scanner.next()) {
        case Token.Atom:
          this.addAtom(this.atomShape());
          if (this.attach(1)) return Step.Form;
          break;
        case Token.Open:
          if (enter && this.open === NO_LIST) return this.enterList();
          this.openList(Shape.List, scanner.ruleId, scanner.start);
          break;
        case Token.Close:
          if (this.open === NO_LIST) return this.leaveList();
          if (this.openRule().closer !== scanner.rule.marker) throw this.unexpectedCloser();
          if (this.attach(this.closeList(scanner.end))) return Step.Form;
          break;
        case Token.Prefix:
        case Token.Discard:
          this.openPrefixed();
          break;
        case Token.More:
          return Step.More;
        case Token.End:
          return this.finish();
        default:
          break;
      }
    }
  }

  /** Hands over the form that is complete. Small forms from one chunk share their tape. */
  take(): TapeRecord {
    const { source, dialect } = this.scanner;
    if (this.cells.length > this.capacity) return this.takeLarge();
    if (this.tape?.source !== source || this.tape.cells !== this.cells) {
      this.tape = new Tape(source, dialect, this.cells);
    }
    const index = this.formStart;
    this.formStart = this.used;
    this.leaves = 0;
    return { tape: this.tape, index };
  }

  /** Hands over the root, which is copied only if much of the tape is spare. */
  takeRoot(skipped?: Tape["skipped"]): Tape {
    const { source, dialect } = this.scanner;
    const { cells, used } = this;
    const kept =
      used < LEAST_SHARE_USED * cells.length ? cells.slice(0, used) : cells.subarray(0, used);
    return new Tape(source, dialect, kept, skipped);
  }

  /** Gives the scanner its next chunk. */
  feed(chunk: string): void {
    this.release();
    this.scanner.feed(chunk);
    this.codes = asciiCodes(this.scanner.window, this.codes);
  }

  /** Cells that have doubled for one form may be half spare, so it gets a copy of its own size. */
  private takeLarge(): TapeRecord {
    const { source, dialect } = this.scanner;
    const tape = new Tape(source, dialect, this.cells.slice(this.formStart, this.used));
    this.formStart = this.used;
    this.leaves = 0;
    this.moveToNewCells();
    return { tape, index: 0 };
  }

  /** Lets the scanner forget the text before the pending form. */
  private release(): void {
    const count = this.scanner.release(this.pendingStart);
    if (count === 0) return;
    const pending = new Tape(this.scanner.source, this.scanner.dialect, this.cells);
    for (let index = this.formStart; index < this.used; index = pending.following(index)) {
      this.cells[index + Cell.Start] -= count;
      this.cells[index + Cell.End] -= count;
    }
  }

  private isInBrackets(): boolean {
    return (this.cells[this.open] & Tag.ShapeMask) === Shape.List;
  }

  private openRule(): TokenRule {
    return this.scanner.dialect.rules[this.cells[this.open] >> Tag.ShapeBits];
  }

  private atomShape(): Shape {
    const { scanner } = this;
    const { plainKind, read } = scanner.rule;
    if (scanner.plain && plainKind !== undefined) {
      return plainKind === "bare" ? Shape.PlainBare : Shape.PlainString;
    }
    // The value is dropped: reading it now is what finds a bad escape during the parse.
    read(scanner.text(), scanner.fail);
    return Shape.Spelled;
  }

  private allocate(count: number): number {
    if (this.used + count > this.cells.length) this.moveToNewCells();
    this.used += count;
    return this.used - count;
  }

  private moveToNewCells(): void {
    const pending = this.cells.subarray(this.formStart, this.used);
    this.cells = new Int32Array(Math.max(this.capacity, 2 * pending.length + RecordSize.List));
    this.cells.set(pending);
    if (this.open !== NO_LIST) this.open -= this.formStart;
    this.used = pending.length;
    this.formStart = 0;
  }

  private addAtom(shape: Shape): void {
    const index = this.allocate(RecordSize.Atom);
    const { cells, scanner } = this;
    cells[index] = shape | (scanner.ruleId << Tag.ShapeBits);
    cells[index + Cell.Start] = scanner.start;
    cells[index + Cell.End] = scanner.end;
    this.leaves++;
  }

  private descend(): void {
    if (++this.depth <= this.maxDepth) return;
    const reason = `lists nest deeper than maxDepth, which is ${this.maxDepth}`;
    throw this.scanner.error("too-deep", reason);
  }

  private openList(shape: Shape, ruleId: number, start: number): void {
    this.descend();
    const index = this.allocate(RecordSize.List);
    const { cells } = this;
    writeOpenList(cells, index, shape | (ruleId << Tag.ShapeBits), this.open, this.leaves);
    cells[index + Cell.Start] = start;
    cells[index + Cell.End] = this.scanner.end;
    this.open = index;
  }

  private openPrefixed(): void {
    this.openList(Shape.Prefixed, this.scanner.ruleId, this.scanner.start);
    this.addAtom(this.atomShape());
    this.attach(1);
  }

  /** Finishes the innermost list, and returns its height. */
  private closeList(end: number): number {
    const { cells, open } = this;
    const toParent = cells[open + Cell.Extent];
    this.open = toParent === 0 ? NO_LIST : open - toParent;
    this.depth--;
    return writeClosedList(cells, open, end, this.used, this.leaves);
  }

  /**
   * Counts a finished node as a child of the innermost list, and closes each prefixed list that
   * this fills. Returns whether a whole form is complete.
   */
  private attach(childHeight: number): boolean {
    const { cells } = this;
    for (let height = childHeight; this.open !== NO_LIST;) {
      const { open } = this;
      countChild(cells, open, height);
      if (this.isInBrackets()) return false;

      const { arity, token } = this.openRule();
      if (cells[open + Cell.Length] <= arity) return false;
      height = this.closeList(this.scanner.end);
      if (token === Token.Discard) {
        this.leaves -= cells[open + Cell.Leaves];
        this.used = open;
        return false;
      }
    }
    return true;
  }

  private enterList(): Step {
    this.descend();
    const { source, start, end, rule } = this.scanner;
    this.entered.push({ rule, location: locate({ source, start, end }) });
    return Step.Entered;
  }

  private leaveList(): Step {
    if (this.entered.at(-1)?.rule.closer !== this.scanner.rule.marker) {
      throw this.unexpectedCloser();
    }
    this.entered.pop();
    this.depth--;
    return Step.Left;
  }

  private innermost(): Unfinished | undefined {
    if (this.open === NO_LIST) return this.entered.at(-1);
    const start = this.cells[this.open + Cell.Start];
    const end = this.cells[this.open + Cell.End];
    const rule = this.openRule();
    if (rule === ROOT_RULE) return undefined;
    return { rule, location: locate({ source: this.scanner.source, start, end }) };
  }

  private unexpectedCloser(): ParseError {
    const { source, start, end, rule } = this.scanner;
    return unexpectedCloser(rule.marker, locate({ source, start, end }), this.innermost());
  }

  private finish(): Step {
    const list = this.innermost();
    if (list !== undefined) throw leftOpen(list);
    if (this.open !== NO_LIST) this.closeList(this.scanner.start);
    return Step.End;
  }
}
