import type { Builtin, Builtins, Call } from "../call.js";
import { equalValues } from "../equality.js";
import type { Computation, Machine } from "../machine.js";
import { ELEMENT_SIZE, Name, Pair, Ratio, Sequence, sizeOf, type Value } from "../values.js";
import { add, compare, type Real } from "./arithmetic.js";
import { idOf } from "./display.js";
import { real } from "./numbers.js";

/** Racket's `eqv?`. */
export function isSame(left: Value, right: Value): boolean {
  if (left instanceof Name && right instanceof Name) return left.text === right.text;
  if (left instanceof Ratio && right instanceof Ratio) return compare(left, right) === 0;
  return Object.is(left, right) || (isEmpty(left) && isEmpty(right));
}

/** Racket's `equal?`. */
export function isEqual(left: Value, right: Value, machine: Machine): boolean {
  return equalValues(left, right, isSame, machine);
}

/** Racket's `cons`. */
export function cons(first: Value, rest: Value, machine: Machine): Value {
  return rest instanceof Sequence ? machine.prepend(first, rest) : machine.pair(first, rest);
}

function isEmpty(value: Value): boolean {
  return value instanceof Sequence && value.items.isEmpty();
}

function isPair(value: Value): value is Pair | Sequence {
  return value instanceof Pair || (value instanceof Sequence && !isEmpty(value));
}

function car(call: Call, value: Value): Value {
  if (!isPair(value)) call.wrong("a pair or a list with an element", value);
  return value instanceof Pair ? value.first : value.items.first(null);
}

function cdr(call: Call, value: Value): Value {
  if (!isPair(value)) call.wrong("a pair or a list with an element", value);
  return value instanceof Pair ? value.second : call.machine.rest(value);
}

function itemAt(call: Call, index: Value): Value {
  const { items } = call.list(call.args[0]);
  return items.get(call.index(index, items.size - 1), null);
}

/** The first elements of each list, then the second, and so on. */
function rowsOf(call: Call, lists: readonly Value[]): Value[][] {
  const columns = lists.map((list) => call.items(list));
  if (columns.some((column) => column.length !== columns[0].length)) {
    call.fail("expected lists of the same length");
  }
  call.machine.spend(4 * columns[0].length);
  return columns[0].map((_, row) => columns.map((column) => column[row]));
}

function* mapped(call: Call): Computation<Value[]> {
  const apply = call.callback(call.args[0]);
  const results: Value[] = [];
  for (const row of rowsOf(call, call.args.slice(1))) results.push(yield apply(row));
  return results;
}

function* map(call: Call): Computation {
  return call.machine.list(yield* mapped(call));
}

function* appendMap(call: Call): Computation {
  const results = yield* mapped(call);
  return call.machine.concat(results.map((result) => call.list(result)));
}

function* filter(call: Call): Computation {
  const keeps = call.callback(call.args[0]);
  const kept: Value[] = [];
  for (const item of call.items(call.args[1])) {
    if ((yield keeps([item])) !== false) kept.push(item);
  }
  return call.machine.list(kept);
}

function folding(fromRight: boolean): Builtin {
  function* run(call: Call): Computation {
    const combine = call.callback(call.args[0]);
    const rows = rowsOf(call, call.args.slice(2));
    let result = call.args[1];
    for (const row of fromRight ? rows.reverse() : rows) result = yield combine([...row, result]);
    return result;
  }
  return [3, Infinity, run];
}

/** `andmap` if it starts from true, and `ormap` if from false. */
function searching(start: boolean): Builtin {
  function* run(call: Call): Computation {
    const test = call.callback(call.args[0]);
    let result: Value = start;
    for (const row of rowsOf(call, call.args.slice(1))) {
      result = yield test(row);
      if ((result !== false) !== start) break;
    }
    return result;
  }
  return [2, Infinity, run];
}

/** A stable merge sort, since the comparison is the template's and cannot be called natively. */
function* sort(call: Call): Computation {
  const isLess = call.callback(call.args[1]);
  let items = call.items(call.args[0]);
  for (let width = 1; width < items.length; width *= 2) {
    const merged: Value[] = [];
    for (let start = 0; start < items.length; start += 2 * width) {
      const middle = Math.min(start + width, items.length);
      const end = Math.min(middle + width, items.length);
      for (let left = start, right = middle; left < middle || right < end;) {
        const takesRight =
          left === middle || (right < end && (yield isLess([items[right], items[left]])) !== false);
        merged.push(items[takesRight ? right++ : left++]);
      }
    }
    items = merged;
  }
  return call.machine.list(items);
}

function* buildList(call: Call): Computation {
  const count = call.index(call.args[0], Infinity);
  const make = call.callback(call.args[1]);
  const items: Value[] = [];
  while (items.length < count) items.push(yield make([BigInt(items.length)]));
  return call.machine.list(items);
}

