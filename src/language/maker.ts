// `make` and `partsOf`: a form's node from its parts, and back.
import { quoteText, requireObject } from "../text/arguments.js";
import { SexprError } from "../text/errors.js";
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { builderOf } from "./builder.js";
import type { Classifier } from "./classifier.js";
import { explainNode, explainPart } from "./explain.js";
import type { Fit, Form } from "./form.js";
import { AS_THEY_ARE, type Part, type PartValues, type Stepper } from "./walk.js";

/** The parts of a node that has this fit. */
export function partValues(node: Sexpr, fit: Fit): PartValues {
  const parts: PartValues = {};
  fit.walk(node, AS_THEY_ARE, parts);
  return fit.form.named(parts);
}

/** The function that builds a form, and refuses what would not be read as that form with those parts. */
export function makerOf(form: Form, newClassifier: () => Classifier): (parts?: object) => Sexpr {
  let build: ((parts: PartValues) => Sexpr) | undefined;
  const mayLackParts = [...form.shape.captures.values()].some(({ isCertain }) => !isCertain);
  return (given = {}) => {
    requireObject("parts", given);
    const parts = given as PartValues;
    // A misspelt part would pass for one that is left out.
    if (mayLackParts) refuseUnknownParts(form, parts);
    const node = (build ??= builderOf(form))(parts);
    const classifier = newClassifier();
    const fit = classifier.select(node, form.category);
    if (fit?.form !== form) throw misread(node, form, fit, classifier);
    if (form.mentions.length > 0) fit.walk(node, new PartCheck(form, classifier));
    if (form.plain === undefined) refuseOtherParts(node, fit, parts);
    return node;
  };
}

/** Looks at the shape of each part. What lies deeper was checked when that part was made. */
class PartCheck implements Stepper {
  readonly rebuilds = false;

  constructor(
    private readonly form: Form,
    private readonly classifier: Classifier,
  ) {}

  step(node: Sexpr, { name, category }: Part): Sexpr {
    if (category === undefined || this.classifier.select(node, category)) return node;
    throw explainNode(node, category, this.classifier, `make.${this.form.name}, in ${name}: `);
  }
}

function refuseUnknownParts(form: Form, parts: PartValues): void {
  const unknown = Object.keys(parts).find((name) => !form.parts.has(name));
  if (unknown === undefined) return;
  throw new TypeError(`make.${form.name}: this form has no part ${quoteText(unknown)}`);
}

function misread(
  node: Sexpr,
  form: Form,
  fit: Fit | undefined,
  classifier: Classifier,
): SexprError {
  const lead = `make.${form.name}: `;
  const fault = explainPart(node, form, classifier, lead);
  if (fault !== undefined) return fault;
  if (fit === undefined) return explainNode(node, form.category, classifier, lead);
  const reason = `${lead}the result would be read as the form ${fit.form.name}`;
  return new SexprError("mismatch", reason, node);
}

/** Where a list has two runs or a choice, a node may be read back into another part. */
function refuseOtherParts(node: Sexpr, fit: Fit, given: PartValues): void {
  const read = partValues(node, fit);
  const name = [...fit.form.parts.keys()].find((each) => !isSame(read[each], given[each]));
  if (name === undefined) return;
  const reason = `make.${fit.form.name}: the result would be read with another ${name}`;
  throw new SexprError("mismatch", reason, node);
}

function isSame(read: unknown, given: unknown): boolean {
  if (!Array.isArray(read)) {
    return read === given || (read as Sexpr | undefined)?.equals(given) === true;
  }
  const isAsLong = Array.isArray(given) && given.length === read.length;
  return isAsLong && read.every((each, index) => isSame(each, given[index]));
}
