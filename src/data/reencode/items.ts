// The elements of an array, which keep their nodes when they move.
import { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList } from "../../tree/nodes/slist.js";
import {
  asNode,
  type Encoded,
  type Memo,
  Mismatch,
  type Portion,
  type Steps,
} from "../codecs/conversion.js";
import { NONE, Pairing } from "./pairing.js";
import { filled, isReencoding, type Mixed, writeOnTrial } from "./reuse.js";

// A node, the objects that were decoded from it and the nodes that were rewritten from it share a
// number, their lineage. A reference in its place would keep the tree alive as long as its value.
const lineages = new WeakMap<object, number>();
let lineageCount = 0;
/** Marks an object that was read in several portions, as a constant is, and so names none. */
const SHARED = -1;

function lineageOf(value: unknown): number | undefined {
  const lineage = lineages.get(value as object);
  return lineage === SHARED ? undefined : lineage;
}

/** Notes that an array's element was read at a portion. */
export function noteSource(value: unknown, portion: Portion, memo: Memo): void {
  if (typeof value !== "object" || value === null) return;
  const lineage = lineageOf(portion.node) ?? lineageCount++;
  lineages.set(portion.node, lineage);
  lineages.set(value, (lineages.get(value) ?? lineage) === lineage ? lineage : SHARED);
  if (memo.sources?.has(lineage) === false) memo.sources.set(lineage, portion);
}

/** An array's nodes, and for each the index of the old element that it stands for. */
interface Items {
  readonly nodes: Sexpr[];
  readonly partners: readonly number[];
}

/** Writes an array over its old elements. With `clause`, each is a clause of that name. */
export function* writeItems(
  steps: Steps,
  values: readonly unknown[],
  olds: readonly Portion[],
  memo: Memo,
  clause?: string,
): Mixed<Items | Mismatch> {
  const pairing = new Pairing(olds.length, values.length);
  const sources = isReencoding(memo) ? linkSameObjects(pairing, values, olds, memo) : [];
  const from = clause === undefined ? undefined : 1;
  for (const [index, source] of sources.entries()) {
    const fits =
      source && source.from === from && !((yield steps.read(source, memo)) instanceof Mismatch);
    if (!fits) sources[index] = undefined;
  }
  if (olds.length > 0) yield* linkByContent(pairing, steps, values, olds, sources, memo);

  const nodes: Sexpr[] = [];
  for (const [index, value] of values.entries()) {
    const partner = pairing.partners[index];
    const old = partner === NONE ? sources.at(index) : olds[partner];
    const encoded = (yield steps.write(value, memo, old)) as Encoded | Mismatch;
    if (encoded instanceof Mismatch) return encoded.within(index);
    const node = old ? renamed(filled(old, encoded), clause) : newItem(encoded, clause);
    const lineage = lineageOf(old?.node);
    if (lineage !== undefined && lineageOf(node) === undefined) lineages.set(node, lineage);
    nodes.push(node);
  }
  return { nodes, partners: pairing.partners };
}

function newItem(encoded: Encoded, clause: string | undefined): Sexpr {
  return clause === undefined
    ? asNode(encoded)
    : buildList([SAtom.fromString(clause), encoded].flat());
}

/** A clause that comes from another field takes this one's name. */
function renamed(node: Sexpr, clause: string | undefined): Sexpr {
  if (clause === undefined || node.asList().get(0).asAtom().content() === clause) return node;
  return node.asList().set(0, SAtom.fromString(clause));
}

/** Links the objects that were decoded here, and gives the portions of those from other arrays. */
function linkSameObjects(
  pairing: Pairing,
  values: readonly unknown[],
  olds: readonly Portion[],
  memo: Memo,
): (Portion | undefined)[] {
  const indexes = soleIndexes(olds.map(({ node }) => node));
  const sources = new Array<Portion | undefined>(values.length).fill(undefined);
  for (const [lineage, index] of soleIndexes(values)) {
    if (index === NONE) continue;
    const old = indexes.get(lineage);
    if (old === undefined) sources[index] = memo.sources?.get(lineage);
    else pairing.link(old, index);
  }
  return sources;
}

/** The index of each lineage. One that is there twice says nothing. */
function soleIndexes(items: readonly unknown[]): Map<number, number> {
  const indexes = new Map<number, number>();
  for (const [index, item] of items.entries()) {
    const lineage = lineageOf(item);
    if (lineage !== undefined) indexes.set(lineage, indexes.has(lineage) ? NONE : index);
  }
  return indexes;
}

/** Compares what is left by how it would be written anew, which does not depend on its spelling. */
function* linkByContent(
  pairing: Pairing,
  steps: Steps,
  values: readonly unknown[],
  olds: readonly Portion[],
  sources: readonly (Portion | undefined)[],
  memo: Memo,
): Mixed<void> {
  function* anew(value: unknown): Mixed<Sexpr> {
    const encoded = (yield writeOnTrial(steps, value, memo)) as Encoded | Mismatch;
    // A value that cannot be written is still paired, since it may be the one that was read.
    return asNode(encoded instanceof Mismatch ? [] : encoded);
  }
  const after: (Sexpr | undefined)[] = [];
  for (const [index, value] of values.entries()) {
    const isPlaced = pairing.partners[index] !== NONE || sources.at(index) !== undefined;
    after.push(isPlaced ? undefined : yield* anew(value));
  }
  const before: (Sexpr | undefined)[] = [];
  for (const [index, old] of olds.entries()) {
    before.push(pairing.isFree(index) ? yield* anew(yield steps.read(old, memo)) : undefined);
  }
  pairing.complete(before, after);
}
