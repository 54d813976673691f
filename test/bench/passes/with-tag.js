// The four passes, with the tag and a scope of their own.
import { Map } from "immutable";
import { SAtom, sexpr } from "immutable-sexpr";
import { Core, cost, Flat, Source } from "./languages.js";

let count = 0;
const fresh = (name) => SAtom.symbol(`${name}_${++count}`);

const desugar = (check) =>
  Source.pass(Core, {
    check,
    after: {
      When: ({ test, body }) => sexpr`(if ${test} ${body} 0)`,
      And: ({ tests }) => tests.reduceRight((yes, test) => sexpr`(if ${test} ${yes} 0)`),
    },
  });

function declare(names, scope) {
  const renamed = names.map((name) => fresh(name.content()));
  return [
    renamed,
    names.reduce((inner, name, at) => inner.set(name.content(), renamed[at]), scope),
  ];
}

const rename = (check) =>
  Core.pass(Core, {
    check,
    context: Map(),
    after: { Var: ({ name }, { context }) => context.get(name.content()) },
    around: {
      *Let({ names, values, body }, { context, visit }) {
        const [renamed, scope] = declare(names, context);
        const bindings = (yield* visit(values)).map(
          (value, at) => sexpr`(${renamed[at]} ${value})`,
        );
        return sexpr`(let (${bindings}) ${yield* visit(body, scope)})`;
      },
      *Lambda({ names, body }, { context, visit }) {
        const [renamed, scope] = declare(names, context);
        return sexpr`(lambda (${renamed}) ${yield* visit(body, scope)})`;
      },
    },
  });

function withNames(nodes, use) {
  const atoms = nodes.map((node) => (node.isAtom() ? node : fresh("t")));
  const bind = (body, node, at) =>
    node.isAtom() ? body : sexpr`(let ((${atoms[at]} ${node})) ${body})`;
  return nodes.reduceRight(bind, use(atoms));
}

const flatten = (check) =>
  Core.pass(Flat, {
    check,
    after: {
      If: ({ test, yes, no }) => withNames([test], ([atom]) => sexpr`(if ${atom} ${yes} ${no})`),
      Call: ({ callee, args }) => withNames([callee, ...args], (atoms) => sexpr`(${atoms})`),
    },
  });

export const passes = (check) => [desugar, rename, flatten, cost].map((pass) => pass(check));
