// Puts a misfit into words for a compiler's user: where, in which form, what was expected and found.
import { isBuiltInGuard } from "../query/compile-pattern.js";
import {
  type Element,
  isRun,
  type ListTerm,
  type Term,
  type UnorderedTerm,
} from "../query/terms.js";
import { SexprError } from "../text/errors.js";
import { SourceLocation } from "../text/location.js";
import { describeNode, endOf, listChoices } from "../tree/mismatch.js";
import type { Sexpr } from "../tree/sexpr.js";
import type { SList } from "../tree/slist.js";
import type { Classifier, Misfit } from "./classifier.js";
import type { Form } from "./form.js";

/** Where a pattern and a node part ways. */
interface Difference {
  readonly expected: string;
  readonly node: Sexpr;
  /** Whether `node` is a list that ends too soon. */
  readonly isAtEnd: boolean;
  /** How many nodes came before. */
  readonly progress: number;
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
  ): SexprError => {
    const located =
      at.location() === SourceLocation.DEFAULT ? chain.findLast(hasLocation)?.node : undefined;
    const location = located?.location() ?? (isAtEnd ? endOf(at as SList) : at.location());
    const within = form === undefined ? "" : ` (in the form ${form})`;
    return new SexprError("mismatch", lead + reason + within, location, { node: at });
  };

  const meant = [...forms].filter((form) => isMeant(form, node));
  const differences = meant.map((form) => ({
    form,
    ...new Differ(form, classifier).between(form.shape.term, node),
  }));
  const furthest = differences.filter(({ progress }) =>
    differences.every((other) => other.progress <= progress),
  );
  if (furthest.length > 0) {
    const [{ node: at, isAtEnd }] = furthest;
    const expected = listChoices([...new Set(furthest.map((each) => each.expected))]);
    const found = isAtEnd ? "the list ends" : `found ${describeNode(at)}`;
    return fail(
      `expected ${expected}, but ${found}`,
      listChoices(furthest.map(({ form }) => form.name)),
      at,
      isAtEnd,
    );
  }
  const named = grammar.formByWord.get(node.head() ?? "");
  const lack =
    named === undefined || named === grammar.forms.get(named.name)
      ? ""
      : ", which this language lacks";
  const found = named === undefined ? describeNode(node) : `the form ${named.name}${lack}`;
  return fail(
    `expected ${chain[first].category}, but found ${found}`,
    chain[first - 1]?.cause?.form.name,
    node,
  );
}

function hasLocation({ node }: Misfit): boolean {
  return node.location() !== SourceLocation.DEFAULT;
}

/** Whether a list that a form was tried on is a faulty one of that form, and not something else. */
function isMeant({ shape: { term }, words }: Form, node: Sexpr): boolean {
  if (words.length > 0) return true;
  return term.type === "list" && node.isList() && !node.isEmpty() && term.opener === node.opener();
}

function describe(element: Element): string {
  if (element.type === "literal") return describeNode(element.node);
  if (element.type === "or") return listChoices([...new Set(element.terms.map(describe))]);
  if (element.type === "and") return describe(element.terms[0]);
  if (element.type === "list") {
    return (element.opener ?? "(") === "(" ? "a list" : `a list in ${element.opener}`;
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
    const isList = term.type === "list" && node.isList() && term.opener === node.opener();
    return (isList && this.inList(term, node)) || this.at(describe(term), node);
  }

  private at(expected: string, node: Sexpr, isAtEnd = false): Difference {
    return { expected, node, isAtEnd, progress: this.progress };
  }

  private matches(term: Term, node: Sexpr): boolean {
    return this.classifier.searchFor(this.form).attempt(this.form.shape, term, node) !== undefined;
  }

  private inList({ elements, needed, lastRun }: ListTerm, list: SList): Difference | undefined {
    let position = 0;
    for (const [index, element] of elements.entries()) {
      if (element.type === "unordered") return this.amongRest(element, list, position);
      let term = element as Term;
      if (element.type === "each") term = element.scope.term;
      if (element.type === "run") term = { ...element, type: "any" };
      const end = isRun(element) ? list.size() - needed[index] : position + 1;
      for (; position < end; position++, this.progress++) {
        const child = list.at(position);
        if (child === undefined) return this.at(describe(term), list, true);
        if (this.matches(term, child)) continue;
        if (isRun(element) && index !== lastRun) break;
        return this.between(term, child);
      }
    }
    return position < list.size() ? this.at("the end of the list", list.get(position)) : undefined;
  }

  private amongRest({ terms }: UnorderedTerm, list: SList, start: number): Difference {
    const rest = list.toArray().slice(start);
    const missing = terms.find((term) => !rest.some((child) => this.matches(term, child)));
    if (missing === undefined) return this.at("other elements", list);
    const head = missing.type === "list" ? missing.head : undefined;
    const meant = rest.find((child) => head !== undefined && child.head() === head);
    if (meant !== undefined) return this.between(missing, meant);
    return this.at(
      head === undefined ? describe(missing) : `a list that starts with ${head}`,
      list,
      true,
    );
  }
}
