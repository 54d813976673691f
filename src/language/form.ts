// One form of a language: its pattern, and what can be told from that before any match.
import type { DefinedDialect } from "../dialects/define/defined-dialect.js";
import { type DialectName, dialectNamed } from "../dialects/registry.js";
import { isBuiltInGuard, PatternCompiler } from "../query/compile-pattern.js";
import { badPattern, operatorOf, readPattern, variableOf } from "../query/notation.js";
import {
  ANYTHING,
  type Element,
  type Guard,
  isRun,
  partsOf,
  type Scope,
  type Term,
} from "../query/terms.js";
import type { SexprError } from "../text/errors.js";
import { SAtom } from "../tree/nodes/satom.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { SKIP } from "../tree/traverse/transform.js";
import { wordOf } from "../units/units.js";

/** What a language's patterns are read with. */
export interface Vocabulary {
  readonly dialect: DialectName | DefinedDialect | undefined;
  readonly where: Readonly<Record<string, Guard>>;
  readonly categories: ReadonlySet<string>;
}

/** A guard that names a category, and how many lists deep in its form it stands. */
interface Mention {
  readonly category: string;
  readonly depth: number;
}

/** A list's first atom and its opener: the vector `[if a]` is no `(if …)`. */
export interface Word {
  readonly opener: string;
  readonly head: string;
}

/** Starts the name that a part such as `?_:Expr` is given, since it must be found again. */
export const UNNAMED = "_unnamed-";

/** A compiled form. */
export class Form {
  /** The pattern with every category taken for granted. */
  readonly shape: Scope;
  /** The category of each part that has one. */
  readonly parts = new Map<string, string>();
  readonly mentions: Mention[] = [];
  /** The starts, one of which a list must have to be this form. */
  readonly words: readonly Word[];
  /** Whether the categories of its parts can decide which node is which part. */
  needsCategories = false;
  readonly hasUnnamedParts: boolean;
  private readonly tree: Sexpr;

  constructor(
    readonly name: string,
    readonly category: string,
    text: string,
    private readonly vocabulary: Vocabulary,
  ) {
    this.tree = withNamedParts(readPattern(text, vocabulary.dialect, name), vocabulary);
    this.shape = this.compile(() => ANYTHING);
    this.words = wordsOf(this.shape.term);
    this.survey(this.shape.term, 0, false);
    this.hasUnnamedParts = [...this.parts.keys()].some((part) => part.startsWith(UNNAMED));
    if (this.shape.captures.has("__proto__")) throw this.fault("a part cannot be called __proto__");
  }

  /** Whether a list of this form starts with a node of some category, as a call does. */
  get isCall(): boolean {
    const first = this.firstElement;
    return first?.type === "any" && this.isCategory(first);
  }

  /** Whether a list of this form may start with any name at all. */
  get takesAnyHead(): boolean {
    const first = this.firstElement;
    if (first?.type !== "any" && first?.type !== "run") return false;
    return first.guard === undefined || isBuiltInGuard(first.guardName ?? "");
  }

  private get firstElement(): Element | undefined {
    const { term } = this.shape;
    return term.type === "list" ? term.elements.at(0) : undefined;
  }

  /** The pattern, with a guard for each category. */
  compile(guardOf: (category: string) => Guard): Scope {
    const { dialect = "standard", where, categories } = this.vocabulary;
    const guards = Object.fromEntries(Array.from(categories, (name) => [name, guardOf(name)]));
    return new PatternCompiler({ ...where, ...guards }, dialectNamed(dialect)).scope(this.tree);
  }

  /** The error for a fault of this form as a whole. */
  fault(reason: string): SexprError {
    return badPattern(this.tree, reason);
  }

  private isCategory(element: Element): boolean {
    return "guardName" in element && this.vocabulary.categories.has(element.guardName ?? "");
  }

  private survey(element: Element, depth: number, isChoice: boolean): void {
    const category = "guardName" in element ? element.guardName : undefined;
    if (category !== undefined && this.vocabulary.categories.has(category)) {
      if (depth === Infinity) throw this.fault("a category cannot stand inside ?has*");
      this.mentions.push({ category, depth });
      this.needsCategories ||= isChoice;
      this.notePart(element.names[0], category);
    }
    const inner = partsOf(element);
    const hasChoice =
      ["or", "not", "unordered"].includes(element.type) || inner.filter(isRun).length > 1;
    const step = element.type === "below" ? Infinity : Number(element.type === "list");
    for (const each of inner) this.survey(each, depth + step, isChoice || hasChoice);
    if (element.type === "and") this.refuseOverlap(element.terms);
    if (element.type === "each") this.refuseRepeats(element.scope);
    if (element === this.shape.term) this.refuseRepeats(this.shape);
  }

  private notePart(name: string, category: string): void {
    if ((this.parts.get(name) ?? category) !== category) {
      throw this.fault(`the part ?${name} has two categories`);
    }
    this.parts.set(name, category);
  }

  /** A pass would enter the same nodes twice, and could keep only one of the results. */
  private refuseOverlap(operands: readonly Term[]): void {
    const whole = operands.find((operand) => this.isCategory(operand));
    const isEntered = (element: Element): boolean =>
      this.isCategory(element) || (element.type !== "not" && partsOf(element).some(isEntered));
    if (whole !== undefined && operands.some((other) => other !== whole && isEntered(other))) {
      throw this.fault("a part with a category cannot hold or be another");
    }
  }

  /** A pass could give two such parts different results, and the form would no longer match. */
  private refuseRepeats({ repeated }: Scope): void {
    const name = [...repeated].find((each) => this.parts.has(each));
    if (name !== undefined) throw this.fault(`the part ?${name} is named twice`);
  }
}

function withNamedParts(tree: Sexpr, { categories }: Vocabulary): Sexpr {
  let count = 0;
  return tree.transform({
    enter(_node, _context, parent, index) {
      const operator = parent && operatorOf(parent);
      const isLiteral = operator === "?quote" || (operator !== undefined && index === 0);
      return isLiteral ? SKIP : undefined;
    },
    leave(node) {
      const { name, guard = "" } = variableOf(node) ?? {};
      if (name !== undefined || !categories.has(guard)) return node;
      return SAtom.of(
        node.location(),
        "bare",
        `?${UNNAMED}${count++}${node.asAtom().content().slice(2)}`,
      );
    },
  });
}

function wordsOf(term: Term): Word[] {
  if (term.type === "and") return term.terms.flatMap(wordsOf);
  if (term.type === "or") {
    const words = term.terms.map(wordsOf);
    return words.every(({ length }) => length > 0) ? words.flat() : [];
  }
  if (term.type !== "list" || term.opener === undefined) return [];
  const { opener } = term;
  return atomsOf(term.elements.at(0)).map((head) => ({ opener, head }));
}

/** The bare atoms, one of which is all that an element can match. */
function atomsOf(element: Element | undefined): string[] {
  if (element?.type === "literal") return [wordOf(element.node) ?? []].flat();
  if (element?.type !== "or" && element?.type !== "and") return [];
  const atoms = element.terms.map(atomsOf);
  return element.type === "and" || atoms.every(({ length }) => length > 0) ? atoms.flat() : [];
}
