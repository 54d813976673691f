import type { DefinedDialect } from "../../dialects/define/defined-dialect.js";
import { type DialectName, dialectNamed } from "../../dialects/registry.js";
import {
  quoteText,
  requireBoolean,
  requireFunction,
  requireLimit,
  requireObject,
  wrongType,
} from "../../text/arguments.js";
import type { Mutator } from "../../tree/edit/mutator.js";
import { isNode, requireList, requireNode } from "../../tree/nodes/node-checks.js";
import { dialectOfTree } from "../../tree/nodes/origin.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { isShared } from "../../tree/traverse/traversal.js";
import { Walker } from "../../tree/traverse/walker.js";
import { Place } from "../../units/place.js";
import { isYes } from "../compile/answers.js";
import { valuesOf } from "../match/bindings.js";
import type { Captures } from "../compile/capture-types.js";
import { PatternCompiler } from "../compile/compile-pattern.js";
import type { Found } from "../match/match-state.js";
import { readPattern } from "../compile/notation.js";
import { Region, type Standing } from "./region.js";
import { Search } from "../match/search.js";
import { Sieve } from "./sieve.js";
import type { Scope } from "../compile/terms.js";
import { View } from "../match/view.js";

/** How to read and run a pattern. */
export interface PatternOptions {
  /** The syntax of the pattern's text. By default `"standard"`. */
  readonly dialect?: DialectName | DefinedDialect | undefined;
  /** More guards: `{ even: test }` allows `?n:even`. */
  readonly where?: Readonly<Record<string, (node: Sexpr) => unknown>> | undefined;
  /** How long one match may search because of repeated names or `when`. By default 10,000,000 steps. */
  readonly maxSteps?: number | undefined;
  /**
   * Whether to match, and to rewrite, what a programmer wrote: `(?f ?x)` does not match `'a`,
   * metadata is looked through, and a result that would break a map's entry is refused. By default
   * false.
   */
  readonly written?: boolean | undefined;
  /** With `"any"`, `(` and `[` match each other. By default `"exact"`. */
  readonly brackets?: "exact" | "any" | undefined;
}

/** The option of a pattern whose type depends on its captures. */
export interface PatternCondition<C = Captures> {
  /** A test of all the captures. A match that fails it is sought in other ways. */
  readonly when?: ((captures: C) => unknown) | undefined;
}

/** Picks nodes: a pattern, its node, its text in the dialect of the search's pattern or first rule, or a test. */
export type Selector = Pattern<unknown> | string | Sexpr | ((node: Sexpr) => unknown);

/** How to search a tree. */
export interface SearchOptions {
  /** Whether the tree is a parsed file, whose wrapping list is never matched. By default false. */
  readonly forms?: boolean | undefined;
  /** The nodes that are neither matched nor entered. */
  readonly skip?: Selector | readonly Selector[] | undefined;
  /** If given, only the nodes below one of these are matched. */
  readonly inside?: Selector | readonly Selector[] | undefined;
  /** If given, only the children of one of these are matched. */
  readonly parent?: Selector | readonly Selector[] | undefined;
  /** Sets {@link PatternOptions.written} for every pattern of this search. */
  readonly written?: boolean | undefined;
  /**
   * Whether only code is matched, and no parameter list, binding, clause or quoted data. It implies
   * `written`, and cannot be combined with `shared`. By default false.
   */
  readonly calls?: boolean | undefined;
  /** Whether each distinct object is handled once, and what is shared stays so. By default false. */
  readonly shared?: boolean | undefined;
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

/** A match that knows its way from the root, as those of {@link pattern} do. */
export interface TreeMatch<C = Captures> extends Match<C> {
  /** A cursor at the node, in the tree that was searched. */
  mutator(): Mutator;
}

/** A compiled pattern, whose captures have the type `C`. */
export interface Pattern<C = Captures, Result extends Match<C> = Match<C>> {
  /** The captures, if `node` itself matches. */
  match(node: Sexpr): C | undefined;
  /** Every match in a tree, lazily and in preorder. Matches may lie inside each other. */
  findAll(tree: Sexpr, options?: SearchOptions): IterableIterator<Result>;
}

/**
 * Compiles a pattern. The names and types of its captures are inferred from a literal. Those of
 * a pattern that is given as a node are a record.
 * @throws `SexprError`, located in `text`, if the pattern is malformed.
 * @example
 * ```ts
 * import { SList } from "immutable-sexpr";
 * import { pattern } from "immutable-sexpr/query";
 *
 * const root = SList.parse("(pad (at 1 2)) (via (at 3 4))");
 * for (const { captures } of pattern("(at ?x ?_)").findAll(root)) console.log(captures.x);
 * // => 1
 * // => 3
 * ```
 */
export function pattern<Text extends string, Own extends string = never>(
  text: Text | Sexpr,
  options?: PatternOptions &
    PatternCondition<Captures<Text, Own>> & {
      readonly where?: Readonly<Record<Own, unknown>> | undefined;
    },
): Pattern<Captures<Text, Own>, TreeMatch<Captures<Text, Own>>> {
  return new CompiledPattern<Captures<Text, Own>>(text, options);
}

/** The default of `maxSteps`. */
export const DEFAULT_MAX_STEPS = 10_000_000;
/** A longer path is built only when it is read, or matching at every depth would cost n². */
const LONGEST_EAGER_PATH = 64;

/** Gives a node's match, if it has one. */
export type Capturer = (node: Sexpr) => Found | undefined;

const NO_CAPTURES: Found = { captures: new Map(), lookedThrough: [] };

/** The one implementation of {@link Pattern}. */
export class CompiledPattern<C = Captures> implements Pattern<C, TreeMatch<C>> {
  readonly text: string;
  readonly scope: Scope;
  readonly dialect: DialectName | DefinedDialect | undefined;
  private readonly maxSteps: number;
  private readonly written: boolean;

