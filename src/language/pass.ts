// A pass from one language to another: it rebuilds nodes, locates results, and checks what it made.
import { locatedAt, withAnnotationsOf } from "../query/rewrite/succession.js";
import type { SexprError } from "../text/errors.js";
import { spanOf } from "../text/location.js";
import { isNode, requireNode, requireNodes } from "../tree/nodes/node-checks.js";
import { bareOriginOf, Given, hasLocation, standsFor } from "../tree/nodes/origin.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { Classifier } from "./classifier.js";
import { chainOf, explain } from "./explain.js";
import type { Form } from "./form.js";
import type { Builder } from "./traversal.js";
import { isFit, type Misfit } from "./verdicts.js";
import type { PartValues } from "./walk.js";

/** One run of a pass. */
export class PassRun implements Builder {
  readonly rebuilds = true;
  /** With checks: each result that a handler gave, the innermost first, and the form of that handler. */
  private readonly results: Sexpr[] = [];
  private readonly forms: Form[] = [];

  constructor(private readonly isChecked: boolean) {}

  accept(node: Sexpr, form: Form, given: unknown, done: PartValues | undefined): Sexpr | Sexpr[] {
    if (given === undefined) return this.noted(node, form);
    if (Array.isArray(given)) {
      return requireNodes(`the result of ${form.name}`, given).map((each, index) =>
        this.noted(inPlaceOf(node, each, index === 0, form, done), form),
      );
    }
    const result = isNode(given) ? given : requireNode(`the result of ${form.name}`, given);
    return this.noted(inPlaceOf(node, result, true, form, done), form);
  }

  /** The error for an output that is not in the target language. */
  blame(misfit: Misfit, target: Classifier): SexprError {
    const makers = new Map<Sexpr, Form>();
    this.results.forEach((result, at) => makers.set(result, makers.get(result) ?? this.forms[at]));
    // A good result is not at fault for where the next handler put it.
    const isFaulty = ({ node }: Misfit): boolean => {
      const category = makers.get(node)?.category;
      return (
        category !== undefined &&
        !(target.grammar.hasCategory(category) && isFit(target.judge(node, category)))
      );
    };
    const faulty = chainOf(misfit).findLast(isFaulty);
    const handler = faulty && makers.get(faulty.node)?.name;
    const who = handler
      ? `the handler ${handler} gave a faulty output`
      : "the pass's output is faulty where no handler changed it";
    return explain(misfit, target, `${who}: `);
  }

  private noted(result: Sexpr, form: Form): Sexpr {
    if (this.isChecked) {
      this.results.push(result);
      this.forms.push(form);
    }
    return result;
  }
}

/**
 * A result with the location of `old`, unless it has its own from inside that or from `withLocation`.
 * @param succeeds - Whether it also takes the annotations, as only the first of several does.
 */
function inPlaceOf(
  old: Sexpr,
  result: Sexpr,
  succeeds: boolean,
  form: Form,
  done: PartValues | undefined,
): Sexpr {
  if (result === old || (done !== undefined && isDonePart(result, form, done))) return result;
  let located = result;
  if (!hasLocation(result)) {
    if (hasLocation(old)) located = locatedAt(old, result, succeeds);
  } else if (bareOriginOf(result) instanceof Given) {
    // The mark has served, and must not outrank what a later pass does with this node.
    located = locatedAt(result, result, true);
    if (!standsFor(located, old)) return located;
  } else if (!standsFor(result, old)) {
    if (liesIn(result, old)) return result;
    located = locatedAt(old, result, succeeds);
  }
  return succeeds ? withAnnotationsOf(old, located) : located;
}

function isDonePart(result: Sexpr, form: Form, done: PartValues): boolean {
  for (const name of form.enteredParts) {
    if (holds(done[name], result)) return true;
  }
  return false;
}

function holds(value: unknown, node: Sexpr): boolean {
  return Array.isArray(value) ? value.some((each) => holds(each, node)) : value === node;
}

/** A location that was made by hand counts as inside. */
function liesIn(result: Sexpr, old: Sexpr): boolean {
  const [inner, outer] = [spanOf(result.location()), spanOf(old.location())];
  if (inner === undefined || outer === undefined) return true;
  return inner.source === outer.source && inner.start >= outer.start && inner.end <= outer.end;
}
