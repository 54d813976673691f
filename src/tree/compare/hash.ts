// Text is hashed as in FNV-1a, and children are combined and finished as in MurmurHash3.
import type { AtomKind } from "../../syntax/rules.js";
import { RecordSize, Shape, type Tape } from "../../syntax/tape/tape.js";
import { isUntouched, recordIndexOf, tapeOf } from "../nodes/origin.js";
import type { Sexpr } from "../nodes/sexpr.js";
import type { SList } from "../nodes/slist.js";
import { TALLEST_RECURSED } from "../traverse/recursion.js";
import { Walker } from "../traverse/walker.js";

/** Where lists remember their hashes. */
export interface HashCache {
  get(list: SList): number | undefined;
  set(list: SList, hash: number): void;
}

const SEEDS = { bare: 0x2545f491, string: 0x4f6cdd1d, quoted: 0x1b03738f, list: 0x5851f42d };

/** A parsed list this low is hashed again when asked, which is cheaper than remembering it. */
const LOWEST_REMEMBERED = 4;

function finish(state: number): number {
  let hash = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

function addChild(state: number, child: number): number {
  const mixed = state ^ child;
  return (Math.imul((mixed << 13) | (mixed >>> 19), 5) + 0x66546b64) | 0;
}

/** No two lists start within the cells of one list's record. */
function slotOf(list: number): number {
  return (list / RecordSize.List) | 0;
}

/** One hash function over trees. No list is hashed twice, however it is shared or nested. */
export class Hasher {
  /** The hashes of parsed lists by {@link slotOf}, or 0. */
  private readonly tapes = new WeakMap<Tape, Int32Array>();

  constructor(private readonly prime: number) {}

  atom(kind: AtomKind, content: string): number {
    return this.text(SEEDS[kind], content);
  }

  tree(root: Sexpr, cache: HashCache): number {
    if (root.treeHeight() <= TALLEST_RECURSED) return this.node(root, cache);
    // The tall lists are hashed from the lowest up, so that the recursion of each stops early.
    for (const walker = new Walker(root); walker.step();) {
      const { node } = walker;
      if (node.isAtom()) continue;
      const isTall = node.treeHeight() > TALLEST_RECURSED && !isUntouched(node);
      if (!isTall || cache.get(node) !== undefined) {
        if (walker.entering) walker.skipChildren();
      } else if (!walker.entering) {
        this.node(node, cache);
      }
    }
    return this.node(root, cache);
  }

  /** The hash of a parsed node, read from its tape. */
  record(tape: Tape, index: number): number {
    if (!tape.isList(index)) return this.atomRecord(tape, index);
    if (tape.height(index) < LOWEST_REMEMBERED) return this.listRecord(tape, index, undefined);
    const hashes = this.tapes.get(tape) ?? new Int32Array(slotOf(tape.cells.length) + 1);
    this.tapes.set(tape, hashes);
    return hashes[slotOf(index)] || this.listRecord(tape, index, hashes);
  }

  private node(node: Sexpr, cache: HashCache): number {
    if (node.isAtom()) return this.atom(node.kind(), node.content());
    let hash = cache.get(node);
    if (hash === undefined) {
      const tape = tapeOf(node);
      hash = tape ? this.record(tape, recordIndexOf(node)) : this.builtList(node, cache);
      cache.set(node, hash);
    }
    return hash;
  }

  private builtList(list: SList, cache: HashCache): number {
    let state = this.text(SEEDS.list, list.opener());
    for (let index = 0, size = list.size(); index < size; index++) {
      state = addChild(state, this.node(list.get(index), cache));
    }
    return finish(state);
  }

  private text(seed: number, text: string, start = 0, end = text.length): number {
    const { prime } = this;
    let state = seed;
    for (let index = start; index < end; index++) {
      state = Math.imul(state ^ text.charCodeAt(index), prime);
    }
    return finish(state);
  }

  private atomRecord(tape: Tape, atom: number): number {
    switch (tape.shape(atom)) {
      case Shape.PlainBare:
        return this.text(SEEDS.bare, tape.text, tape.start(atom), tape.end(atom));
      case Shape.PlainString:
        return this.text(SEEDS.string, tape.text, tape.start(atom) + 1, tape.end(atom) - 1);
      default: {
        const { kind, content } = tape.decode(atom);
        return this.atom(kind, content);
      }
    }
  }

  private listRecord(tape: Tape, root: number, hashes: Int32Array | undefined): number {
    const outerStates: number[] = [];
    const outerLists: number[] = [];
    let list = root;
    let state = this.text(SEEDS.list, tape.opener(root));
    let end = tape.after(root);
    for (let index = root + RecordSize.List; ;) {
      if (index === end) {
        const hash = finish(state);
        if (hashes !== undefined) hashes[slotOf(list)] = hash;
        if (list === root) return hash;
        state = addChild(outerStates.pop() as number, hash);
        list = outerLists.pop() as number;
        end = tape.after(list);
      } else if (!tape.isList(index)) {
        state = addChild(state, this.atomRecord(tape, index));
        index += RecordSize.Atom;
      } else if (hashes !== undefined && hashes[slotOf(index)] !== 0) {
        state = addChild(state, hashes[slotOf(index)]);
        index = tape.after(index);
      } else {
        outerStates.push(state);
        outerLists.push(list);
        list = index;
        state = this.text(SEEDS.list, tape.opener(index));
        end = tape.after(index);
        index += RecordSize.List;
      }
    }
  }
}

/** The function behind `hashCode`. Users store its values, so they never change. */
export const HASH = new Hasher(0x01000193);
