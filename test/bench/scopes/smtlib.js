// Renames the corpus's SMT-LIB scripts and inlines their `let`s. z3 must answer as before.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { SList } from "immutable-sexpr";
import { language } from "immutable-sexpr/language";
import { CORPUS } from "../inputs.js";
import { printTable } from "../spawn.js";
import { outputOf, verdictsIn } from "../z3.js";

// Full inlining is exponential, so a binding stays if its value has more nodes than this.
const LARGEST_INLINED = 50;

// Sorts have a namespace of their own. They and the members of datatypes keep their names.
const Smt = language(
  {
    Script: { Script: "(?commands:Command...)" },
    Command: {
      DeclareConst: "(declare-const ?name ?sort)",
      DeclareFun: "(declare-fun ?name ?sorts ?sort)",
      DefineFun: "(define-fun ?name ((?each (?names ?sorts))) ?sort ?body:Term)",
      Assert: "(assert ?term:Term)",
      CheckAssuming: "(check-sat-assuming (?terms:Term...))",
      GetValue: "(get-value (?terms:Term...))",
      Other: "(?word ?rest...)",
    },
    Term: {
      Let: "(let ((?each (?names ?values:Term))) ?body:Term)",
      Forall: "(forall ((?each (?names ?sorts))) ?body:Term)",
      Exists: "(exists ((?each (?names ?sorts))) ?body:Term)",
      As: "(as ?term:Term ?sort)",
      Indexed: "(?mark:underscore ?indices...)",
      Apply: "(?head:Term ?operands:Term...)",
      Atom: "?name:atom",
    },
  },
  { dialect: "smtlib", where: { underscore: (node) => node.isAtom() && node.content() === "_" } },
);

const scopes = Smt.scopes({
  Script: { inTurn: { commands: "commands" } },
  DeclareConst: { declares: "name" },
  DeclareFun: { declares: "name" },
  DefineFun: { declares: "name", binds: { names: ["body"] } },
  Let: { binds: { names: ["body"] } },
  Forall: { binds: { names: ["body"] } },
  Exists: { binds: { names: ["body"] } },
  Atom: { uses: "name" },
});

const isLet = (node) => node.isList() && `${[...node][0]}` === "let";

/**
 * Inlines a whole chain of `let`s with one substitution into its body. The script must be renamed,
 * so that a binding that stays captures nothing.
 */
function inlineLets(script) {
  let count = 0;
  const inlined = new Map();
  const expand = (node) => {
    const term = inline(node);
    const names = scopes.free(term, "Term").filter((name) => inlined.has(name.content()));
    const entries = names.map((name) => [name, inlined.get(name.content())]);
    return scopes.substitute(term, entries, "Term");
  };
  const inline = (node) => {
    if (node.isAtom()) return node;
    if (!isLet(node)) return SList.copyOf([...node].map(inline));
    const kept = [];
    let rest = node;
    while (isLet(rest)) {
      const [, bindings, body] = rest;
      for (const [name, written] of bindings) {
        const value = expand(written);
        if (value.treeSize() > LARGEST_INLINED) kept.push({ names: [name], values: [value] });
        else inlined.set(name.content(), value);
        count++;
      }
      rest = body;
    }
    return kept.reduceRight((body, parts) => Smt.make.Let({ ...parts, body }), expand(rest));
  };
  const tree = inline(script);
  return { tree, bindings: count, inlined: inlined.size };
}

function timed(work) {
  const start = performance.now();
  const result = work();
  return [result, (performance.now() - start).toFixed(0)];
}

// z3 goes on after an error, and may reach the same answer without the command that it refused.
const errorsIn = (output) => output.match(/^\(error/gm)?.length ?? 0;

function judge(script, original, changed) {
  if (changed.equals(script)) return "unchanged";
  if (verdictsIn(original) === undefined) return "not asked";
  const output = outputOf(changed);
  if (errorsIn(output) === errorsIn(original)) {
    if (verdictsIn(output) === undefined) return "no answer";
    if (verdictsIn(output) === verdictsIn(original)) return "agrees";
  }
  process.exitCode = 1;
  return "DISAGREES";
}

function measure(folder, name) {
  const script = SList.parseFile(join(folder, name));
  const [renamed, renaming] = timed(() => scopes.rename(script));
  const [{ tree, bindings, inlined }, inlining] = timed(() => inlineLets(renamed));
  const original = outputOf(script);
  const verdicts = [judge(script, original, renamed), judge(renamed, original, tree)];
  const cells = [name, script.treeSize(), renaming, verdicts[0]];
  return { verdicts, cells: [...cells, `${inlined} of ${bindings}`, inlining, verdicts[1]] };
}

export function reportSmtlib() {
  const folder = join(CORPUS, "smtlib");
  if (!existsSync(folder)) {
    console.log("\nSMT-LIB: skipped, since there is no corpus");
    return;
  }
  const files = readdirSync(folder).map((name) => measure(folder, name));
  const header = ["File", "Nodes", "rename, ms", "z3", "Inlined", "Inlining, ms", "z3"];
  printTable(
    "SMT-LIB",
    header,
    files.map(({ cells }) => cells),
  );
  for (const [index, work] of ["Renaming", "Inlining"].entries()) {
    const changed = files.filter(({ verdicts }) => verdicts[index] !== "unchanged");
    const agreed = changed.filter(({ verdicts }) => verdicts[index] === "agrees");
    if (changed.length === 0) process.exitCode = 1;
    console.log(`${work} changes ${changed.length} files, and z3 agrees on ${agreed.length}`);
  }
}
