// The one account of how a list's children group into what a programmer takes for one thing.
import type { UnitTable } from "../syntax/unit-table.js";
import { isFileRoot } from "../tree/nodes/origin.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { SList } from "../tree/nodes/slist.js";
import { isPrefixed } from "./prefixes.js";

/** What holds the children of a unit together. */
type UnitKind =
  | "single"
  /** A key and its value, as in a map or a `let` vector. */
  | "entry"
  /** A prefix and its forms. */
  | "prefixed"
  /** A dot and what follows it. */
  | "tail"
  /** A keyword and its value in a call, or a pair in braces that need not be a map. */
  | "option"
  /** A flat instruction and its immediates. */
  | "instruction";

/** The children of a list from `start` up to `end`. */
export interface Unit {
  readonly kind: UnitKind;
  readonly start: number;
  readonly end: number;
}

/** What grouping needs to know of a list. The printers have lists that are no nodes. */
export interface Siblings {
  readonly opener: string;
  readonly isPrefixed: boolean;
  readonly size: number;
  /** A child's text, if it is a bare atom. */
  wordAt(index: number): string | undefined;
  /** A child's opener, if it is a list. */
  openerAt(index: number): string | undefined;
}

/** Where a list stands: the head of the list around it, and its index there. */
export interface Parent {
  readonly head: string | undefined;
  readonly index: number;
  /** Whether the word before the list says that it holds entries. */
  readonly holdsPairs?: boolean;
}

/** In a longer run of keywords, none is the value of another. */
const LONGEST_KEYWORD_RUN = 8;
const MOST_IMMEDIATES = 256;
const NO_UNITS: UnitTable = {};

/** The units of a list. Nothing is grouped until it is asked about. */
export function unitsOf(list: SList, parent: Parent | undefined, table: UnitTable): Units {
  const siblings: Siblings = {
    opener: list.opener(),
    isPrefixed: isPrefixed(list),
    size: list.size(),
    wordAt: (index) => wordOf(list.get(index)),
    openerAt: (index) => {
      const child = list.get(index);
      return child.isList() ? child.opener() : undefined;
    },
  };
  // A file's forms are no call.
  return new Units(siblings, parent, isFileRoot(list) ? NO_UNITS : table);
}

/** The text of a bare atom. */
export function wordOf(node: Sexpr | undefined): string | undefined {
  return node?.isAtom() && node.kind() === "bare" ? node.content() : undefined;
}

/** A head as a table lists it. */
export function plainName(head: string | undefined, table: UnitTable): string {
  return head === undefined ? "" : (table.plainName?.(head) ?? head);
}

/** Whether a call gets its first argument from the form around it. The tests of `cond->` do not. */
export function isThreaded(parent: Parent | undefined, table: UnitTable): boolean {
  const outer = plainName(parent?.head, table);
  if (parent === undefined || parent.index < 2 || !table.threads?.has(outer)) return false;
  const firstTest = table.pairsFrom?.get(outer);
  return firstTest === undefined || (parent.index - firstTest) % 2 === 1;
}

/** Answers for one list. Only entries need a scan, which goes no further than was asked. */
export class Units {
  /** The index of the first entry, if the list holds any. */
  readonly firstEntry: number | undefined;
  private readonly head: string;
  /** For each child from `firstEntry` on, as far as is known: where its unit starts. */
  private readonly starts: number[] = [];

  constructor(
    private readonly list: Siblings,
    parent: Parent | undefined,
    private readonly table: UnitTable,
  ) {
    this.head = this.isCall() && list.size > 0 ? plainName(list.wordAt(0), table) : "";
    this.firstEntry = list.isPrefixed ? undefined : this.findFirstEntry(parent);
  }

  /** Whether the list holds entries that must stay whole. */
  get hasFirmEntries(): boolean {
    return this.firstEntry !== undefined && !this.table.areEntriesLoose;
  }

  /** Whether the last child is a key that needs a value, and has none. */
  get lacksValue(): boolean {
    const last = this.list.size - 1;
    if (last < (this.firstEntry ?? Infinity) || this.table.hasDefault?.has(this.head)) return false;
    return this.at(last).kind === "single" && !this.isSplice(last);
  }

  /** The unit that holds a child. */
  at(index: number): Unit {
    let [start, end] = [index, index + 1];
    while (this.bondAt(start) !== undefined) start--;
    while (this.bondAt(end) !== undefined) end++;
    return { kind: this.bondAt(start + 1) ?? "single", start, end };
  }

  /** All units, in order. */
  *[Symbol.iterator](): Generator<Unit, void> {
    for (let index = 0; index < this.list.size;) {
      const unit = this.at(index);
      yield unit;
      index = unit.end;
    }
  }

