// The first stage of printing: which node of an edited tree stands for which parsed node.
import { isUntouched } from "../../tree/nodes/origin.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { originalOf } from "../../tree/parse/parse-one.js";
import { pairByOrigin, partsFrom } from "./by-origin.js";
import { isFile, OriginFinder } from "./origin-finder.js";
import { findPredecessors } from "./predecessors.js";
import { NewSpot, type OldSpot, pair, unpair } from "./spots.js";
import { preorder, writable } from "../spots.js";
import { type Twin, TwinFinder } from "./twins.js";

/** An edited tree, linked to the texts that its nodes came from. */
export interface Alignment {
  readonly root: NewSpot;
  /** The top of each old tree. */
  readonly oldRoots: readonly OldSpot[];
  /** Whether a node of a part came from beyond it, so that this alignment is of no use. */
  readonly hasMissed: boolean;
  /** For some edited lists, the list of another text that they have become. */
  readonly twins: ReadonlyMap<NewSpot, Twin>;
  /** For a new node that is or holds a part of another text, what has its position in that text. */
  readonly sources: ReadonlyMap<NewSpot, OldSpot>;
}

/** What the printer knows of the nodes. */
export interface AlignOptions {
  /** The root of the text that is being edited, or the part of it that the tree stands for. */
  readonly original: Sexpr | undefined;
  /** Whether it is such a part. Then no node is looked for in the rest, or in a larger text. */
  readonly isPart?: boolean;
  /** Whether the edited tree stands for a file's forms. */
  readonly isFile: boolean;
  /** Whether a node can be printed from its text alone, so that it need not be entered. */
  readonly isWhole: (node: Sexpr) => boolean;
  /** Whether a list from another text must keep that text, even where it succeeds one like it. */
  readonly keepsText: (node: Sexpr) => boolean;
}

/** Aligns an edited tree. It looks only at the lists on the paths to the changes. */
export function alignEdit(edited: Sexpr, options: AlignOptions): Alignment {
  const mostNodes = options.isPart ? edited.treeSize() + 1 : Infinity;
  const finder = new OriginFinder(options.original ?? originalOf(edited), mostNodes);
  const root = new NewSpot(edited);
  let order = 0;
  const spots = preorder(root, (spot) => {
    writable(spot).order = writable(spot).lastOrder = order++;
    writable(spot).origin = finder.find(spot.node);
    writable(spot).isWhole = !(spot === root && options.isFile) && options.isWhole(spot.node);
    return spot.isWhole || spot.node.isAtom() ? undefined : spot.children;
  });
  for (const { parent, lastOrder } of spots.toReversed()) {
    if (parent !== undefined) writable(parent).lastOrder = Math.max(parent.lastOrder, lastOrder);
  }

  if (options.original !== undefined) writable(root).origin = finder.roots[0];
  else if (options.isFile && !root.origin?.node.isList()) writable(root).origin = fileOfForms(root);
  if (options.isFile && root.origin !== undefined) pair(root.origin, root);
  if (options.isPart && !options.isFile) writable(root).predecessor = root.origin;
  pairByOrigin(spots, finder.roots);

  const host = options.original && finder.roots[0];
  const twinFinder = host && finder.roots.length > 1 ? new TwinFinder(spots, host) : undefined;
  const twins = twinFinder?.twins ?? new Map<NewSpot, Twin>();
  preorder(root, (spot) => {
    // The children of a list that follows the host's layout were not entered above.
    if (spot.origin === undefined) {
      writable(spot).isWhole = options.isWhole(spot.node) && spot !== root;
    }
    // A copy of a list has predecessors too, but only its partner's children succeed an old list's.
    if (spot.predecessor !== undefined && spot.predecessor.parent?.partner === spot.parent) {
      writable(spot.predecessor).successor = spot;
      // What comes from a twin was written for this very position, and so keeps its own layout.
      const twin = spot.parent && twins.get(spot.parent)?.old;
      const isFromTwin = twin !== undefined && spot.origin?.parent === twin;
      if (!isFromTwin || spot.node.equals(spot.predecessor.node)) {
        pairWithPredecessor(spot, spot.predecessor, host, options);
      }
    }
    if (spot.node.isAtom()) return undefined;
    if (!spot.isWhole) {
      writable(spot).model = spot.partner ?? (isCopy(spot) ? spot.origin : undefined);
    }
    if (spot.model !== undefined) findPredecessors(spot, spot.model);
    twinFinder?.visit(spot);
    return spot.isWhole ? undefined : spot.children;
  });
  const sources = twinFinder?.sources ?? new Map<NewSpot, OldSpot>();
  return { root, oldRoots: finder.roots, twins, sources, hasMissed: finder.hasMissed };
}

/** The file that the forms of a hand-built list were taken from. */
function fileOfForms({ children }: NewSpot): OldSpot | undefined {
  return children.find(({ origin }) => origin?.parent && isFile(origin.parent))?.origin?.parent;
}

/** Whether a list with no partner is an edited copy of its origin, and no slice or wrapper. */
function isCopy(spot: NewSpot): boolean {
  const { origin } = spot;
  return !!origin && !isFile(origin) && 2 * partsFrom(spot, origin) > origin.children.length;
}

/**
 * A node with no history of its own is its predecessor, if it is like it.
 * - Old: `(f (at 1⏎ 2))`
 * - New: `(f (at 3⏎ 4))`, where `(at 3 4)` was built afresh.
 */
function pairWithPredecessor(
  spot: NewSpot,
  old: OldSpot,
  host: OldSpot | undefined,
  options: AlignOptions,
): void {
  if (old.partner !== undefined || !resembles(spot.node, old.node)) return;

  const { node, origin } = spot;
  if (isUntouched(node)) {
    // The layout of the text that is being edited outranks that of any other.
    if (old.root !== host || origin?.root === host) return;
    // A node has no origin if this was decided for a list around it.
    const isSettled = origin === undefined;
    if (!isSettled && (node.isAtom() || options.keepsText(node)) && !node.equals(old.node)) return;
    if (!isSettled) for (const inner of preorder(spot, ({ visited }) => visited)) disown(inner);
    writable(spot).isWhole = false;
  }
  if (spot.partner === undefined) pair(old, spot);
}

function disown(spot: NewSpot): void {
  unpair(spot.partner);
  writable(spot).origin = undefined;
}

function resembles(node: Sexpr, old: Sexpr): boolean {
  if (node.isAtom() || old.isAtom()) return node.isAtom() && old.isAtom();
  const hasSameShape = node.size() === old.size() && node.treeSize() === old.treeSize();
  return hasSameShape || node.head() === old.head();
}
