import {
  isIterable,
  quoteText,
  requireChoice,
  requireLimit,
  wrongType,
} from "../syntax/arguments.js";
import { SexprError } from "../syntax/errors.js";
import type { Sexpr } from "../tree/sexpr.js";
import { REBUILD } from "../tree/node-checks.js";
import type { SList } from "../tree/slist.js";
import { type SearchOptions, skipsRoot } from "./pattern.js";
import { CompiledRule, type Rule } from "./rule.js";
import { Sieve } from "./sieve.js";

/** How to rewrite a tree. */
export interface RewriteOptions extends SearchOptions {
  /**
   * `"bottom-up"`, the default, tries each node once, after its children. `"top-down"` tries each
   * node once, and then the children of the result. `"fixpoint"` works bottom-up until no rule
   * changes anything.
   */
  readonly strategy?: "bottom-up" | "top-down" | "fixpoint" | undefined;
  /**
   * How many steps the rewrite may take. A replacement is one step, and each 16 elements of a list
   * in it that must be searched again are another, unless it shrinks the tree. By default
   * 100,000 plus twice the tree's size.
   */
  readonly maxSteps?: number | undefined;
}

/** Every strategy. */
export const STRATEGIES = ["bottom-up", "top-down", "fixpoint"] as const;

/** Wide results are charged too, or a rule that doubles a list would exhaust memory in 30 steps. */
const ELEMENTS_PER_STEP = 16;

/** Rewrites the forms of a parsed file, and never the list that wraps them. */
export function rewrite(
  tree: SList,
  rules: Rule | Iterable<Rule>,
  options: RewriteOptions & { readonly forms: true },
): SList;
/**
 * Replaces each node by the result of the first rule that matches it and does not decline. All that
 * does not change is shared, and a new node takes the location of the one that it replaces.
 * @throws `SexprError` with the code `too-many-steps`, naming a rule, if it does not settle.
 */
export function rewrite(tree: Sexpr, rules: Rule | Iterable<Rule>, options?: RewriteOptions): Sexpr;
export function rewrite(
  tree: Sexpr,
  rules: Rule | Iterable<Rule>,
  options: RewriteOptions = {},
): Sexpr {
  const forms = skipsRoot(tree, options);
  const strategy = requireChoice("strategy", options.strategy ?? "bottom-up", STRATEGIES);
  const maxSteps = requireLimit("maxSteps", options.maxSteps, 100_000 + 2 * tree.treeSize());
  const compiled = Array.from(isIterable(rules) ? rules : [rules], (rule) => {
    if (rule instanceof CompiledRule) return rule;
    throw wrongType("each of rules", "the result of rule()", rule);
  });
  return new Rewriter(compiled, strategy, maxSteps).run(tree, forms);
}

/** A list whose children are being rewritten. */
interface Frame {
  readonly list: SList;
  readonly done: Sexpr[];
  /** The rule whose result this list is, or lies in. */
  readonly cause: CompiledRule | undefined;
}

class Rewriter {
  private readonly frames: Frame[] = [];
  private readonly sieve: Sieve;
  /** For a fixpoint: the trees in which no rule changes anything. */
  private readonly settled = new Set<Sexpr>();
  private steps = 0;
  /** The rule that last replaced a node, unless it shrank the tree, which cannot go on for ever. */
  private lastRule: CompiledRule | undefined;

  constructor(
    private readonly rules: readonly CompiledRule[],
    private readonly strategy: (typeof STRATEGIES)[number],
    private readonly maxSteps: number,
  ) {
    this.sieve = new Sieve(rules.map((rule) => rule.pattern.scope.term));
  }

  run(tree: Sexpr, forms: boolean): Sexpr {
    const { frames } = this;
    if (forms) frames.push({ list: tree.asList(), done: [], cause: undefined });
    let finished = forms ? undefined : this.enter(tree, undefined);
    while (frames.length > 0) {
      const { list, done, cause } = frames[frames.length - 1];
      if (finished !== undefined) done.push(finished);
      if (done.length < list.size()) {
        finished = this.enter(list.get(done.length), cause);
      } else {
        frames.pop();
        const rebuilt = list[REBUILD](done);
        finished = forms && frames.length === 0 ? rebuilt : this.leave(rebuilt);
      }
    }
    return finished as Sexpr;
  }

  /** Starts on a node. Returns its result, or `undefined` if a frame was pushed to compute it. */
  private enter(node: Sexpr, cause: CompiledRule | undefined): Sexpr | undefined {
    if (this.settled.has(node) || !this.sieve.mayHoldMatch(node)) return node;
    const replaced = this.strategy === "top-down" ? this.replace(node) : node;
    if (replaced.isAtom()) return this.leave(replaced);
    this.descend(replaced, replaced === node ? cause : this.lastRule);
    return undefined;
  }

  private descend(list: SList, cause: CompiledRule | undefined): void {
    if (cause !== undefined) this.spend(Math.floor(list.size() / ELEMENTS_PER_STEP), cause, list);
    this.frames.push({ list, done: [], cause });
  }

  /** Finishes a node whose children are done. Returns as `enter` does. */
  private leave(node: Sexpr): Sexpr | undefined {
    if (this.strategy === "top-down") return node;
    if (this.strategy === "bottom-up") return this.replace(node);

    let current = node;
    while (!this.settled.has(current)) {
      const replaced = this.replace(current);
      if (replaced === current) {
        this.settled.add(current);
      } else if (replaced.isList() && !this.settled.has(replaced)) {
        this.descend(replaced, this.lastRule);
        return undefined;
      }
      current = replaced;
    }
    return current;
  }

  /** What the first willing rule makes of a node. A result that equals the node is no change. */
  private replace(node: Sexpr): Sexpr {
    for (const rule of this.rules) {
      const result = rule.apply(node);
      if (result === undefined) continue;
      if (result.equals(node)) return node;
      this.spend(1, rule, node);
      this.lastRule = result.treeSize() < node.treeSize() ? undefined : rule;
      return result;
    }
    return node;
  }

  private spend(steps: number, rule: CompiledRule, node: Sexpr): void {
    this.steps += steps;
    if (this.steps <= this.maxSteps) return;
    const reason =
      `the rewrite did not finish within maxSteps, which is ${this.maxSteps}; ` +
      `the rule for ${quoteText(rule.pattern.text)} still applies`;
    throw new SexprError("too-many-steps", reason, node.location());
  }
}
