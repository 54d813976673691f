// The definition of matching, with no thought for speed: every solution, in order of preference.
import { SList } from "../../src/index.js";

const GUARDS = { atom: (node) => node.isAtom(), number: (node) => /^\d+$/.test(`${node}`) };

const operatorOf = (pattern) => (pattern.isList() ? `${pattern.at(0)}` : "");

function variableOf(pattern) {
  const match = /^(?:\?(\w+)(?::(\w+))?)?(\.\.\.)?$/.exec(`${pattern}`);
  return (
    match && { name: match[1] ?? "_", guard: GUARDS[match[2]] ?? (() => true), isRun: match[3] }
  );
}

function namesOf(pattern) {
  if (pattern.isAtom()) return [variableOf(pattern)?.name ?? "_"].filter((name) => name !== "_");
  return ["?not", "?quote"].includes(operatorOf(pattern))
    ? []
    : [...(/^\?(each|or|and|has)$/.test(operatorOf(pattern)) ? pattern.tail() : pattern)].flatMap(
        namesOf,
      );
}

function bind(bound, name, value) {
  if (name === "_") return [bound];
  if (!(name in bound)) return [{ ...bound, [name]: value }];
  return bound[name].equals(value) ? [bound] : [];
}

export function solutions(pattern, node, bound = {}) {
  const variable = variableOf(pattern);
  if (variable) return variable.guard(node) ? bind(bound, variable.name, node) : [];
  if (pattern.isAtom()) return pattern.equals(node) ? [bound] : [];

  const operands = pattern.tail().toArray();
  switch (operatorOf(pattern)) {
    case "?quote":
      return operands[0].equals(node) ? [bound] : [];
    case "?not":
      return solutions(operands[0], node, bound).length > 0 ? [] : [bound];
    case "?or":
      return operands.flatMap((operand) => solutions(operand, node, bound));
    case "?and":
      return operands.reduce((all, next) => all.flatMap((b) => solutions(next, node, b)), [bound]);
    case "?has":
      return node.isList()
        ? [...node].flatMap((child) => solutions(operands[0], child, bound))
        : [];
    default:
      return node.isList() ? sequence([...pattern], [...node], bound) : [];
  }
}

function sequence([first, ...rest], nodes, bound) {
  if (first === undefined) return nodes.length === 0 ? [bound] : [];
  const splits = Array.from({ length: nodes.length + 1 }, (_, at) => [
    nodes.slice(0, at),
    nodes.slice(at),
  ]);
  if (operatorOf(first) === "?each") splits.reverse();
  return splits.flatMap(([taken, left]) =>
    run(first, taken, bound).flatMap((b) => sequence(rest, left, b)),
  );
}

function run(pattern, nodes, bound) {
  const variable = variableOf(pattern);
  if (variable?.isRun) {
    return nodes.every(variable.guard) ? bind(bound, variable.name, SList.copyOf(nodes)) : [];
  }
  if (operatorOf(pattern) !== "?each") {
    return nodes.length === 1 ? solutions(pattern, nodes[0], bound) : [];
  }
  const outer = Object.entries(bound).filter(([name]) => !namesOf(pattern).includes(name));
  const rounds = nodes.map((node) => solutions(pattern.last(), node, Object.fromEntries(outer))[0]);
  if (rounds.includes(undefined)) return [];
  const column = (name) => SList.copyOf(rounds.flatMap((round) => [round[name]].filter(Boolean)));
  return namesOf(pattern).reduce(
    (all, name) => all.flatMap((b) => bind(b, name, column(name))),
    [bound],
  );
}
