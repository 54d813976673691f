// Which old element each new element of an array stands for.
import { areAlike } from "../../align/content/overlap.js";
import { addTo } from "../../text/collections.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";

/** The partner of a new element that stands for no old one. */
export const NONE = -1;

/** Links new elements with old ones, one to one. Earlier links take precedence. */
export class Pairing {
  /** The index of each new element's old one, or {@link NONE}. */
  readonly partners: number[];
  private readonly taken: boolean[];

  constructor(oldCount: number, newCount: number) {
    this.partners = new Array<number>(newCount).fill(NONE);
    this.taken = new Array<boolean>(oldCount).fill(false);
  }

  /** Whether there is such an old element, and it has no partner yet. */
  isFree(old: number): boolean {
    return old >= 0 && old < this.taken.length && !this.taken[old];
  }

  link(old: number, index: number): void {
    if (!this.isFree(old) || this.partners[index] !== NONE) return;
    this.partners[index] = old;
    this.taken[old] = true;
  }

  /** Links what is left by content, and then by place. An element with no node stays alone. */
  complete(olds: Nodes, news: Nodes): this {
    this.linkEqual(olds, news);
    this.linkSimilar(olds, news);
    for (const [index, node] of news.entries()) {
      const previous = index === 0 ? NONE : this.partners[index - 1];
      if (node && (index === 0 || previous !== NONE)) this.link(previous + 1, index);
    }
    return this;
  }

  private linkEqual(olds: Nodes, news: Nodes): void {
    const linkIfEqual = (old: number, index: number): boolean => {
      const [before, after] = [olds[old], news[index]];
      if (before && before.hashCode() === after?.hashCode() && before.equals(after)) {
        this.link(old, index);
      }
      return this.partners[index] === old;
    };
    // Of several equal elements, those that have not moved come first.
    const shorter = Math.min(olds.length, news.length);
    let start = 0;
    while (start < shorter && linkIfEqual(start, start)) start++;
    let end = 1;
    while (end <= shorter - start && linkIfEqual(olds.length - end, news.length - end)) end++;
    if (olds.length === news.length) news.forEach((_, index) => linkIfEqual(index, index));

    const waiting = this.freeByHash(olds, (node) => [node]);
    for (const [index, node] of news.entries()) {
      const candidates = node && this.partners[index] === NONE && waiting.get(node.hashCode());
      if (candidates && linkIfEqual(candidates.at(-1) ?? NONE, index)) candidates.pop();
    }
  }

  /** An edited copy shares children with its original that no other element has. */
  private linkSimilar(olds: Nodes, news: Nodes): void {
    const owners = this.freeByHash(olds, childrenOf);
    const proposals: { old: number; index: number; count: number }[] = [];
    for (const [index, node] of news.entries()) {
      if (node === undefined || this.partners[index] !== NONE) continue;
      const votes = new Map<number, number>();
      for (const child of childrenOf(node)) {
        const owner = owners.get(child.hashCode());
        if (owner?.length === 1) votes.set(owner[0], (votes.get(owner[0]) ?? 0) + 1);
      }
      for (const [old, count] of votes) {
        if (areAlike(olds[old] as Sexpr, node)) proposals.push({ old, index, count });
      }
    }
    proposals.sort((left, right) => right.count - left.count);
    for (const { old, index } of proposals) this.link(old, index);
  }

  /** The free old elements, last first, under the hash of each of their parts. */
  private freeByHash(olds: Nodes, partsOf: (node: Sexpr) => Sexpr[]): Map<number, number[]> {
    const table = new Map<number, number[]>();
    for (let old = olds.length - 1; old >= 0; old--) {
      const node = olds[old];
      if (node === undefined || !this.isFree(old)) continue;
      for (const hash of new Set(partsOf(node).map((part) => part.hashCode()))) {
        addTo(table, hash, old);
      }
    }
    return table;
  }
}

type Nodes = readonly (Sexpr | undefined)[];

function childrenOf(node: Sexpr): Sexpr[] {
  return node.isList() ? node.toArray() : [];
}
