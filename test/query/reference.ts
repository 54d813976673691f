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
    : [
        ...(/^\?(each|optional\?|or|and|has)$/.test(operatorOf(pattern))
          ? pattern.tail()
          : pattern),
      ].flatMap(namesOf);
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

function sequence(patterns, nodes, bound) {
  return prefixes(patterns, nodes, bound)
    .filter(([left]) => left.length === 0)
    .map(([, b]) => b);
}

/** Each way for some patterns to match the first of some nodes: the nodes left, and the bindings. */
function prefixes([first, ...rest], nodes, bound) {
  if (first === undefined) return [[nodes, bound]];
  return element(first, nodes, bound).flatMap(([left, b]) => prefixes(rest, left, b));
}

function element(pattern, nodes, bound) {
  const variable = variableOf(pattern);
  if (variable?.isRun) {
    return Array.from({ length: nodes.length + 1 }, (_, at) => nodes.slice(0, at))
      .filter((taken) => taken.every(variable.guard))
      .flatMap((taken) =>
        bind(bound, variable.name, SList.copyOf(taken)).map((b) => [nodes.slice(taken.length), b]),
      );
  }
  if (operatorOf(pattern) === "?optional?") {
    return [...prefixes([...pattern.tail()], nodes, bound), [nodes, bound]];
  }
  if (operatorOf(pattern) === "?each") return each(pattern, nodes, bound);
  return nodes.length === 0
    ? []
    : solutions(pattern, nodes[0], bound).map((b) => [nodes.slice(1), b]);
}

function each(pattern, nodes, bound) {
  const outer = Object.entries(bound).filter(([name]) => !namesOf(pattern).includes(name));
  return repetitions([...pattern.tail()], nodes, Object.fromEntries(outer)).flatMap(
    ([left, rounds]) => {
      const column = (name) =>
        SList.copyOf(rounds.flatMap((round) => [round[name]].filter(Boolean)));
      return namesOf(pattern)
        .reduce((all, name) => all.flatMap((b) => bind(b, name, column(name))), [bound])
        .map((b) => [left, b]);
    },
  );
}

/** A round takes at least one node, and of its matches that take as many, the first counts. */
function repetitions(body, nodes, outer) {
  const longer = prefixes(body, nodes, outer)
    .filter(([left]) => left.length < nodes.length)
    .filter(([left], at, all) => all.findIndex(([other]) => other.length === left.length) === at)
    .flatMap(([left, round]) =>
      repetitions(body, left, outer).map(([last, rounds]) => [last, [round, ...rounds]]),
    );
  return [...longer, [nodes, []]];
}