  constructor(source: string | Sexpr, options: PatternOptions & PatternCondition<C> = {}) {
    requireObject("options", options);
    const { dialect, where = {}, maxSteps, brackets, when } = options;
    requireObject("where", where);
    this.dialect = dialect;
    this.maxSteps = requireLimit("maxSteps", maxSteps, DEFAULT_MAX_STEPS);
    this.written = requireBoolean("written", options.written ?? false);
    const compiler = new PatternCompiler(where, dialectNamed(dialect ?? "standard"), { brackets });
    if (when !== undefined) requireFunction("when", when);
    const scope = compiler.scope(readPattern(source, dialect));
    this.scope = { ...scope, when: when && ((bindings) => when(asRecord<C>(valuesOf(bindings)))) };
    this.text = source.toString();
  }

  /** How this pattern sees a tree. One that was built by hand is taken to be in its dialect. */
  viewOf(tree: Sexpr, written = this.written, selects = false): View {
    return new View(
      dialectOfTree(tree, dialectNamed(this.dialect ?? "standard")),
      written,
      selects,
    );
  }

  /** A function that gives a node's match, if it has one. It remembers, so it serves one search. */
  capturer(view: View, name = `the pattern ${quoteText(this.text.trim())}`): Capturer {
    const { scope } = this;
    const search = new Search(name, this.maxSteps, view);
    const { term } = scope;
    // A rename, the commonest rule of all, needs no search.
    if (term.type === "literal" && term.node.isAtom() && scope.when === undefined) {
      return (node) => (term.node.equals(node) && view.sees(node) ? NO_CAPTURES : undefined);
    }
    return (node) => search.attempt(scope, term, node)?.found();
  }

  /** The match of a node itself, or else of the form under its metadata. */
  matchOwn(node: Sexpr, view: View): { found: Found; node: Sexpr } | undefined {
    const capture = this.capturer(view);
    for (const each of new Set([node, view.withoutMetadata(node)])) {
      const found = capture(each);
      if (found !== undefined) return { found, node: each };
    }
    return undefined;
  }

  match(node: Sexpr): C | undefined {
    const match = this.matchOwn(node, this.viewOf(requireNode("node", node)));
    return match && asRecord<C>(match.found.captures);
  }

  findAll(tree: Sexpr, options?: SearchOptions): IterableIterator<TreeMatch<C>> {
    return this.search(tree, resolveSearch(tree, options, this));
  }

