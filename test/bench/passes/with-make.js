// The four passes, with `make` and `scopes`.
import { SAtom, sexpr } from "immutable-sexpr";
import { Core, cost, Flat, Source } from "./languages.js";

let count = 0;

const desugar = (check) =>
  Source.pass(Core, {
    check,
    after: {
      When: ({ test, body }) => Core.make.If({ test, yes: body, no: sexpr`0` }),
      And: ({ tests }) =>
        tests.reduceRight((yes, test) => Core.make.If({ test, yes, no: sexpr`0` })),
    },
  });

const scopes = Core.scopes({
  Var: { uses: "name" },
  Let: { binds: { names: ["body"] } },
  Lambda: { binds: { names: ["body"] } },
});
const rename = () => (tree) => scopes.rename(tree);

const { make } = Flat;

function withNames(nodes, use) {
  const atoms = nodes.map((node) => (node.isAtom() ? node : SAtom.symbol(`t.${++count}`)));
  const bind = (body, node, at) =>
    node.isAtom() ? body : make.Let({ names: [atoms[at]], values: [node], body });
  return nodes.reduceRight(bind, use(atoms));
}

const flatten = (check) =>
  Core.pass(Flat, {
    check,
    after: {
      If: ({ test, yes, no }) => withNames([test], ([atom]) => make.If({ test: atom, yes, no })),
      Call: ({ callee, args }) =>
        withNames([callee, ...args], ([head, ...rest]) => make.Call({ callee: head, args: rest })),
    },
  });

export const passes = (check) => [desugar, rename, flatten, cost].map((pass) => pass(check));
