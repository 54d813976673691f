// Changes that are carried over from another version of a text turn a list into that version's.
import { isUntouched } from "../../tree/nodes/origin.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { isFile } from "./origin-finder.js";
import type { NewSpot, OldSpot } from "./spots.js";
import { nearest } from "../spots.js";

/** The node of another text that a new one has become. */
export interface Twin {
  readonly old: OldSpot;
  /** Whether the new node, or one around it, has moved in the text that is being edited. */
  readonly hasMoved: boolean;
}

/**
 * Finds twins: lists of other texts that an edited list took nodes from, and now looks like.
 * - Old: `(f a)`, patched with the `b` of a text that has `(f a⏎ b)`
 * - New: `(f a⏎ b)`
 */
export class TwinFinder {
  private readonly formOf = nearest<OldSpot>(
    ({ parent }) => parent?.parent === undefined,
    ({ parent }) => parent,
  );

  /** For a new node that is or holds a part of another text, what has its position in that text. */
  readonly sources = new Map<NewSpot, OldSpot>();
  readonly twins = new Map<NewSpot, Twin>();

  /**
   * @param spots - The new tree in preorder, with their origins.
   * @param host - The top of the text that is being edited.
   */
  constructor(
    spots: readonly NewSpot[],
    private readonly host: OldSpot,
  ) {
    for (const spot of spots.toReversed()) {
      const { origin, parent, index } = spot;
      if (origin && origin.root !== host) this.sources.set(spot, origin);
      const source = this.sources.get(spot);
      if (parent && source?.parent && source.index === index) {
        this.sources.set(parent, source.parent);
      }
    }
  }

  /** Finds the twin of a list, once its model and the twin of the list around it are known. */
  visit(spot: NewSpot): void {
    const { host, twins } = this;
    const { node, parent, index, predecessor, partner, origin, model } = spot;
    const outer = parent && twins.get(parent);
    const inherited = outer?.old.children[index];
    const hasMoved = outer !== undefined && (outer.hasMoved || predecessor !== partner);
    if (isUntouched(node)) {
      const isRelaid = hasMoved && origin?.root === host && inherited?.node.equals(node);
      if (inherited && isRelaid) twins.set(spot, { old: inherited, hasMoved });
      return;
    }
    if (model === undefined) return;
    // Nodes that merely fill a list, as those of a snippet may, are no version of it.
    const keepsSome = spot.children.some((child) => child.origin?.root === host);
    const own = model.root === host ? this.sources.get(spot) : model;
    const old = inherited ?? (keepsSome ? own : undefined);
    if (old === undefined || !isTwin(spot, old)) return;
    // A form on one line may be a program's output, which says nothing against line breaks.
    const isFlattened = isOneLine(this.formOf(old) as OldSpot) && !isOneLine(model);
    if (!isFlattened) twins.set(spot, { old, hasMoved });
  }
}

function isOneLine({ node }: OldSpot): boolean {
  const location = node.location();
  return location.line() === location.endLine();
}

function isTwin({ children, parent }: NewSpot, twin: OldSpot): boolean {
  if (isFile(twin) !== (parent === undefined) || twin.node.isAtom()) return false;
  if (twin.node.size() !== children.length) return false;
  return children.every(({ node, index }) => looksLike(node, twin.children[index].node));
}

/** It enters no list, so that the time is linear at any depth. */
function looksLike(node: Sexpr, other: Sexpr): boolean {
  if (node.isAtom() || other.isAtom()) return node.equals(other);
  return node.treeSize() === other.treeSize() && node.head() === other.head();
}

/** Whether the gap before a child or the closer parts the same two as before, at their old sizes. */
export function isOldGap({ children, model }: NewSpot, index: number): boolean {
  const oldIndex = (at: number): number | undefined => {
    if (at === children.length) return model?.children.length;
    if (at < 0) return at;
    const { predecessor, partner, node } = children[at];
    const isSame = node.isAtom()
      ? node.equals(predecessor?.node)
      : node.treeSize() === predecessor?.node.treeSize();
    return predecessor === partner && isSame ? predecessor?.index : undefined;
  };
  return oldIndex(index - 1) === (oldIndex(index) ?? NaN) - 1;
}
