import type { Machine } from "./machine.js";
import { lastOfEach, Pair, Sequence, sizeOf, Table, type Value } from "./values.js";

/** Whether two values have the same structure, with leaves that `equalLeaves` accepts. */
export function equalValues(
  first: Value,
  second: Value,
  equalLeaves: (left: Value, right: Value, machine: Machine) => boolean,
  machine: Machine,
): boolean {
  const pending: [Value, Value][] = [[first, second]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [left, right] = next;
    if (left instanceof Sequence && right instanceof Sequence) {
      if (left.items.size !== right.items.size) return false;
      machine.spend(left.items.size);
      const others = right.items.toArray();
      left.items.toArray().forEach((item, index) => pending.push([item, others[index]]));
    } else if (left instanceof Pair && right instanceof Pair) {
      machine.spend(2);
      pending.push([left.first, right.first], [left.second, right.second]);
    } else if (left instanceof Table && right instanceof Table) {
      machine.spend(left.members.length + right.members.length);
      const ours = lastOfEach(left.members);
      const theirs = new Map(right.members.map(({ id, value }) => [id, value]));
      if (ours.length !== theirs.size) return false;
      for (const { id, value } of ours) {
        const other = theirs.get(id);
        if (other === undefined) return false;
        pending.push([value, other]);
      }
    } else {
      if (typeof left === "string" && typeof right === "string") {
        machine.scan(sizeOf(left) + sizeOf(right));
      }
      if (!equalLeaves(left, right, machine)) return false;
    }
  }
  return true;
}
