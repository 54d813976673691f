// `substitute` and `alphaEqual` beside Redex's `substitute` and `alpha-equivalent?`.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { parseOne } from "immutable-sexpr";
import { printTable } from "../spawn.js";
import { generatedCases, scopes } from "./terms.js";

const TERMS = 1000;
const NAME = /\b[a-d](?:_\d+)?\b/g;

/** For each question, Redex's booleans. */
function ask(questions) {
  const program = join(import.meta.dirname, "redex.rkt");
  const options = { input: questions.join("\n"), encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync("racket", [program], options);
  if (status !== 0) throw new Error(`Redex failed: ${stderr}`);
  const lines = stdout.trim().split("\n");
  return lines.map((line) => line.match(/#[tf]/g).map((answer) => answer === "#t"));
}

/** A substitution that renames nothing, and so is wrong just where a name is captured. */
function careless(term, entries) {
  const holes = entries.map(([name], index) => [name, parseOne(`hole${index}`)]);
  const text = `${scopes.substitute(term, holes)}`;
  return parseOne(text.replace(/hole(\d)/g, (_, index) => `${entries[index][1]}`));
}

function withOneNameChanged(text, place) {
  const names = [...text.matchAll(NAME)];
  const { 0: name, index } = names[place % names.length];
  return parseOne(`${text.slice(0, index)}e${text.slice(index + name.length)}`);
}

function prepare({ text, entries: written, place }) {
  const term = parseOne(text);
  const entries = written.map(([name, value]) => [name, parseOne(value)]);
  const result = scopes.substitute(term, entries);
  const control = careless(term, entries);
  const list = written.map((entry) => `(${entry.join(" ")})`).join(" ");
  const swapped = text.replace(/\b[ab]\b/g, (name) => (name === "a" ? "b" : "a"));
  const pairs = [
    [term, scopes.rename(term)],
    [term, parseOne(swapped)],
    [term, withOneNameChanged(text, place)],
    [result, control],
  ];
  return { question: `(substitute ${term} (${list}) ${result} ${control})`, pairs };
}

function row(label, checks) {
  const failed = checks.filter(({ agrees }) => !agrees);
  for (const { question } of failed.slice(0, 3)) console.log(`DISAGREES: ${question}`);
  if (failed.length > 0 || checks.length === 0) process.exitCode = 1;
  return [label, checks.length, checks.length - failed.length];
}

export function reportRedex() {
  if (spawnSync("racket", ["--version"]).error) {
    console.log("\nRedex: skipped, since racket is not installed");
    return;
  }
  const cases = generatedCases(TERMS).map(prepare);
  const pairs = cases.flatMap((each) => each.pairs);
  const questions = [
    ...cases.map(({ question }) => question),
    ...pairs.map(([a, b]) => `(equal ${a} ${b})`),
  ];
  const answers = ask(questions);
  const substitutions = cases.map(({ question }, index) => {
    const [agrees, isControlRight] = answers[index];
    return { question, agrees, captures: !isControlRight };
  });
  const comparisons = pairs.map(([a, b], index) => {
    const [isEqual] = answers[TERMS + index];
    const agrees = scopes.alphaEqual(a, b) === isEqual;
    return { question: questions[TERMS + index], agrees, isEqual, isSame: a.equals(b) };
  });
  printTable(
    "Beside Redex",
    ["Check", "Cases", "Agree"],
    [
      row("substitute", substitutions),
      row(
        "  with a capture to avoid",
        substitutions.filter(({ captures }) => captures),
      ),
      row("alphaEqual", comparisons),
      row(
        "  equal, with other names",
        comparisons.filter((each) => each.isEqual && !each.isSame),
      ),
      row(
        "  unequal",
        comparisons.filter(({ isEqual }) => !isEqual),
      ),
    ],
  );
}
