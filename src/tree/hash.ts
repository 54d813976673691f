// Text is hashed as in FNV-1a, and children are combined and finished as in MurmurHash3.
import type { AtomKind } from "../syntax/rules.js";
import { Layout, Shape, type Tape } from "../syntax/tape.js";
import { indexOf, tapeOf } from "./origin.js";
import type { SList } from "./slist.js";
import { Walker } from "./walker.js";

/** Where lists remember their hashes. */
export interface HashCache {
  get(list: SList): number | undefined;
  set(list: SList, hash: number): void;
}

const SEEDS = { bare: 0x2545f491, string: 0x4f6cdd1d, quoted: 0x1b03738f, list: 0x5851f42d };

function finish(state: number): number {
  let hash = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

function hashText(seed: number, text: string, start = 0, end = text.length): number {
  let state = seed;
  for (let index = start; index < end; index++) {
    state = Math.imul(state ^ text.charCodeAt(index), 0x01000193);
  }
  return finish(state);
}

function addChild(state: number, child: number): number {
  const mixed = state ^ child;
  return (Math.imul((mixed << 13) | (mixed >>> 19), 5) + 0x66546b64) | 0;
}

/** The hash of an atom. */
export function hashAtom(kind: AtomKind, content: string): number {
  return hashText(SEEDS[kind], content);
}

function hashAtomRecord(tape: Tape, atom: number): number {
  switch (tape.shape(atom)) {
    case Shape.PlainBare:
      return hashText(SEEDS.bare, tape.text, tape.start(atom), tape.end(atom));
    case Shape.PlainString:
      return hashText(SEEDS.string, tape.text, tape.start(atom) + 1, tape.end(atom) - 1);
    default: {
      const { kind, content } = tape.decode(atom);
      return hashAtom(kind, content);
    }
  }
}

function hashListRecord(tape: Tape, root: number): number {
  const outerStates: number[] = [];
  const outerEnds: number[] = [];
  let state = hashText(SEEDS.list, tape.opener(root));
  let end = tape.after(root);
  for (let index = root + Layout.ListCells; ;) {
    if (index === end) {
      if (outerStates.length === 0) return finish(state);
      state = addChild(outerStates.pop() as number, finish(state));
      end = outerEnds.pop() as number;
    } else if (tape.isList(index)) {
      outerStates.push(state);
      outerEnds.push(end);
      state = hashText(SEEDS.list, tape.opener(index));
      end = tape.after(index);
      index += Layout.ListCells;
    } else {
      state = addChild(state, hashAtomRecord(tape, index));
      index += Layout.AtomCells;
    }
  }
}

/** The hash of a list. Parsed parts are read from their tape, and every result is cached. */
export function hashList(root: SList, cache: HashCache): number {
  for (const walker = new Walker(root); walker.step();) {
    const { node } = walker;
    if (node.isAtom()) continue;
    const tape = tapeOf(node);
    const isKnown = cache.get(node) !== undefined;
    if (walker.entering) {
      if (isKnown || tape !== undefined) walker.skipChildren();
    } else if (!isKnown) {
      cache.set(node, tape ? hashListRecord(tape, indexOf(node)) : hashOfChildren(node));
    }
  }
  return cache.get(root) as number;
}

/** Called on leaving a list, when each child that is a list has its hash cached. */
function hashOfChildren(list: SList): number {
  let state = hashText(SEEDS.list, list.opener());
  for (const child of list) state = addChild(state, child.hashCode());
  return finish(state);
}
