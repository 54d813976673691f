// Scopes with definitions, and the functions that open them.
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { closure, type Code, type Parameter, sequence, type Signature } from "../code.js";
import type { Cell } from "../names.js";
import { type Context, elementsOf, isBare, malformed } from "./context.js";
import { LIBRARIES } from "./libraries.js";

/** A body whose definitions have been told from its expressions. */
interface Body {
  /** With the names that it defines and requires. */
  readonly context: Context;
  /** Adds those names, still unset, to the scope that it is run in. */
  readonly declare: Code;
  /** In order: the code of each definition, and each expression. */
  readonly parts: readonly (Code | Sexpr)[];
}

/** The forms, with each `begin` spliced in. */
function spliced(forms: readonly Sexpr[], context: Context): Sexpr[] {
  const result: Sexpr[] = [];
  const pending = forms.toReversed();
  for (let form = pending.pop(); form !== undefined; form = pending.pop()) {
    if (context.keywordOf(form) !== "begin") result.push(form);
    else for (const inner of form.asList().tail().toArray().reverse()) pending.push(inner);
  }
  return result;
}

function required(context: Context, module: Sexpr): Context {
  const library = LIBRARIES.get(context.nameOf(module) ?? "");
  if (library !== undefined) return context.withLibrary(library);
  const known = [...LIBRARIES.keys()].join(", ");
  return malformed(module, `${module.toString()} cannot be required; the libraries are ${known}`);
}

function definedName(form: SList): Sexpr {
  const target = form.at(1) ?? malformed(form, "expected a name after define");
  return target.isList() ? (target.at(0) ?? target) : target;
}

/** Refuses a name that appears twice. */
export function uniqueNames(nodes: readonly Sexpr[], context: Context): string[] {
  const names = new Set<string>();
  for (const node of nodes) {
    const name = context.requireName(node);
    if (names.has(name)) malformed(node, `${name} is defined twice`);
    names.add(name);
  }
  return [...names];
}

/** Code that sets a name that has been declared. */
export function assignment(name: string, value: Code): Code {
  return function* (scope) {
    (scope.names.get(name) as Cell).value = yield value(scope);
    return null;
  };
}

/** Code that adds names, still unset, to its scope. */
export function declaration(names: readonly string[]): Code {
  return (scope) => {
    for (const name of names) scope.define(name, undefined);
    return null;
  };
}

function compileDefinition(form: SList, context: Context): Code {
  const name = context.requireName(definedName(form));
  const [, target, ...body] = form;
  if (target.isList()) {
    return assignment(name, compileFunction(form, name, target.tail(), body, context));
  }
  if (body.length !== 1) malformed(form, `expected one value for ${name}`);
  return assignment(name, context.compile(body[0]));
}

/** Finds a body's definitions, which are in scope throughout it. */
export function analyse(forms: readonly Sexpr[], outer: Context): Body {
  const all = spliced(forms, outer);
  const withKeyword = (keyword: string): SList[] =>
    all.filter((form): form is SList => outer.keywordOf(form) === keyword);

  const modules = withKeyword("require").flatMap((form) => form.tail().toArray());
  const names = uniqueNames(withKeyword("define").map(definedName), outer);
  const context = modules.reduce(required, outer).withVariables(names);
  const parts = all
    .filter((form) => outer.keywordOf(form) !== "require")
    .map((form) =>
      outer.keywordOf(form) === "define" ? compileDefinition(form.asList(), context) : form,
    );
  return { context, declare: declaration(names), parts };
}

/** A body's expressions, and code that runs all of its definitions before them. */
export function lifted({ declare, parts }: Body): { define: Code; items: Sexpr[] } {
  const definitions = parts.filter((part) => typeof part === "function");
  const items = parts.filter((part) => typeof part !== "function");
  return { define: sequence([declare, ...definitions]), items };
}

/** Runs code in a scope of its own. */
export function scoped(codes: readonly Code[]): Code {
  const run = sequence(codes);
  return (scope) => run(scope.nested());
}

/** The body of a function or a `let`: run in order, with the value of its last expression. */
export function compileBody(form: Sexpr, forms: readonly Sexpr[], outer: Context): Code {
  // Deferred, since a body may hold a function that holds a body, to any depth.
  return outer.later(() => {
    const { context, declare, parts } = analyse(forms, outer);
    if (typeof parts.at(-1) !== "object") {
      malformed(form, "expected an expression at the end of this body");
    }
    const codes = parts.map((part) => (typeof part === "function" ? part : context.compile(part)));
    return scoped([declare, ...codes]);
  });
}

/** A list of parameters, and the context in which all of them are bound. */
interface Parameters {
  readonly parameters: readonly (Parameter & { readonly node: Sexpr })[];
  readonly restName: string | undefined;
  readonly context: Context;
}

/** Reads `(a [b default] . rest)`, or one name for all arguments. */
export function readParameters(list: Sexpr, outer: Context): Parameters {
  const nodes = list.isAtom() ? [] : elementsOf(list, list, "parameters");
  const hasDot = isBare(nodes.at(-2), ".");
  const rest = list.isAtom() ? [list] : nodes.splice(hasDot ? -2 : nodes.length).slice(1);
  const nameNodes = nodes.map((node) => (node.isList() && node.size() === 2 ? node.first() : node));
  const names = uniqueNames([...nameNodes, ...rest], outer);

  let context = outer;
  const parameters = nodes.map((node, index) => {
    if (node.isAtom() && nodes[index - 1]?.isList()) {
      malformed(node, "expected a default for this too");
    }
    const fallback = node.isList() ? context.compile(node.last()) : undefined;
    context = context.withVariables([names[index]]);
    return { name: names[index], fallback, node };
  });
  return { parameters, restName: names.at(nodes.length), context: context.withVariables(names) };
}

/** Code that makes a closure. */
export function compileFunction(
  form: Sexpr,
  name: string,
  list: Sexpr,
  body: readonly Sexpr[],
  outer: Context,
): Code {
  const { parameters, restName, context } = readParameters(list, outer);
  const rest: Signature["rest"] =
    restName === undefined
      ? undefined
      : (args, scope) => scope.define(restName, scope.machine.list(args));
  return closure(form, name, { parameters, rest }, compileBody(form, body, context));
}
