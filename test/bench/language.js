// What the types of a large language cost, and a simplifier that z3 judges.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { OrderedSet } from "immutable";
import { parseOne, SList } from "immutable-sexpr";
import { rewrite, rule } from "immutable-sexpr/query";
import { largeLanguage } from "../support/large-language.js";
import { CORPUS } from "./inputs.js";
import { verdictsOf } from "./z3.js";

function reportTypes() {
  // Inside the package, its own name resolves.
  const folder = mkdtempSync(join(import.meta.dirname, "../../dist/types-"));
  writeFileSync(join(folder, "large.mts"), largeLanguage(60, 15));
  for (const compiler of ["typescript", "typescript-oldest"]) {
    const tsc = join(import.meta.dirname, "../../node_modules", compiler, "bin/tsc");
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: "node16",
      types: [],
    };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    const start = performance.now();
    const { stdout } = spawnSync(process.execPath, [tsc, "-p", folder], { encoding: "utf8" });
    console.log(
      `${compiler} checks 60 forms and 15 passes in ${(performance.now() - start).toFixed(0)} ms ${stdout}`,
    );
  }
  rmSync(folder, { recursive: true });
}

const SIMPLIFICATIONS = [
  ["(not (not ?x))", "?x"],
  ["(and (?unordered* false ...))", "false"],
  ["(or (?unordered* true ...))", "true"],
  ["(and (?unordered* ?x (not ?x) ...))", "false"],
  ["(or (?unordered* ?x (not ?x) ...))", "true"],
  // A template would drop one repeat in each round, and a list may have thousands.
  [
    "((?and ?op (?or and or)) (?unordered* ?x ?x ?rest...))",
    ({ op, x, rest }) => SList.copyOf([op, ...OrderedSet([x, ...rest])]),
  ],
  ["(and (?unordered* true ?x ?rest...))", "(and ?x ?rest...)"],
  ["(or (?unordered* false ?x ?rest...))", "(or ?x ?rest...)"],
  ["(and (?unordered* (or (?unordered* ?x ...)) ?x ?rest...))", "(and ?x ?rest...)"],
  ["((?or and or) ?x)", "?x"],
  ["(= ?x ?x)", "true"],
  ["(=> ?x ?y)", "(or (not ?x) ?y)"],
  ["(not (= ?x ?y))", "(distinct ?x ?y)"],
  ["(and (?unordered* (and ?inner...) ?rest...))", "(and ?inner... ?rest...)"],
].map(([from, to]) => rule(from, to, { dialect: "smtlib" }));

function reportSimplifier() {
  const folder = join(CORPUS, "smtlib");
  console.log("\nA simplifier with ?unordered*");
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const root = SList.parseFile(join(folder, name));
    const start = performance.now();
    const simplified = rewrite(root, SIMPLIFICATIONS, { forms: true, strategy: "fixpoint" });
    const took = (performance.now() - start).toFixed(0);
    const before = verdictsOf(root);
    const after = before && verdictsOf(simplified);
    const verdict =
      after === undefined ? "has no answer" : after === before ? "agrees" : "DISAGREES";
    if (verdict === "DISAGREES") process.exitCode = 1;
    console.log(
      `  ${name}: ${root.treeSize()} to ${simplified.treeSize()} nodes in ${took} ms; z3 ${verdict}`,
    );
  }
}

/** Few of the files that z3 solves have anything to simplify, so it also judges made-up formulas. */
function reportEquivalence() {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.constantFrom("a", "b", "c", "true", "false"),
      tie("formula").map((operand) => `(not ${operand})`),
      fc
        .tuple(fc.constantFrom("and", "or", "=>", "="), tie("formula"), tie("formula"))
        .map((parts) => `(${parts.join(" ")})`),
    ),
  }));
  const changed = fc
    .sample(formula, { seed: 1, numRuns: 2000 })
    .map((text) => parseOne(text, { dialect: "smtlib" }))
    .map((before) => [before, rewrite(before, SIMPLIFICATIONS, { strategy: "fixpoint" })])
    .filter(([before, after]) => before !== after);
  const script = [
    ...["a", "b", "c"].map((name) => `(declare-const ${name} Bool)`),
    ...changed.map(
      ([before, after]) => `(push) (assert (xor ${before} ${after})) (check-sat) (pop)`,
    ),
  ];
  const verdicts = verdictsOf(SList.parse(script.join("\n"), { dialect: "smtlib" }))?.split(",");
  const proved = verdicts?.filter((verdict) => verdict === "unsat").length ?? 0;
  if (proved < changed.length) process.exitCode = 1;
  console.log(`  z3 proves ${proved} of ${changed.length} simplified formulas equivalent`);
}

export function report() {
  reportTypes();
  reportSimplifier();
  reportEquivalence();
}
