// Puts a misfit into words for a compiler's user: where, in which form, what was expected and found.
import { isBuiltInGuard } from "../query/compile/compile-pattern.js";
import {
  type Element,
  isRun,
  type ListTerm,
  opensAs,
  type RunTerm,
  type Term,
  type UnorderedTerm,
} from "../query/compile/terms.js";
import { SexprError } from "../text/errors.js";
import { SourceLocation } from "../text/location.js";
import { describeNode, endOf, listChoices } from "../tree/nodes/mismatch.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { buildList, type SList } from "../tree/nodes/slist.js";
import type { Classifier } from "./classifier.js";
import type { Form } from "./form.js";
import type { Grammar } from "./grammar.js";
import type { Misfit } from "./verdicts.js";

/** Where a pattern and a node part ways. */
interface Difference {
  readonly expected: string;
  readonly node: Sexpr;
  /** Whether `node` is a list that ends too soon. */
  readonly isAtEnd: boolean;
  /** How many nodes came before. */
  readonly progress: number;
}

/** Elements that match siblings in turn. */
type Sequence = Pick<ListTerm, "elements" | "needed" | "lastRun">;

/** A list that a form is followed through, and the differences at which its runs have stopped. */
interface Walk {
  readonly list: SList;
  readonly passedOver: Difference[];
}

/** The misfits on the way from a tree's own down to its deepest. */
export function chainOf(misfit: Misfit): Misfit[] {
  const chain = [misfit];
  for (let { cause } = misfit; cause !== undefined; { cause } = cause.misfit) {
    chain.push(cause.misfit);
  }
  return chain;
}

/** The error for a tree's misfit. `lead` comes before the reason. */
export function explain(misfit: Misfit, classifier: Classifier, lead = ""): SexprError {
  const { grammar } = classifier;
  const chain = chainOf(misfit);
  const { node } = chain[chain.length - 1];
  // One category may have handed the node to another.
  const first = chain.findIndex((each) => each.node === node);
  const forms = new Set(
    chain.slice(first).flatMap(({ category }) => grammar.formsFor(node, category)),
  );
  const fail = (
    reason: string,
    form: string | undefined,
    at: Sexpr,
    isAtEnd = false,
    advice = "",
  ): SexprError => {
    const located =
      at.location() === SourceLocation.DEFAULT ? chain.findLast(hasLocation)?.node : undefined;
    const location = located?.location() ?? (isAtEnd ? endOf(at as SList) : at.location());
    const within = form === undefined ? "" : ` (in the form ${form})`;
    return new SexprError("mismatch", lead + reason + within + advice, location, { node: at });
  };

  const refusing = [...forms].find((form) => failsCondition(node, form, classifier));
  if (refusing !== undefined) return fail(FAILS_CONDITION, refusing.name, node);
  const meant = [...forms].filter((form) => isMeant(form, node));
  const differences = meant.map((form) => ({
    form,
    ...new Differ(form, classifier).between(form.shape.term, node),
  }));
  const furthest = differences.filter(({ progress }) =>
    differences.every((other) => other.progress <= progress),
  );
  // A list that fails at its very head is better called by the form that its word names.
  const named = grammar.formByWord.get(node);
  if (furthest.length > 0 && (named === undefined || furthest[0].node !== (node as SList).at(0))) {
    const [{ node: at, isAtEnd }] = furthest;
    const expected = listChoices([...new Set(furthest.map((each) => each.expected))]);
    const found = isAtEnd ? "the list ends" : `found ${describeFound(at)}`;
    const isSquare = !isAtEnd && expected === describeList() && at.isList() && at.opener() === "[";
    return fail(
      `expected ${expected}, but ${found}`,
      listChoices(furthest.map(({ form }) => form.name)),
      at,
      isAtEnd,
      isSquare ? '. To allow [ for (, give the option brackets: "any"' : "",
    );
  }
  const lack =
    named === undefined || named === grammar.forms.get(named.name)
      ? ""
      : ", which this language lacks";
  const found = named === undefined ? describeFound(node) : `the form ${named.name}${lack}`;
  const { category } = chain[first];
  const form = chain[first - 1]?.cause?.form.name;
  const advice = reservation(node, chain[chain.length - 1].category, grammar);
  return fail(`expected ${category}, but found ${found}`, form, node, false, advice);
}

