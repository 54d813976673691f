import type { Builtin, Builtins, Call } from "../call.js";
import type { Computation } from "../machine.js";
import { lastOfEach, type Member, Sequence, Table, type Value } from "../values.js";
import { graphemesOf, normalized } from "./graphemes.js";

/** A member of an object or a dict. */
export function member(key: string, value: Value): Member {
  return { id: key, key, value };
}

/** The members for keys and values in turn. */
export function membersOf(values: readonly Value[], keyOf: (key: Value) => string): Member[] {
  return Array.from({ length: values.length / 2 }, (_, pair) =>
    member(keyOf(values[2 * pair]), values[2 * pair + 1]),
  );
}

function argumentMembers(call: Call): Member[] {
  if (call.args.length % 2 === 1) call.fail("expected a value after the last key");
  return membersOf(call.args, (key) => call.string(key));
}

function merged(call: Call): Table {
  const all = call.args.flatMap((arg) => {
    const { members } = call.table(arg);
    call.machine.spend(members.length);
    return members;
  });
  return call.machine.table(lastOfEach(all));
}

function length(call: Call): bigint {
  const [value] = call.args;
  if (typeof value === "string") return BigInt(graphemesOf(value, call.machine).length);
  return BigInt(
    value instanceof Sequence ? value.items.size : call.wrong("a string or a list", value),
  );
}

function concat(call: Call, values: readonly Value[], asText: boolean): Value {
  if (asText) return call.machine.text(call.parts(values));
  return call.machine.concat(values.map((value) => call.list(value)));
}

/** Applies the first argument to each item or character of the second. */
function mapping(finish: (call: Call, results: Value[], isText: boolean) => Value): Builtin {
  function* run(call: Call): Computation {
    const [fn, subject] = call.args;
    const apply = call.callback(fn);
    const isText = typeof subject === "string";
    const results: Value[] = [];
    for (const item of isText ? graphemesOf(subject, call.machine) : call.items(subject)) {
      results.push(yield apply([item]));
    }
    return finish(call, results, isText);
  }
  return [2, 2, run];
}

function finishMap(call: Call, results: Value[], isText: boolean): Value {
  if (!isText) return call.machine.list(results);
  if (results.some((result) => graphemesOf(call.string(result), call.machine).length !== 1)) {
    call.fail("expected one character for each character; flatmap allows more");
  }
  return concat(call, results, true);
}

function* filter(call: Call): Computation {
  const keeps = call.callback(call.args[0]);
  const kept: Value[] = [];
  for (const item of call.items(call.args[1])) {
    if (call.boolean(yield keeps([item]))) kept.push(item);
  }
  return call.machine.list(kept);
}

function subscript(call: Call, container: Value, key: Value): Value {
  if (container instanceof Sequence) {
    return container.items.get(call.index(key, container.items.size - 1), null);
  }
  if (!(container instanceof Table)) return call.wrong("a list or a map", container);
  const name = call.string(key);
  const exact = container.find(name);
  if (exact !== undefined || !/[^\0-\x7f]/.test(name)) return exact?.value ?? null;
  // Canonically equivalent strings are equal, however their accents are composed.
  const normal = normalized(name, call.machine);
  call.machine.spend(container.members.length);
  return container.members.find(({ id }) => normalized(id, call.machine) === normal)?.value ?? null;
}

function path(stopsAtNull: boolean): Builtin {
  const run = (call: Call): Value =>
    call.args.reduce((container, key) =>
      container === null && stopsAtNull ? null : subscript(call, container, key),
    );
  return [2, Infinity, run];
}

function joinString(call: Call): string {
  const parts = call.parts(call.items(call.args[1]));
  return call.machine.text(parts, call.string(call.args[0]));
}

/** Strings, arrays, objects and dicts. */
export const COLLECTION_BUILTINS: Builtins = {
  len: [1, 1, length],
  concat: [2, Infinity, (call) => concat(call, call.args, typeof call.args[0] === "string")],
  "join-string": [2, 2, joinString],
  map: mapping(finishMap),
  flatmap: mapping(concat),
  filter: [2, 2, filter],
  object: [0, Infinity, (call) => call.machine.table(argumentMembers(call))],
  dict: [0, Infinity, (call) => call.machine.table(lastOfEach(argumentMembers(call)))],
  "as-object": [1, 1, (call) => call.table(call.args[0])],
  "as-dict": [1, 1, merged],
  merge: [2, Infinity, merged],
  sub: path(false),
  "sub?": path(true),
};
