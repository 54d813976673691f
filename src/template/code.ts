// The pieces from which each language builds its forms.
import type { Sexpr } from "../tree/nodes/sexpr.js";
import { type Call, Callable, invoke } from "./call.js";
import { type Computation, COST, type Outcome } from "./machine.js";
import type { Scope } from "./scope.js";
import { describeValue, type Value } from "./values.js";

/** A compiled expression. One that runs other code is a generator, so no code nests natively. */
export type Code = (scope: Scope) => Outcome;

/** Code that is compiled when first needed, so that compiling does not recurse either. */
export function deferred(compile: () => Code): { code: Code; force: () => Code } {
  let compiled: Code | undefined;
  const force = (): Code => (compiled ??= compile());
  return { code: (scope) => force()(scope), force };
}

/** A value that is known already. */
export function constant(value: Value): Code {
  return () => value;
}

/** The value of a name. */
export function variable(node: Sexpr, name: string): Code {
  return (scope) => {
    const { machine } = scope;
    const outer = machine.at;
    machine.at = node;
    const value = scope.lookUp(name);
    if (value === undefined) machine.fail(`${name} is not defined`);
    machine.at = outer;
    return value as Value;
  };
}

/** Evaluates each in order, for `yield*`. */
export function* valuesOf(codes: readonly Code[], scope: Scope): Computation<Value[]> {
  const values: Value[] = [];
  for (const code of codes) values.push(yield code(scope));
  return values;
}

type Make = (values: Value[], scope: Scope) => Outcome;

/** Evaluates each, and makes a value of the results. */
export function collecting(node: Sexpr, codes: readonly Code[], make: Make): Code {
  return (scope) => runCollecting(node, codes, make, scope);
}

// Generators stand at the top level, since a nested one would get a prototype of its own each time.
function* runCollecting(
  node: Sexpr,
  codes: readonly Code[],
  make: Make,
  scope: Scope,
): Computation {
  scope.machine.at = node;
  return make(yield* valuesOf(codes, scope), scope);
}

/** Evaluates each in order, and gives the last value, or null. */
export function sequence(codes: readonly Code[]): Code {
  return firstThat(codes, () => false);
}

/** Evaluates each until a value `stops` it, and gives that value, or else the last. */
export function firstThat(codes: readonly Code[], stops: (value: Value) => boolean): Code {
  return (scope) => runUntil(codes, stops, scope);
}

function* runUntil(
  codes: readonly Code[],
  stops: (value: Value) => boolean,
  scope: Scope,
): Computation {
  for (let index = 0; index < codes.length - 1; index++) {
    const value = yield codes[index](scope);
    if (stops(value)) return value;
  }
  return codes.at(-1)?.(scope) ?? null;
}

/** A test and what it leads to. Without a body, the test's value is the result. */
export interface Clause {
  readonly node: Sexpr;
  readonly test: Code;
  readonly body: Code | undefined;
}

type Holds = (value: Value, node: Sexpr, scope: Scope) => boolean;

/** The body of the first clause whose test holds, or null. */
export function choice(clauses: readonly Clause[], holds: Holds): Code {
  return (scope) => runChoice(clauses, holds, scope);
}

function* runChoice(clauses: readonly Clause[], holds: Holds, scope: Scope): Computation {
  for (const { node, test, body } of clauses) {
    const value = yield test(scope);
    if (holds(value, node, scope)) return body ? body(scope) : value;
  }
  return null;
}

type Bindings = readonly (readonly [name: string, value: Code])[];

/** Binds names one after another in a new scope, and runs `body` there. */
export function binding(bindings: Bindings, body: Code): Code {
  return (scope) => runBinding(bindings, body, scope.nested());
}

function* runBinding(bindings: Bindings, body: Code, scope: Scope): Computation {
  for (const [name, code] of bindings) scope.define(name, yield code(scope));
  return body(scope);
}

/** Calls a value, which must be a procedure. */
export function apply(callee: Value, args: readonly Value[], scope: Scope): Outcome {
  if (callee instanceof Callable) return invoke(callee, args, scope);
  return scope.machine.fail(`expected a function to call, but got ${describeValue(callee)}`);
}

/** A parameter of a closure. One with a fallback is optional. */
export interface Parameter {
  readonly name: string;
  readonly fallback?: Code;
}

/** How a closure takes its arguments. */
export interface Signature {
  readonly parameters: readonly Parameter[];
  /** Binds the arguments past the parameters. Without it, there may be none. */
  readonly rest?: (args: readonly Value[], scope: Scope) => void;
  /** Whether its free names are the caller's. */
  readonly isDynamic?: boolean;
}

/** Makes a closure. */
export function closure(node: Sexpr, name: string, signature: Signature, body: Code): Code {
  const { parameters, rest, isDynamic } = signature;
  const required = parameters.filter(({ fallback }) => fallback === undefined).length;
  return (outer) => {
    outer.machine.spend(COST.closure);
    const names = outer.capture();
    const run = (call: Call): Outcome => {
      call.requireCount(required, rest ? Infinity : parameters.length);
      const scope = call.scope.nested(isDynamic ? call.scope.names : names);
      return runClosure(signature, body, call.args, scope);
    };
    return new Callable(name, run, node);
  };
}

function* runClosure(
  { parameters, rest }: Signature,
  body: Code,
  args: readonly Value[],
  scope: Scope,
): Computation {
  for (const [index, { name, fallback }] of parameters.entries()) {
    scope.define(name, index < args.length ? args[index] : yield (fallback as Code)(scope));
  }
  rest?.(args.slice(parameters.length), scope);
  return body(scope);
}
