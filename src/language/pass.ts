// A pass from one language to another: it rebuilds nodes, locates results, and checks what it made.
import { locateResults, withAnnotationsOf } from "../query/succession.js";
import type { SexprError } from "../text/errors.js";
import { SourceLocation, spanOf } from "../text/location.js";
import { requireNode } from "../tree/nodes/node-checks.js";
import { annotationsOf, plainOriginOf, standsFor, WITH_ORIGIN } from "../tree/nodes/origin.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import type { Classifier } from "./classifier.js";
import { chainOf, explain } from "./explain.js";
import type { Form } from "./form.js";
import { type Slot, withSlots } from "./parts.js";
import type { Builder } from "./traversal.js";
import { isFit, type Misfit } from "./verdicts.js";

/** One run of a pass. */
export class PassRun implements Builder {
  /** With checks: each result that a handler gave, the innermost first, and the form of that handler. */
  private readonly results: Sexpr[] = [];
  private readonly forms: Form[] = [];

  constructor(private readonly isChecked: boolean) {}

  rebuild(node: Sexpr, slots: readonly Slot[], done: readonly unknown[]): Sexpr {
    return withSlots(node, slots, done as readonly Sexpr[]);
  }

  accept(node: Sexpr, form: Form, given: unknown, done: readonly unknown[]): Sexpr {
    const result =
      given === undefined
        ? node
        : inPlaceOf(node, requireNode(`the result of ${form.name}`, given), done);
    if (this.isChecked) {
      this.results.push(result);
      this.forms.push(form);
    }
    return result;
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
}

/** A result with the location and the annotations of `old`, unless it has its own from inside that. */
function inPlaceOf(old: Sexpr, result: Sexpr, done: readonly unknown[]): Sexpr {
  if (result === old || done.includes(result)) return result;
  if (standsFor(result, old)) return withAnnotationsOf(old, result);
  if (liesIn(result.location(), old)) return result;
  if (result.isAtom() && annotationsOf(result) === undefined) {
    return withAnnotationsOf(old, result[WITH_ORIGIN](plainOriginOf(old)));
  }
  const [located] = locateResults(old, [result], []);
  return withAnnotationsOf(
    old,
    standsFor(located, old) ? located : located.withLocation(old.location()),
  );
}

/** A location that was made by hand counts as inside. */
function liesIn(location: SourceLocation, old: Sexpr): boolean {
  if (location === SourceLocation.DEFAULT) return false;
  const [inner, outer] = [spanOf(location), spanOf(old.location())];
  if (inner === undefined || outer === undefined) return true;
  return inner.source === outer.source && inner.start >= outer.start && inner.end <= outer.end;
}
