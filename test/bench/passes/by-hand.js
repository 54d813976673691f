// The four passes, written by hand on plain objects.
import { Map } from "immutable";

let count = 0;
const fresh = (name) => `${name}_${++count}`;
const zero = () => ({ type: "Num", value: 0 });

function desugar(node) {
  switch (node.type) {
    case "Num":
    case "Var":
      return node;
    case "When":
      return { type: "If", test: desugar(node.test), yes: desugar(node.body), no: zero() };
    case "And":
      return node.tests
        .map(desugar)
        .reduceRight((yes, test) => ({ type: "If", test, yes, no: zero() }));
    case "If":
      return { type: "If", test: desugar(node.test), yes: desugar(node.yes), no: desugar(node.no) };
    case "Let":
      return {
        type: "Let",
        names: node.names,
        values: node.values.map(desugar),
        body: desugar(node.body),
      };
    case "Lambda":
      return { type: "Lambda", names: node.names, body: desugar(node.body) };
    case "Call":
      return { type: "Call", callee: desugar(node.callee), args: node.args.map(desugar) };
  }
}

function rename(node, scope) {
  const inner = (child) => rename(child, scope);
  switch (node.type) {
    case "Num":
      return node;
    case "Var":
      return { type: "Var", name: scope.get(node.name) ?? node.name };
    case "If":
      return { type: "If", test: inner(node.test), yes: inner(node.yes), no: inner(node.no) };
    case "Let": {
      const names = node.names.map(fresh);
      const values = node.values.map(inner);
      return { type: "Let", names, values, body: rename(node.body, extend(scope, node, names)) };
    }
    case "Lambda": {
      const names = node.names.map(fresh);
      return { type: "Lambda", names, body: rename(node.body, extend(scope, node, names)) };
    }
    case "Call":
      return { type: "Call", callee: inner(node.callee), args: node.args.map(inner) };
  }
}

function extend(scope, node, names) {
  return names.reduce((inner, name, at) => inner.set(node.names[at], name), scope);
}

function withNames(nodes, use) {
  const isAtom = (node) => node.type === "Num" || node.type === "Var";
  const atoms = nodes.map((node) => (isAtom(node) ? node : { type: "Var", name: fresh("t") }));
  const bind = (body, node, at) =>
    isAtom(node) ? body : { type: "Let", names: [atoms[at].name], values: [node], body };
  return nodes.reduceRight(bind, use(atoms));
}

function flatten(node) {
  switch (node.type) {
    case "Num":
    case "Var":
      return node;
    case "If": {
      const [test, yes, no] = [flatten(node.test), flatten(node.yes), flatten(node.no)];
      return withNames([test], ([atom]) => ({ type: "If", test: atom, yes, no }));
    }
    case "Let":
      return {
        type: "Let",
        names: node.names,
        values: node.values.map(flatten),
        body: flatten(node.body),
      };
    case "Lambda":
      return { type: "Lambda", names: node.names, body: flatten(node.body) };
    case "Call":
      return withNames([node.callee, ...node.args].map(flatten), ([callee, ...args]) => ({
        type: "Call",
        callee,
        args,
      }));
  }
}

function cost(node) {
  switch (node.type) {
    case "Num":
    case "Var":
      return 1;
    case "If":
      return cost(node.test) + Math.max(cost(node.yes), cost(node.no));
    case "Let":
      return node.values.reduce((sum, value) => sum + cost(value), cost(node.body));
    case "Lambda":
      return 2 + cost(node.body);
    case "Call":
      return 5 + cost(node.callee) + node.args.length;
  }
}

export const passes = () => [desugar, (tree) => rename(tree, Map()), flatten, cost];
