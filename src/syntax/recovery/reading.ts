// One way to read the brackets of a faulty text, and how well the text's indentation agrees with it.

/** A change to the brackets. */
export const enum Fix {
  /** The innermost list ends before the token, since the line that it starts is no part of it. */
  Insert,
  /** The token is a closer that would end a list too early for the line after it. */
  Early,
  /** The token is a closer that fits no list. */
  Stray,
  /** The token is a closer of the wrong kind, which stands for the innermost list's. */
  Replace,
  /** The innermost list ends before the token, which is the closer of an outer one. */
  Through,
}

/** A fix at a token's index, and the fixes that were made before it. */
export interface Repair {
  readonly fix: Fix;
  readonly token: number;
  readonly earlier: Repair | undefined;
}

/** A list that has opened. Readings share these, so none is ever changed. */
export interface Opened {
  /** The number of the closer that it waits for. */
  readonly kind: number;
  readonly column: number;
  /** The indentation of the line that it opens on. */
  readonly margin: number;
  readonly parent: Opened | undefined;
  readonly depth: number;
  /** The parent's `childIndent`, to go back to. */
  readonly siblingIndent: number;
  /** A hash of its kind and those of the lists around it. */
  readonly shape: number;
}

/** A list that has just closed, with what it takes to open it again. */
interface Closed {
  readonly list: Opened;
  readonly closer: number;
  readonly childIndent: number;
  readonly previous: Closed | undefined;
}

/** How strongly a line's indentation speaks against a reading. */
export const enum Doubt {
  None = 0,
  /** It is not in line with its siblings. */
  Uneven = 1,
  /** It is on the wrong side of an opener. */
  Misplaced = 4,
  /** It starts no further in than its list's own line. */
  Level = 6,
  /** It starts further out than that. */
  Outside = 10,
}

/** The doubt that a fix adds. One too many needs another to undo it, and only `Outside` outweighs two. */
export const DOUBT_OF_FIX = 4;

const NONE = -1;
const TOP: Opened = {
  kind: NONE,
  column: NONE,
  margin: NONE,
  parent: undefined,
  depth: 0,
  siblingIndent: NONE,
  shape: 0,
};

/** The state of one reading, after some of the tokens. */
export class Reading {
  /** The innermost open list. */
  list = TOP;
  /** The indentation of the last line that started directly in that list. */
  childIndent = NONE;
  /** The last child of that list, if it is a list and no token has followed it. */
  previous: Closed | undefined = undefined;
  doubt = 0;
  repairs: Repair | undefined = undefined;
  repairCount = 0;

  /** @param added - For each kind, the closers that were inserted, less those that were dropped. */
  constructor(readonly added: number[]) {}

  copy(): Reading {
    const copy = new Reading(this.added.slice());
    copy.list = this.list;
    copy.childIndent = this.childIndent;
    copy.previous = this.previous;
    copy.doubt = this.doubt;
    copy.repairs = this.repairs;
    copy.repairCount = this.repairCount;
    return copy;
  }

  open(kind: number, column: number, margin: number): void {
    const { list: parent, childIndent: siblingIndent } = this;
    const shape = (Math.imul(parent.shape, 31) + kind + 1) & 0x3fffffff;
    this.list = { kind, column, margin, parent, depth: parent.depth + 1, siblingIndent, shape };
    this.childIndent = NONE;
    this.previous = undefined;
  }

  close(closer: number): void {
    const { list, childIndent, previous } = this;
    this.previous = { list, closer, childIndent, previous };
    this.list = list.parent as Opened;
    this.childIndent = list.siblingIndent;
  }

  /** Ends the innermost list, which has no closer. */
  insert(fix: Fix, token: number): void {
    this.note(fix, token, this.list.kind, 1);
    this.close(token);
    this.previous = undefined;
  }

  /** Drops the closer of the list that has just closed. */
  reopen({ list, closer, childIndent, previous }: Closed): void {
    this.note(Fix.Early, closer, list.kind, -1);
    this.list = list;
    this.childIndent = childIndent;
    this.previous = previous;
  }

  note(fix: Fix, token: number, kind: number, added: number): void {
    this.repairs = { fix, token, earlier: this.repairs };
    this.repairCount++;
    this.added[kind] += added;
    this.doubt += DOUBT_OF_FIX;
  }

  /** How odd it is that a line starts here at `indent`. */
  doubtOf(indent: number, isCloser: boolean): Doubt {
    const { list, childIndent, previous } = this;
    if (isCloser) {
      if (indent === list.margin || indent === list.column) return Doubt.None;
      return indent < list.margin ? Doubt.Misplaced : Doubt.Uneven;
    }
    // A list with a layout of its own, such as a module whose body is not indented, is odd only once.
    if (indent === childIndent) return Doubt.None;
    if (indent < list.margin) return Doubt.Outside;
    if (indent === list.margin) return Doubt.Level;
    if (indent <= list.column) return Doubt.Misplaced;
    if (previous && (indent > previous.list.column || indent === previous.childIndent)) {
      return Doubt.Misplaced;
    }
    return childIndent === NONE ? Doubt.None : Doubt.Uneven;
  }
}