  private *search(tree: Sexpr, settings: SearchSettings): IterableIterator<TreeMatch<C>> {
    const { forms, shared, calls, region } = settings;
    const view = this.viewOf(tree, settings.written);
    const capture = this.capturer(view);
    const sieve = new Sieve([this.scope.term]);
    // An object that was met outside may still hold matches where it stands inside.
    const seenWhere = { outside: new Set(), barred: new Set(), inside: new Set() };
    // The way from the root to the parent of the current node.
    const way: { cursor: Mutator; inner: Standing; place: Place | undefined }[] = [];
    for (const walker = new Walker(tree); walker.step();) {
      if (!walker.entering) {
        way.pop();
        continue;
      }
      const { node } = walker;
      const parent = way.at(-1);
      const isFile = forms && parent === undefined;
      const standing = parent?.inner ?? region.top;
      const seen = seenWhere[standing];
      const isRepeat = shared && seen.size === seen.add(node).size;
      const isHidden = view.hides(parent?.cursor.node() as SList | undefined, walker.index);
      if (isRepeat || isHidden || !sieve.mayHoldMatch(node) || (!isFile && region.skips?.(node))) {
        walker.skipChildren();
        walker.step();
        continue;
      }
      const cursor = parent?.cursor.get(walker.index) ?? tree.mutator();
      const place = calls
        ? (parent?.place?.at(walker.index, node) ??
          new Place(node, view.table, undefined, 0, forms || undefined))
        : undefined;
      const isEligible = standing === "inside" && !isFile && place?.isCode !== false;
      const found = isEligible ? capture(node) : undefined;
      if (found !== undefined) yield matchAt(cursor, way.length, asRecord<C>(found.captures));
      const inner = isFile || node.isAtom() ? standing : region.below(node, standing);
      way.push({ cursor, inner, place });
    }
  }
}

/** The options of a search, checked. */
export interface SearchSettings {
  readonly forms: boolean;
  readonly shared: boolean;
  readonly calls: boolean;
  readonly written: boolean | undefined;
  readonly region: Region;
}

/** Checks the tree and the options of a search. A selector's text is read as `lead` was. */
export function resolveSearch(
  tree: Sexpr,
  options: SearchOptions = {},
  lead: CompiledPattern<unknown> | undefined,
): SearchSettings {
  const dialect = lead?.dialect;
  const shared = isShared(options);
  const forms = requireBoolean("forms", options.forms ?? false);
  (forms ? requireList : requireNode)("tree", tree);
  const calls = requireBoolean("calls", options.calls ?? false);
  if (calls && shared) {
    throw new TypeError("calls cannot be combined with shared, since a role depends on the place");
  }
  if (calls && options.written === false) throw new TypeError("calls needs written");
  const written = calls ? (options.written ?? true) : options.written;
  if (written !== undefined) requireBoolean("written", written);

  const [skips, opens, isParent] = (["skip", "inside", "parent"] as const).map((name) => {
    if (options[name] === undefined) return undefined;
    const tests = [options[name]].flat().map((selector) => {
      if (typeof selector === "function") return (node: Sexpr) => isYes(name, selector(node));
      const compiled =
        typeof selector === "string" || isNode(selector)
          ? pattern(selector, { dialect })
          : selector;
      if (compiled instanceof CompiledPattern) {
        return compiled.capturer(compiled.viewOf(tree, written, true));
      }
      throw wrongType(name, "a pattern, a function or an array of them", selector);
    });
    return (node: Sexpr): boolean => tests.some((test) => test(node));
  });
  const view = lead?.viewOf(tree, written);
  return { forms, shared, calls, written, region: new Region(view, skips, opens, isParent) };
}

/** `fromEntries` defines its properties, so `__proto__` is a name like any other. */
function asRecord<C>(captures: ReadonlyMap<string, Sexpr>): C {
  return Object.fromEntries(captures) as C;
}

function matchAt<C>(cursor: Mutator, depth: number, captures: C): TreeMatch<C> {
  const node = cursor.node();
  let path: number[] | undefined;
  const match: Match<C> =
    depth <= LONGEST_EAGER_PATH
      ? { node, path: cursor.path(), captures }
      : {
          node,
          get path() {
            return (path ??= cursor.path());
          },
          captures,
        };
  // Not enumerable, so that a match compares and prints as plain data.
  Object.defineProperty(match, "mutator", { value: () => cursor });
  return match as TreeMatch<C>;
}
