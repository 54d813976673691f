import { requireBoolean, requireLimit, requireObject } from "../syntax/arguments.js";
import type { DialectName } from "../syntax/dialects/index.js";
import { requireList, requireNode } from "../tree/node-checks.js";
import type { Sexpr } from "../tree/sexpr.js";
import { Walker } from "../tree/walker.js";
import { valuesOf } from "./bindings.js";
import type { Captures } from "./capture-types.js";
import { PatternCompiler, type Scope } from "./compile-pattern.js";
import { Budget, Matcher } from "./matcher.js";
import { readNotation } from "./notation.js";
import { Sieve } from "./sieve.js";

/** How to read and run a pattern. */
export interface PatternOptions {
  /** The syntax of the pattern's text. By default `"standard"`. */
  readonly dialect?: DialectName | undefined;
  /** More guards: `{ even: test }` allows `?n:even`. */
  readonly where?: Readonly<Record<string, (node: Sexpr) => unknown>> | undefined;
  /** How long one match may search because of repeated names. By default 10,000,000 steps. */
  readonly maxSteps?: number | undefined;
}

/** How to search a tree. */
export interface SearchOptions {
  /** Whether the tree is a parsed file, whose wrapping list is never matched. By default false. */
  readonly forms?: boolean | undefined;
}

/** A node that a pattern matches. */
export interface Match<C = Captures> {
  /** The node. */
  readonly node: Sexpr;
  /** The indexes that lead to it, as `mutator().at` takes them. */
  readonly path: readonly number[];
  /** What the pattern's names matched. */
  readonly captures: C;
}

/** A compiled pattern, whose captures have the type `C`. */
export interface Pattern<C = Captures> {
  /** The captures, if `node` itself matches. */
  match(node: Sexpr): C | undefined;
  /** Every match in a tree, lazily and in preorder. Matches may lie inside each other. */
  findAll(tree: Sexpr, options?: SearchOptions): IterableIterator<Match<C>>;
}

/**
 * Compiles a pattern. The names and types of its captures are inferred from a literal.
 * @throws `SexprError`, located in `text`, if the pattern is malformed.
 */
export function pattern<Text extends string>(
  text: Text,
  options?: PatternOptions,
): Pattern<Captures<Text>> {
  return new CompiledPattern<Captures<Text>>(text, options);
}

const DEFAULT_MAX_STEPS = 10_000_000;
/** A longer path is built only when it is read, or matching at every depth would cost n². */
const LONGEST_EAGER_PATH = 64;

/** The last step of a path, and the ones before it. */
interface Trail {
  readonly index: number;
  readonly length: number;
  readonly parent: Trail | undefined;
}

/** The one implementation of {@link Pattern}. */
export class CompiledPattern<C = Captures> implements Pattern<C> {
  readonly scope: Scope;
  readonly dialect: DialectName | undefined;
  private readonly maxSteps: number;

  constructor(
    readonly text: string,
    options: PatternOptions = {},
  ) {
    requireObject("options", options);
    const { dialect, where = {}, maxSteps } = options;
    requireObject("where", where);
    this.dialect = dialect;
    this.maxSteps = requireLimit("maxSteps", maxSteps, DEFAULT_MAX_STEPS);
    this.scope = new PatternCompiler(where).scope(readNotation("pattern", text, dialect));
  }

  /** The captures by name, if `node` matches. */
  capture(node: Sexpr): Map<string, Sexpr> | undefined {
    const { scope } = this;
    const matcher = new Matcher(scope, new Budget(this.maxSteps, node), scope.repeated.size > 0);
    return matcher.matches(scope.term, node) ? valuesOf(matcher.bindings) : undefined;
  }

  match(node: Sexpr): C | undefined {
    const captures = this.capture(requireNode("node", node));
    // `fromEntries` defines its properties, so `__proto__` is a name like any other.
    return captures && (Object.fromEntries(captures) as C);
  }

  findAll(tree: Sexpr, options?: SearchOptions): IterableIterator<Match<C>> {
    return this.search(tree, skipsRoot(tree, options));
  }

  private *search(tree: Sexpr, forms: boolean): IterableIterator<Match<C>> {
    const sieve = new Sieve([this.scope.term]);
    let trail: Trail | undefined;
    for (const walker = new Walker(tree); walker.step();) {
      const { node } = walker;
      if (!walker.entering) {
        trail = trail?.parent;
        continue;
      }
      if (node !== tree) {
        trail = { index: walker.index, length: (trail?.length ?? 0) + 1, parent: trail };
      }
      if (!sieve.mayHoldMatch(node)) {
        walker.skipChildren();
      } else if (node !== tree || !forms) {
        const captures = this.match(node);
        if (captures !== undefined) yield matchAt(node, trail, captures);
      }
    }
  }
}

/** Checks the tree and the options of a search, and returns the option `forms`. */
export function skipsRoot(tree: Sexpr, options: SearchOptions = {}): boolean {
  requireObject("options", options);
  const forms = requireBoolean("forms", options.forms ?? false);
  (forms ? requireList : requireNode)("tree", tree);
  return forms;
}

function matchAt<C>(node: Sexpr, trail: Trail | undefined, captures: C): Match<C> {
  if ((trail?.length ?? 0) <= LONGEST_EAGER_PATH) return { node, path: pathOf(trail), captures };
  let path: number[] | undefined;
  return {
    node,
    get path() {
      return (path ??= pathOf(trail));
    },
    captures,
  };
}

function pathOf(trail: Trail | undefined): number[] {
  const path: number[] = [];
  for (let step = trail; step !== undefined; step = step.parent) path.push(step.index);
  return path.reverse();
}
