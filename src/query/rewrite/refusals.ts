// Finds the replacement that is to blame for a fault, so that the rewrite can go again without it.
import { addTo } from "../../text/collections.js";
import type { SexprError } from "../../text/errors.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { Fault } from "../../units/faults.js";
import type { Place } from "../../units/place.js";
import { refusalOf } from "../../units/unit-guard.js";
import type { CompiledRule } from "./rule.js";

/** What a rule makes of one match. */
export interface Replaced {
  /** The match, before anything in it was rewritten. */
  readonly old: Sexpr;
  readonly rule: CompiledRule;
  readonly place: Place;
  /** Whether it was seen only through a `#(` or metadata. Then a refusal never ends the rewrite. */
  readonly isIndirect: boolean;
  readonly results: readonly Sexpr[];
}

/** A match that was left as it is. */
export interface Refusal {
  readonly error: SexprError;
  readonly isIndirect: boolean;
}

/** A round blames every fault that it sees. After so many, all in a faulty list is blamed at once. */
const MOST_CAREFUL_ROUNDS = 16;

/** The refusals of one rewrite, over all its rounds. */
export class Refusals {
  /** The replacements of this round, each after those inside it. */
  made: Replaced[] = [];
  private readonly banned = new Map<Sexpr, CompiledRule[]>();
  private readonly blamed: Refusal[] = [];
  /** Those that were refused on the spot. They come again in each round. */
  private declined = new Map<Sexpr, Refusal>();
  /** For the nodes that the first `indexed` replacements took or gave: the first that did. */
  private makers = new Map<Sexpr, number>();
  private indexed = 0;
  private originals: Set<Sexpr> | undefined;
  private rounds = 0;
  private hasBlamed = false;

  /** @param goesOn - Whether any refused match is left, and not just an indirect one. */
  constructor(
    private readonly tree: Sexpr,
    private readonly goesOn: boolean,
  ) {}

  /** All refusals, in the order of the text. */
  get all(): Refusal[] {
    return [...this.blamed, ...this.declined.values()].sort(
      (a, b) => a.error.location.offset() - b.error.location.offset(),
    );
  }

  /** Starts another round, if the last one has made something that it should not have. */
  startsAgain(): boolean {
    if (!this.hasBlamed) return false;
    this.hasBlamed = false;
    this.rounds++;
    this.made = [];
    this.declined = new Map();
    this.makers = new Map();
    this.indexed = 0;
    return true;
  }

  isBanned(old: Sexpr, rule: CompiledRule): boolean {
    return this.banned.get(old)?.includes(rule) === true;
  }

  /** A replacement is at fault in itself, and is not made. */
  decline({ old, isIndirect }: Replaced, error: SexprError): void {
    if (!this.goesOn && !isIndirect) throw error;
    this.declined.set(old, { error, isIndirect });
  }

  /** A list has a fault, because of some of the replacements from `start` on. */
  blame(fault: Fault, list: Sexpr, start: number): void {
    const { made } = this;
    const groups = fault.suspects ?? [[fault.node]];
    let culprits = groups.flatMap((nodes) => this.makerOf(nodes, start) ?? []);
    if (this.rounds >= MOST_CAREFUL_ROUNDS) culprits = made.slice(start);
    if (culprits.length === 0) culprits = made.slice(-1);
    if (!this.goesOn && culprits.some(({ isIndirect }) => !isIndirect)) {
      throw refusalOf(fault, list);
    }
    this.hasBlamed = true;
    for (const culprit of culprits) {
      const { old, rule } = this.firstCause(culprit);
      if (this.isBanned(old, rule)) continue;
      addTo(this.banned, old, rule);
      const error = refusalOf(culprits.length > 1 ? { ...fault, node: old } : fault, list);
      this.blamed.push({ error, isIndirect: culprit.isIndirect });
    }
  }

  /** The replacement that took or gave one of some nodes, or else something in one. */
  private makerOf(nodes: readonly Sexpr[], start: number): Replaced | undefined {
    this.index();
    const isMade = (node: Sexpr): boolean => (this.makers.get(node) ?? -1) >= start;
    const node = nodes.find(isMade) ?? nodes.map((each) => each.findNode(isMade)).find(Boolean);
    return node && this.made[this.makers.get(node) as number];
  }

  private index(): void {
    const { made, makers } = this;
    for (; this.indexed < made.length; this.indexed++) {
      const { old, results } = made[this.indexed];
      if (this.isOriginal(old)) makers.set(old, this.indexed);
      walkOnce(results, (node) => !makers.has(node) && !!makers.set(node, this.indexed));
    }
  }

  /** Only the tree's own nodes come again in the next round, so a chain is cut where it starts. */
  private firstCause(culprit: Replaced): Replaced {
    this.index();
    let cause = culprit;
    while (!this.isOriginal(cause.old)) {
      const maker = this.made[this.makers.get(cause.old) ?? 0];
      if (maker === cause) break;
      cause = maker;
    }
    return cause;
  }

  private isOriginal(node: Sexpr): boolean {
    if (this.originals === undefined) {
      const seen = (this.originals = new Set<Sexpr>());
      walkOnce([this.tree], (each) => seen.size < seen.add(each).size);
    }
    return this.originals.has(node);
  }
}

/** Visits some trees, and enters only the nodes that `isNew` accepts. */
function walkOnce(roots: readonly Sexpr[], isNew: (node: Sexpr) => boolean): void {
  const pending = [...roots];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (isNew(node) && node.isList()) for (const child of node) pending.push(child);
  }
}