  /** What ties a child to the one before it, unless it starts a unit. */
  bondAt(index: number): UnitKind | undefined {
    const { list, table, firstEntry } = this;
    if (index <= 0 || index >= list.size) return undefined;
    if (list.isPrefixed) return "prefixed";
    if (table.dots !== undefined && this.isTail(index)) return "tail";
    if (firstEntry !== undefined) {
      if (index <= firstEntry || this.entryStart(index, firstEntry) === index) return undefined;
      return table.areEntriesLoose ? "option" : "entry";
    }
    if (table.instructions !== undefined) {
      return this.isImmediate(index) ? "instruction" : undefined;
    }
    return this.takesValue(index - 1) ? "option" : undefined;
  }

  /** Whether a child is the word that starts a flat instruction. */
  isInstruction(index: number): boolean {
    const { instructions } = this.table;
    if (index === 0 || !instructions?.holders.has(this.head)) return false;
    return instructions.word.test(this.list.wordAt(index) ?? "");
  }

  private isCall(): boolean {
    return this.list.opener === "(" || this.list.opener === this.table.functionLiteral;
  }

  private findFirstEntry(parent: Parent | undefined): number | undefined {
    const { list, table } = this;
    if (table.maps?.test(list.opener) || parent?.holdsPairs) return 0;
    if (table.records?.test(list.opener)) return 1;
    const outer = plainName(parent?.head, table);
    if (list.opener === "[" && parent?.index === 1 && table.bindsInPairs?.has(outer)) return 0;
    const first = table.pairsFrom?.get(this.head);
    if (first === undefined) return undefined;
    return isThreaded(parent, table) ? Math.max(1, first - 1) : first;
  }

  private entryStart(index: number, firstEntry: number): number {
    const { starts, list, table } = this;
    while (firstEntry + starts.length <= index) {
      const key = firstEntry + starts.length;
      starts.push(key);
      if (this.isSplice(key) || key + 1 === list.size || this.isSplice(key + 1)) continue;
      starts.push(key);
      const mayHaveArrow = table.arrow !== undefined && table.hasDefault?.has(this.head);
      if (mayHaveArrow && list.wordAt(key + 1) === table.arrow) starts.push(key);
    }
    return starts[index - firstEntry];
  }

  private isSplice(index: number): boolean {
    const { list, table } = this;
    if (table.splice === undefined || table.conditionals?.test(list.opener)) return false;
    return list.openerAt(index) === table.splice;
  }

  /** After the second dot of `(a . < . b)` stands an ordinary element. */
  private isTail(index: number): boolean {
    const { list, table } = this;
    const isDot = (at: number): boolean => at >= 0 && list.wordAt(at) === ".";
    if (table.dots === "pair") return isDot(index - 1);
    return isDot(index) ? isDot(index - 2) : isDot(index - 1) && !isDot(index - 3);
  }

  private isImmediate(index: number): boolean {
    const { list, table } = this;
    if (!table.instructions?.holders.has(this.head)) return false;
    const reach = Math.max(0, index - MOST_IMMEDIATES);
    for (let at = index; at > reach && list.openerAt(at) === undefined; at--) {
      if (this.isInstruction(at)) return at < index;
    }
    return false;
  }

  private isKeyword(index: number): boolean {
    const word = index >= 0 && index < this.list.size ? this.list.wordAt(index) : undefined;
    return word !== undefined && this.table.keywords?.test(word) === true;
  }

  /** Whether a child that is not the last is a keyword, and the next its value. */
  private takesValue(index: number): boolean {
    const { list, table } = this;
    // The branches of an `if` are no key and value, even where they look so.
    if (table.keywords === undefined || !this.isKeyword(index) || this.head === "if") return false;
    if (index === 0) {
      if (table.keywordsAreHeads && this.isCall()) return false;
      if (list.size > 2 && !this.isKeyword(2)) return false;
    }
    let [first, end] = [index, index + 1];
    while (this.isKeyword(end) && end - first <= LONGEST_KEYWORD_RUN) end++;
    if (end === index + 1) return true;
    while (this.isKeyword(first - 1) && end - first <= LONGEST_KEYWORD_RUN) first--;
    if (end - first > LONGEST_KEYWORD_RUN) return false;
    // A keyword is a value only among pairs: `:test :eq :key f`, but not `(:export :a :b)`.
    if (end < list.size) return (end - index) % 2 === 1;
    return this.isKeyword(first - 2) && (end - first) % 2 === 0 && (index - first) % 2 === 0;
  }
}
