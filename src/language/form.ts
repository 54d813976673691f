// One form of a language: its pattern, and what can be told from that before any match.
import type { DefinedDialect } from "../dialects/define/defined-dialect.js";
import { type DialectName, dialectNamed } from "../dialects/registry.js";
import {
  type Brackets,
  isBuiltInGuard,
  PatternCompiler,
} from "../query/compile/compile-pattern.js";
import { badPattern, operatorOf, readPattern, variableOf } from "../query/compile/notation.js";
import {
  ANYTHING,
  type Element,
  type Guard,
  type Hole,
  isRun,
  partsOf,
  type Scope,
  type Term,
} from "../query/compile/terms.js";
import type { SexprError } from "../text/errors.js";
import { SAtom } from "../tree/nodes/satom.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { SKIP } from "../tree/traverse/transform.js";
import { wordOf } from "../units/units.js";
import { matchedWalk } from "./matched-walk.js";
import { type PlainShape, plainShapeOf } from "./plain-shape.js";
import { AS_THEY_ARE, type Part, type PartValues, UNNAMED, type Walk } from "./walk.js";

/** What a language's patterns are read with. */
export interface Vocabulary {
  readonly dialect: DialectName | DefinedDialect | undefined;
  readonly where: Readonly<Record<string, Guard>>;
  readonly brackets: Brackets | undefined;
  readonly categories: ReadonlySet<string>;
}

/** A form as a grammar gives it. */
export interface Definition {
  readonly category: string;
  readonly source: string | Sexpr;
  readonly when?: ((parts: PartValues) => unknown) | undefined;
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

/** A form, and the way through the parts of a node that has its shape. */
export interface Fit {
  readonly form: Form;
  readonly walk: Walk;
}

/** Where an element stands in its form. */
interface Position {
  /** How many lists deep. Under `?has*` it is `Infinity`. */
  readonly depth: number;
  /** Whether a match may have to choose between this and something else. */
  readonly isChoice: boolean;
  /** Whether it is all that a round of an `?each` has. */
  readonly isRound: boolean;
  /** How many `?each` it stands in, and in which of those it stands in an `?optional?`. */
  readonly runs: number;
  readonly gaps: readonly number[];
}

const TOP: Position = { depth: 0, isChoice: false, isRound: false, runs: 0, gaps: [] };

/** A compiled form. */
export class Form {
  readonly category: string;
  /** The pattern with every category taken for granted. */
  readonly shape: Scope;
  /** If the shape needs no search: its test, and the fit of every node that passes. */
  readonly plain: (Fit & Pick<PlainShape, "fits">) | undefined;
  readonly parts = new Map<string, Part>();
  /** The names of the parts that have a category. */
  readonly enteredParts: readonly string[];
  /** The names of the parts that a walk cannot replace: they are named twice, or are under `?has*`. */
  readonly looseParts = new Set<string>();
  readonly mentions: Mention[] = [];
  /** The starts, one of which a list must have to be this form. */
  readonly words: readonly Word[];
  /** The category to which it hands its very node, if that is all that it does. */
  readonly alias: string | undefined;
  /** Whether the categories of its parts can decide which node is which part. */
  needsCategories = false;
  private readonly hasUnnamedParts: boolean;
  private readonly tree: Sexpr;

  /** @param index - Its number among the forms of its grammar. */
  constructor(
    readonly name: string,
    readonly definition: Definition,
    readonly index: number,
    private readonly vocabulary: Vocabulary,
  ) {
    this.category = definition.category;
    this.tree = withNamedParts(
      readPattern(definition.source, vocabulary.dialect, name),
      vocabulary,
    );
    this.shape = this.compile(() => ANYTHING);
    const { term, captures } = this.shape;
    if (captures.has("__proto__")) throw this.fault("a part cannot be called __proto__");
    this.words = wordsOf(term);
    this.survey(term, TOP);
    this.noteRepeats(this.shape);
    this.enteredParts = [...this.parts.values()].flatMap((part) =>
      part.category ? part.name : [],
    );
    this.hasUnnamedParts = this.enteredParts.some((part) => part.startsWith(UNNAMED));
    this.alias = term.type === "any" && this.isCategory(term) ? term.guardName : undefined;

    const plain = plainShapeOf(this.shape, this.parts);
    this.plain = plain && { form: this, fits: plain.fits, walk: plain.walk ?? ((node) => node) };
  }