/** The error for a node that is of no form of a category. */
export function explainNode(
  node: Sexpr,
  category: string,
  classifier: Classifier,
  lead?: string,
): SexprError {
  return explain(classifier.judge(node, category) as Misfit, classifier, lead);
}

/** The error for a node that was built as a form, if it lacks that form's shape. */
export function explainPart(
  node: Sexpr,
  form: Form,
  classifier: Classifier,
  lead: string,
): SexprError | undefined {
  const { shape } = form;
  if (classifier.searchFor(form).attempt(shape, shape.term, node)) return undefined;
  if (failsCondition(node, form, classifier)) {
    return new SexprError("mismatch", lead + FAILS_CONDITION, node);
  }
  const { expected, node: at } = new Differ(form, classifier).between(shape.term, node);
  return new SexprError(
    "mismatch",
    `${lead}expected ${expected}, but found ${describeFound(at)}`,
    at,
  );
}

const FAILS_CONDITION = "the parts do not meet the form's condition";

function failsCondition(node: Sexpr, form: Form, classifier: Classifier): boolean {
  if (form.isUnconditional) return false;
  const { shape } = form;
  const search = classifier.searchFor(form);
  const hasShape = search.attempt({ ...shape, when: undefined }, shape.term, node) !== undefined;
  return hasShape && search.attempt(shape, shape.term, node) === undefined;
}

/** Why a list that looks like a call is none, and how the grammar's author can allow it. */
function reservation(node: Sexpr, category: string, grammar: Grammar): string {
  const named = grammar.formByWord.get(node);
  const hasCalls = [...grammar.forms.values()].some(
    (form) => form.category === category && form.isCall,
  );
  if (named === undefined || named.category === category || !hasCalls) return "";
  const word = node.head();
  return (
    `. The word ${word} is reserved by ${named.category}, so it starts no call; ` +
    `to allow that, give ${category} a form that starts with ${word}`
  );
}

function hasLocation({ node }: Misfit): boolean {
  return node.location() !== SourceLocation.DEFAULT;
}

/** Whether a list that a form was tried on is a faulty one of that form, and not something else. */
function isMeant({ shape: { term }, words }: Form, node: Sexpr): boolean {
  if (words.length > 0) return true;
  return term.type === "list" && node.isList() && !node.isEmpty() && isSpelledAs(term, node);
}

/** Whether a term is a list pattern for such a list, and no operator such as `?has`. */
function isSpelledAs(term: ListTerm, list: SList): boolean {
  return term.opener !== undefined && opensAs(term, list.opener());
}

function describeList(opener = "("): string {
  return opener === "(" ? "a list" : `a list in ${opener}`;
}

/** An unusual opener is most likely what is wrong. */
function describeFound(node: Sexpr): string {
  return node.isList() && node.opener() !== "(" ? describeList(node.opener()) : describeNode(node);
}

function describe(element: Element): string {
  if (element.type === "literal") return describeNode(element.node);
  if (element.type === "or") return listChoices([...new Set(element.terms.map(describe))]);
  if (element.type === "and") return describe(element.terms[0]);
  if (element.type === "list") {
    const list = describeList(element.otherOpener === "(" ? "(" : element.opener);
    return element.head === undefined ? list : `${list} that starts with ${element.head}`;
  }
  if (!("guardName" in element)) return "something else";
  const { guardName = "an element" } = element;
  if (!isBuiltInGuard(guardName)) return guardName;
  return `${/^[aeiou]/.test(guardName) ? "an" : "a"} ${guardName}`;
}

