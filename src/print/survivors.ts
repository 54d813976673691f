import { RecordSize, type TapeRecord } from "../syntax/tape/tape.js";
import { indexOf, recordOf, tapeOf } from "../tree/origin.js";
import type { Sexpr } from "../tree/sexpr.js";
import { Walker } from "../tree/walker.js";
import { RecordMap } from "./record-map.js";

/**
 * How far a node reaches in an edited tree's positions. They count in preorder, and in the cells
 * that the nodes would take on a tape, so that a run of untouched nodes is measured by subtraction.
 */
export function extentOf(node: Sexpr): number {
  const leaves = node.treeLeafCount();
  return leaves * RecordSize.Atom + (node.treeSize() - leaves) * RecordSize.List;
}

/** Whether a node's text can stand for it as it is. A root's cannot, since it has no brackets. */
export function isVerbatim(node: Sexpr): boolean {
  return tapeOf(node)?.isRoot(indexOf(node)) === false;
}

/** The node of an edited tree that is, or was made from, a parsed one. */
export interface Survivor {
  /** The positions that it and its descendants take. */
  readonly start: number;
  readonly end: number;
  readonly isUntouched: boolean;
  /** The record of its parent, if that held it in the source too; else -1. Deeper is greater. */
  readonly home: number;
}

/** Where parsed nodes have ended up in an edited tree. It does not look inside untouched lists. */
export class Survivors {
  private byRecord: RecordMap<Survivor> | undefined;

  constructor(private readonly root: Sexpr) {}

  /** Of the nodes that have this record, the one most likely to be the original. */
  of(record: TapeRecord): Survivor | undefined {
    this.byRecord ??= collect(this.root);
    return this.byRecord.get(record);
  }
}

function outranks(later: Survivor, earlier: Survivor): boolean {
  // A wrapper may have taken the location of what it wraps.
  if (later.start < earlier.end) return true;
  if (later.isUntouched !== earlier.isUntouched) return later.isUntouched;
  return later.home > earlier.home;
}

function homeOf({ tape, index }: TapeRecord, parent: TapeRecord | undefined): number {
  const held = parent?.tape === tape && parent.index < index && index < tape.after(parent.index);
  return held ? parent.index : -1;
}

function collect(root: Sexpr): RecordMap<Survivor> {
  const survivors = new RecordMap<Survivor>();
  const ancestors: (TapeRecord | undefined)[] = [];
  let position = 0;
  for (const walker = new Walker(root); walker.step();) {
    if (!walker.entering) {
      ancestors.pop();
      continue;
    }
    const { node } = walker;
    const start = position;
    const isUntouched = isVerbatim(node);
    if (isUntouched) walker.skipChildren();
    const end = start + extentOf(node);
    position = isUntouched || node.isAtom() ? end : start + RecordSize.List;

    const record = recordOf(node);
    const parent = ancestors.at(-1);
    ancestors.push(record);
    if (record === undefined) continue;
    const survivor = {
      start,
      end,
      isUntouched,
      home: homeOf(record, parent),
    };
    const rival = survivors.get(record);
    if (rival === undefined || outranks(survivor, rival)) survivors.set(record, survivor);
  }
  return survivors;
}