  get hasWord(): boolean {
    return this.words.length > 0;
  }

  /** Whether its pattern alone says which nodes it takes. */
  get isUnconditional(): boolean {
    return this.definition.when === undefined;
  }

  /** The parts as a caller gets them, without those that the pattern gave no name. */
  named(parts: PartValues): PartValues {
    if (!this.hasUnnamedParts) return parts;
    return Object.fromEntries(Object.entries(parts).filter(([name]) => !name.startsWith(UNNAMED)));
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
    const { dialect = "standard", where, brackets, categories } = this.vocabulary;
    const guards = Object.fromEntries(Array.from(categories, (name) => [name, guardOf(name)]));
    const compiler = new PatternCompiler({ ...where, ...guards }, dialectNamed(dialect), {
      brackets,
    });
    const { when } = this.definition;
    const test: Scope["when"] = (bindings) => {
      const parts: PartValues = {};
      matchedWalk(bindings, this.parts)(this.tree, AS_THEY_ARE, parts);
      return when?.(this.named(parts));
    };
    return { ...compiler.scope(this.tree), when: when && test };
  }

  /** The error for a fault of this form as a whole. */
  fault(reason: string): SexprError {
    return badPattern(this.tree, reason);
  }

  private isCategory(element: Element): boolean {
    return "guardName" in element && this.vocabulary.categories.has(element.guardName ?? "");
  }

  private survey(element: Element, position: Position): void {
    if (element.type === "any" || element.type === "run") this.noteVariable(element, position);
    const inner = partsOf(element);
    const keepsNode = element.type === "or" || element.type === "and";
    const step = element.type === "below" ? Infinity : Number(element.type === "list");
    const below: Position = {
      depth: position.depth + step,
      isChoice: position.isChoice || hasChoice(element),
      isRound: element.type === "each" ? inner.length === 1 : keepsNode && position.isRound,
      runs: position.runs + Number(element.type === "each"),
      gaps: element.type === "optional" ? [...position.gaps, position.runs] : position.gaps,
    };
    for (const each of inner) this.survey(each, below);
    if (element.type === "and") this.refuseOverlap(element.terms);
    if (element.type === "each") this.noteRepeats(element.scope);
  }

  private noteVariable(
    variable: Element & Hole,
    { depth, isChoice, isRound, gaps }: Position,
  ): void {
    const { name } = variable;
    if (name === undefined) return;
    // The grammar's own string, which a `Map` finds without comparing characters.
    const category = [...this.vocabulary.categories].find((each) => each === variable.guardName);
    if (depth === Infinity) this.looseParts.add(name);
    if (category !== undefined) {
      if (depth === Infinity) throw this.fault("a category cannot stand inside ?has*");
      this.mentions.push({ category, depth });
      this.needsCategories ||= isChoice;
    }
    // A name may stand in several branches of an `?or`.
    const other = this.parts.get(name);
    if (category !== undefined && (other?.category ?? category) !== category) {
      throw this.fault(`the part ?${name} has two categories`);
    }
    this.parts.set(name, {
      name,
      category: category ?? other?.category,
      isRun: (variable.type === "run" || isRound) && other?.isRun !== false,
      isWhole: depth === 0 && other?.isWhole !== false,
      gaps,
    });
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
  private noteRepeats({ repeated }: Scope): void {
    for (const name of repeated) {
      if (this.parts.get(name)?.category) throw this.fault(`the part ?${name} is named twice`);
      this.looseParts.add(name);
    }
  }
}

/** Whether a match has to choose which of the elements inside this one takes a node. */
function hasChoice(element: Element): boolean {
  if (["or", "not", "unordered"].includes(element.type)) return true;
  const runs = partsOf(element).filter(isRun);
  return runs.length > (isRun(element) ? 0 : 1) || runs.some((run) => partsOf(run).some(isRun));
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
  const openers = [term.opener, term.otherOpener ?? []].flat();
  return atomsOf(term.elements.at(0)).flatMap((head) =>
    openers.map((opener) => ({ opener, head })),
  );
}

/** The bare atoms, one of which is all that an element can match. */
function atomsOf(element: Element | undefined): string[] {
  if (element?.type === "literal") return [wordOf(element.node) ?? []].flat();
  if (element?.type !== "or" && element?.type !== "and") return [];
  const atoms = element.terms.map(atomsOf);
  return element.type === "and" || atoms.every(({ length }) => length > 0) ? atoms.flat() : [];
}
