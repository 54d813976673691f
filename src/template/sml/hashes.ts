import { quoteText } from "../../text/arguments.js";
import type { Builtin, Builtins, Call } from "../call.js";
import type { Machine, Outcome } from "../machine.js";
import { lastOfEach, type Member, Procedure, Table, type Value } from "../values.js";
import { idOf, show } from "./display.js";

function membersOf(values: readonly Value[], machine: Machine): Member[] {
  if (values.length % 2 === 1) machine.fail("expected a value after the last key");
  return Array.from({ length: values.length / 2 }, (_, pair) => {
    const key = values[2 * pair];
    return { id: idOf(key, machine), key, value: values[2 * pair + 1] };
  });
}

/** The hash of keys and values in turn. For a repeated key, the last value wins. */
export function hashOf(values: readonly Value[], machine: Machine): Table {
  return machine.table(lastOfEach(membersOf(values, machine)));
}

function find(call: Call): Member | undefined {
  return call.table(call.args[0]).find(idOf(call.args[1], call.machine));
}

function hashRef(call: Call): Outcome {
  const [, key, fallback] = call.args;
  const found = find(call);
  if (found !== undefined) return found.value;
  if (fallback instanceof Procedure) return call.callback(fallback)([]);
  if (fallback !== undefined) return fallback;
  return call.fail(`there is no key ${quoteText(show(key, "write", call.machine))}`);
}

function hashSet(call: Call): Table {
  const added = membersOf(call.args.slice(1), call.machine);
  return call.machine.table(lastOfEach(call.table(call.args[0]).members.concat(added)));
}

function hashRemove(call: Call): Table {
  const found = find(call);
  return call.machine.table(call.table(call.args[0]).members.filter((member) => member !== found));
}

function listing(itemOf: (member: Member, machine: Machine) => Value): Builtin {
  const run = (call: Call): Value =>
    call.machine.list(
      call.table(call.args[0]).members.map((member) => itemOf(member, call.machine)),
    );
  return [1, 1, run];
}

/** The functions on hashes. */
export const HASH_BUILTINS: Builtins = {
  hash: [0, Infinity, ({ args, machine }) => hashOf(args, machine)],
  "hash?": [1, 1, ({ args }) => args[0] instanceof Table],
  "hash-ref": [2, 3, hashRef],
  "hash-has-key?": [2, 2, (call) => find(call) !== undefined],
  "hash-set": [3, 3, hashSet],
  "hash-remove": [2, 2, hashRemove],
  "hash-count": [1, 1, (call) => BigInt(call.table(call.args[0]).members.length)],
  "hash-keys": listing(({ key }) => key),
  "hash-values": listing(({ value }) => value),
  "hash->list": listing(({ key, value }, machine) => machine.pair(key, value)),
};
