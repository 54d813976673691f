// A declaration of scopes, checked against its grammar.
import { requireChoice, requireObject, requireString } from "../../text/arguments.js";
import type { Form } from "../form.js";
import type { Grammar } from "../grammar.js";

/** The names in one part, and the parts that see them. */
export interface Reach {
  readonly names: string;
  readonly seenBy: readonly string[];
}

/** What a form does with names. */
export interface FormRules {
  readonly uses: readonly string[];
  readonly declares: readonly string[];
  readonly binds: readonly Reach[];
  readonly inTurn: readonly Reach[];
}

const FIELDS = ["uses", "binds", "inTurn", "declares"];

/** The rules of each form that has any, by its index. */
export function readRules(declaration: object, grammar: Grammar): (FormRules | undefined)[] {
  requireObject("scopes", declaration);
  const byIndex = Array.from(grammar.forms, (): FormRules | undefined => undefined);
  for (const [name, given] of Object.entries(declaration)) {
    if (given === undefined) continue;
    const form = grammar.forms.get(name);
    if (form === undefined) throw new TypeError(`scopes: ${name} is no form of this language`);
    byIndex[form.index] = rulesOf(form, given);
  }
  return byIndex;
}

function rulesOf(form: Form, given: Readonly<Record<string, unknown>>): FormRules {
  requireObject(form.name, given);
  for (const field of Object.keys(given)) requireChoice(`a field of ${form.name}`, field, FIELDS);
  const rules = {
    uses: partsIn(form, "uses", given.uses),
    declares: partsIn(form, "declares", given.declares),
    binds: reachesIn(form, "binds", given.binds),
    inTurn: reachesIn(form, "inTurn", given.inTurn),
  };

  const binders = [
    ...rules.declares,
    ...[...rules.binds, ...rules.inTurn].map(({ names }) => names),
  ];
  for (const name of rules.uses) {
    if (form.parts.get(name)?.category !== undefined) {
      throw new TypeError(
        `${form.name}.uses: ${name} has a category, whose forms say what they use`,
      );
    }
    if (binders.includes(name)) throw new TypeError(`${form.name} both uses and binds ${name}`);
  }
  for (const name of rules.inTurn.flatMap(({ names, seenBy }) => [names, ...seenBy])) {
    if (form.shape.captures.get(name)?.levels.length === 0) {
      throw new TypeError(`${form.name}.inTurn: ${name} is no run`);
    }
  }
  return rules;
}

function reachesIn(form: Form, field: string, given: unknown = {}): Reach[] {
  requireObject(`${form.name}.${field}`, given);
  return Object.entries(given as object).flatMap(([names, seenBy]) => {
    if (seenBy === undefined) return [];
    return { names: partsIn(form, field, names)[0], seenBy: partsIn(form, field, seenBy) };
  });
}

/** One part's name, or an array of them. */
function partsIn(form: Form, field: string, given: unknown = []): string[] {
  return [given].flat().map((each) => {
    const name = requireString(`a part in ${form.name}.${field}`, each);
    if (!form.parts.has(name)) throw new TypeError(`${form.name}.${field}: ${name} is no part`);
    if (form.looseParts.has(name)) {
      throw new TypeError(`${form.name}.${field}: ${name} has no one place in its form`);
    }
    return name;
  });
}