/** Follows a form into a node from left to right, and asks the matcher about each element. */
class Differ {
  private progress = 0;

  constructor(
    private readonly form: Form,
    private readonly classifier: Classifier,
  ) {}

  between(term: Term, node: Sexpr): Difference {
    const failing =
      term.type === "and" ? term.terms.find((each) => !this.matches(each, node)) : undefined;
    if (failing !== undefined) return this.between(failing, node);
    if (term.type === "or") {
      return this.amongBranches(term.terms, node) ?? this.at(describe(term), node);
    }
    const isList = term.type === "list" && node.isList() && isSpelledAs(term, node);
    return (isList && this.inList(term, node)) || this.at(describe(term), node);
  }

  /** The difference in the branch that gets furthest, if any gets past a first element. */
  private amongBranches(branches: readonly Term[], node: Sexpr): Difference | undefined {
    const start = this.progress;
    let furthest: Difference | undefined;
    for (const branch of branches) {
      const difference = this.between(branch, node);
      if (difference.progress > (furthest?.progress ?? start)) furthest = difference;
      this.progress = start;
    }
    return furthest;
  }

  private at(expected: string, node: Sexpr, isAtEnd = false): Difference {
    return { expected, node, isAtEnd, progress: this.progress };
  }

  private matches(term: Term, node: Sexpr): boolean {
    return this.classifier.searchFor(this.form).attempt(this.form.shape, term, node) !== undefined;
  }

  private inList(term: ListTerm, list: SList): Difference | undefined {
    const passedOver: Difference[] = [];
    const end = this.follow(term, { list, passedOver }, 0, true);
    if (end === list.size()) return undefined;
    const last = typeof end === "number" ? this.at("the end of the list", list.get(end)) : end;
    // A group that got further than what follows it was most likely meant.
    return passedOver.reduce((best, each) => (each.progress > best.progress ? each : best), last);
  }

  /**
   * Where some elements end, or else how they differ.
   * @param isWhole - Whether they must reach the end of the list.
   */
  private follow(term: Sequence, walk: Walk, start: number, isWhole: boolean): number | Difference {
    const { list } = walk;
    let position = start;
    for (const [index, element] of term.elements.entries()) {
      if (element.type === "unordered") return this.amongRest(element, list, position);
      if (!isRun(element)) {
        const child = list.at(position++);
        if (child === undefined) return this.at(describe(element), list, true);
        if (!this.matches(element, child)) return this.between(element, child);
        this.progress++;
        continue;
      }
      const body = bodyOf(element);
      while (position < list.size() - term.needed[index]) {
        const { progress } = this;
        const end = this.follow(body, walk, position, false);
        if (typeof end !== "number") {
          if (isWhole && index === term.lastRun) return end;
          walk.passedOver.push(end);
          this.progress = progress;
          break;
        }
        if (end === position) break;
        position = end;
        if (element.type === "optional") break;
      }
    }
    return position;
  }

  private amongRest({ terms, rest }: UnorderedTerm, list: SList, start: number): Difference {
    const left = list.toArray().slice(start);
    for (const term of terms) {
      const taken = left.findIndex((child) => this.matches(term, child));
      if (taken < 0) {
        const head = term.type === "list" ? term.head : undefined;
        const meant = left.find((child) => head !== undefined && child.head() === head);
        return meant ? this.between(term, meant) : this.at(describe(term), list, true);
      }
      left.splice(taken, 1);
    }
    const others = buildList(left, list.location());
    const end = rest ? this.follow(rest, { list: others, passedOver: [] }, 0, true) : 0;
    if (typeof end !== "number") return end.node === others ? { ...end, node: list } : end;
    return end < left.length
      ? this.at("no more elements", left[end])
      : this.at("other elements", list);
  }
}

/** What a run takes at a time. */
function bodyOf(run: RunTerm): Sequence {
  if (run.type !== "run") return run.body;
  return { elements: [{ ...run, type: "any" }], needed: [1, 0], lastRun: -1 };
}