function range(call: Call): Value {
  const { machine } = call;
  const numbers = call.args.map((arg) => real(call, arg));
  const [start, end, step = 1n]: Real[] = numbers.length === 1 ? [0n, numbers[0]] : numbers;
  const direction = compare(step, 0n) < 0 ? -1 : 1;
  const items: Value[] = [];
  for (let next = start; direction * compare(next, end) < 0; next = add(next, step, machine)) {
    machine.spend(4);
    machine.allow(items.push(next) * ELEMENT_SIZE);
  }
  return machine.list(items);
}

function member(call: Call): Value {
  const items = call.items(call.args[1]);
  const index = items.findIndex((item) => isEqual(item, call.args[0], call.machine));
  return index >= 0 && call.machine.list(items.slice(index));
}

function assoc(call: Call): Value {
  const isWanted = (item: Value): boolean => isEqual(car(call, item), call.args[0], call.machine);
  return call.items(call.args[1]).find(isWanted) ?? false;
}

function cutting(cut: (items: Value[], count: number) => Value[]): Builtin {
  const run = (call: Call): Value => {
    const items = call.items(call.args[0]);
    return call.machine.list(cut(items, call.index(call.args[1], items.length)));
  };
  return [2, 2, run];
}

function removeDuplicates(call: Call): Value {
  const { machine } = call;
  // Only items that look alike are compared.
  const seen = new Map<string, Value[]>();
  const kept = call.items(call.args[0]).filter((item) => {
    const isLeaf = typeof item !== "object" || item instanceof Name;
    const look = isLeaf ? idOf(item, machine) : String(sizeOf(item));
    const alike = seen.get(look) ?? [];
    seen.set(look, alike);
    machine.spend(alike.length);
    if (alike.some((other) => isEqual(item, other, machine))) return false;
    alike.push(item);
    return true;
  });
  return machine.list(kept);
}

function flatten(call: Call): Value {
  const leaves: Value[] = [];
  const pending = [call.args[0]];
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    if (value instanceof Pair) pending.push(value.second, value.first);
    else if (!(value instanceof Sequence)) leaves.push(value);
    else for (const item of call.items(value).reverse()) pending.push(item);
  }
  return call.machine.list(leaves);
}

function applyTo(call: Call): ReturnType<Builtin[2]> {
  const { args } = call;
  return call.callback(args[0])([...args.slice(1, -1), ...call.items(args[args.length - 1])]);
}

/** The functions on lists that need no `require`. */
export const LIST_BUILTINS: Builtins = {
  list: [0, Infinity, ({ args, machine }) => machine.list(args)],
  cons: [2, 2, ({ args, machine }) => cons(args[0], args[1], machine)],
  car: [1, 1, (call) => car(call, call.args[0])],
  cdr: [1, 1, (call) => cdr(call, call.args[0])],
  cadr: [1, 1, (call) => car(call, cdr(call, call.args[0]))],
  "list?": [1, 1, ({ args }) => args[0] instanceof Sequence],
  "pair?": [1, 1, ({ args }) => isPair(args[0])],
  "null?": [1, 1, ({ args }) => isEmpty(args[0])],
  length: [1, 1, (call) => BigInt(call.list(call.args[0]).items.size)],
  "list-ref": [2, 2, (call) => itemAt(call, call.args[1])],
  append: [0, Infinity, (call) => call.machine.concat(call.args.map((arg) => call.list(arg)))],
  reverse: [1, 1, (call) => call.machine.list(call.items(call.args[0]).reverse())],
  member: [2, 2, member],
  assoc: [2, 2, assoc],
  map: [2, Infinity, map],
  filter: [2, 2, filter],
  foldl: folding(false),
  foldr: folding(true),
  andmap: searching(true),
  ormap: searching(false),
  sort: [2, 2, sort],
  apply: [2, Infinity, applyTo],
  "build-list": [2, 2, buildList],
  "in-list": [1, 1, (call) => call.list(call.args[0])],
  "in-range": [1, 3, range],
};

/** `racket/list`. */
export const LIST_LIBRARY: Builtins = {
  first: [1, 1, (call) => itemAt(call, 0n)],
  second: [1, 1, (call) => itemAt(call, 1n)],
  third: [1, 1, (call) => itemAt(call, 2n)],
  last: [1, 1, (call) => itemAt(call, BigInt(call.list(call.args[0]).items.size - 1))],
  rest: [1, 1, (call) => cdr(call, call.list(call.args[0]))],
  "empty?": LIST_BUILTINS["null?"],
  range: [1, 3, range],
  take: cutting((items, count) => items.slice(0, count)),
  drop: cutting((items, count) => items.slice(count)),
  "append-map": [2, Infinity, appendMap],
  flatten: [1, 1, flatten],
  "remove-duplicates": [1, 1, removeDuplicates],
};
