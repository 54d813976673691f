import { Map as PersistentMap } from "immutable";
import type { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { toSafeNumber } from "../../text/numerals.js";
import { apply, binding, type Code, collecting, constant, sequence, variable } from "../code.js";
import type { Machine } from "../machine.js";
import type { Scope } from "../scope.js";
import type { TemplateLanguage } from "../session.js";
import { Name, type Value } from "../values.js";
import { bounded } from "./arithmetic.js";
import { analyse, lifted, readParameters, scoped } from "./bodies.js";
import { Context, isBare, malformed, VARIABLE } from "./context.js";
import { namedMember } from "./display.js";
import { FORMS, unsupported } from "./forms.js";
import { hashOf } from "./hashes.js";
import { BASE, LIBRARIES } from "./libraries.js";
import { readSml, TEXT_OPENER } from "./reader.js";
import { displayAll } from "./strings.js";

function compileAtom(atom: SAtom, context: Context): Code {
  const literal = atom.kind() === "string" ? atom.content() : context.literalOf(atom);
  if (literal !== undefined) return constant(literal);
  const name = context.nameOf(atom) ?? unsupported(atom);
  const meaning = context.meaningOf(name) ?? BASE.get(name);
  if (meaning === VARIABLE) return variable(atom, name);
  if (meaning !== undefined) return constant(meaning);
  if (name.endsWith(":")) return constant(new Name(name.slice(0, -1)));
  if (FORMS.has(name)) malformed(atom, `${name} is a form, and has no value`);

  const [home] = [...LIBRARIES].find(([, library]) => library.has(name)) ?? [];
  const hint = home
    ? `; it needs (require ${home})`
    : ", here or in the part of Racket that is supported";
  return malformed(atom, `${name} is not defined${hint}`);
}

function compilePairs(
  node: Sexpr,
  items: readonly Sexpr[],
  context: Context,
  isOrdered: boolean,
): Code {
  const codes = items.map(context.compile);
  if (items.length % 2 === 1) {
    // Reported last, since a fault in some item is the likelier cause.
    return context.later(() =>
      malformed(items[items.length - 1], "expected a value after this key"),
    );
  }
  return collecting(node, codes, (values, { machine }) =>
    isOrdered ? orderedPairs(values, machine) : hashOf(values, machine),
  );
}

function orderedPairs(values: readonly Value[], machine: Machine): Value {
  const keys = values.filter((_, index) => index % 2 === 0);
  return machine.list(keys.map((key, index) => machine.pair(key, values[2 * index + 1])));
}

function compileBrackets(list: SList, outer: Context): Code {
  const isOrdered = list.opener() === "{" && isBare(list.at(0), "#:ordered");
  const body = analyse(list.toArray().slice(isOrdered ? 1 : 0), outer);
  const { define, items } = lifted(body);
  const build =
    list.opener() === "{"
      ? compilePairs(list, items, body.context, isOrdered)
      : collecting(list, items.map(body.context.compile), (values, { machine }) =>
          machine.list(values),
        );
  return items.length === body.parts.length ? build : scoped([define, build]);
}

function compileNow(node: Sexpr, context: Context): Code {
  if (node.isAtom()) return compileAtom(node, context);
  if (node.opener() === "[" || node.opener() === "{") return compileBrackets(node, context);
  const form = FORMS.get(context.keywordOf(node) ?? "");
  if (form !== undefined) return form(node, node.tail().toArray(), context);

  const parts = node.toArray().map(context.compile);
  if (node.opener() === TEXT_OPENER) {
    return collecting(node, parts, (values, { machine }) => displayAll(values, machine));
  }
  if (node.isEmpty()) malformed(node, "expected a function to call; the empty list is []");
  return collecting(node, parts, ([callee, ...args], scope) => apply(callee, args, scope));
}

/** Binds the names of `#:inputs` to the inputs that have those names. */
function bindInputs(
  list: Sexpr,
  given: ReadonlyMap<string, unknown>,
  outer: Context,
): { bindings: [string, Code][]; context: Context } {
  const { parameters, restName, context } = readParameters(list, outer);
  const input =
    (name: string, node: Sexpr) =>
    (scope: Scope): Value => {
      scope.machine.at = node;
      return scope.outside(name) ?? null;
    };
  const bindings = parameters.map(({ name, fallback, node }): [string, Code] => {
    const code = given.get(name) === undefined ? fallback : input(name, node);
    return [name, code ?? malformed(node, `the input ${name} was not given`)];
  });
  if (restName !== undefined) {
    const others = [...given.keys()].filter((key) => !parameters.some(({ name }) => name === key));
    const codes = others.map((name) => input(name, list));
    bindings.push([
      restName,
      collecting(list, codes, (values, { machine }) => machine.list(values)),
    ]);
  }
  return { bindings, context };
}

function compileDocument(
  document: SList,
  given: ReadonlyMap<string, unknown>,
  outer: Context,
): Code {
  const forms = document.toArray();
  const at = forms.findIndex((form) => isBare(form, "#:inputs"));
  const [keyword, list] = at < 0 ? [] : forms.splice(at, 2);
  if (keyword && !list) malformed(keyword, "expected a list of names after #:inputs");

  // The host's functions stand in for the rest of Racket, so they need not be declared.
  const parameters = list?.isList() ? list.toArray() : [];
  const declared = new Set(
    parameters.map((each) => outer.nameOf(each.isList() ? each.at(0) : each)),
  );
  const functions = [...given.keys()].filter(
    (name) => typeof given.get(name) === "function" && !declared.has(name),
  );
  const body = analyse(forms, outer.withVariables(functions));
  const { define, items } = lifted(body);
  const { bindings, context } = list
    ? bindInputs(list, given, body.context)
    : { bindings: [], context: body.context };
  return sequence([define, binding(bindings, compilePairs(document, items, context, false))]);
}

/** S-Markup, with the part of Racket that configuration needs. */
export const SML: TemplateLanguage = {
  read: readSml,
  compile(document, given, { machine, names }) {
    const pending: (() => Code)[] = [];
    const context = new Context({ machine, compileNow, pending }, PersistentMap());
    const code = compileDocument(document.asList(), given, context.withVariables(names.list()));
    // All is compiled before any runs, in the order of the text, so an unbound name is always found.
    const stack: (() => Code)[] = [];
    do {
      while (pending.length > 0) stack.push(pending.pop() as () => Code);
    } while (stack.pop()?.());
    return code;
  },
  builtins: new Map(),
  member: namedMember,
  propertyName: (key, machine) => displayAll([key], machine),
  importInteger: bounded,
  exportInteger: (value) => toSafeNumber(value) ?? value,
};
