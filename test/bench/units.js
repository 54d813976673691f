// Random rewrites of real code. The real reader must read each that is not refused, and it
// and the macro expander are asked about each that is.
import fc from "fast-check";
import { reprint, SexprError, SList } from "immutable-sexpr";
import { rewrite, rule } from "immutable-sexpr/query";
import { keysWithOtherValues } from "../support/pairs.js";
import * as clojure from "./oracles/clojure.js";
import * as commonLisp from "./oracles/common-lisp.js";
import { filesOf } from "./repositories.js";

const TRIALS = Number(process.env.TRIALS ?? 5000);
const LONGEST_FORM = 4000;
const HEADS = ["other", "cond", "case", "let", "setf", "quote", "unquote", "quasiquote"];
const CALL = "(?and ?_:chosen (?_ ?rest...))";
const EDITS = {
  deletion: () => ["?_:chosen", ""],
  splice: () => [CALL, "?rest..."],
  wrap: () => ["?node:chosen", "(wrap ?node)"],
  "head change": (head) => [CALL, `(${head} ?rest...)`],
};

/** The top-level forms that the real reader reads on their own. */
function formsOf(files, dialect, read) {
  const texts = files.flatMap(({ text }) => {
    const forms = SList.parse(text, { dialect }).toArray();
    return forms.map((form) => text.slice(form.location().offset(), form.location().endOffset()));
  });
  const short = texts.filter((text) => text.length <= LONGEST_FORM && text.startsWith("("));
  const picked = fc.sample(fc.constantFrom(...short), { seed: 1, numRuns: TRIALS });
  const verdicts = read(picked);
  return picked.filter((_, index) => verdicts[index].error === undefined);
}

/** What the rewrite gives with no guard, unless that cannot even be written. */
function forced(root, edit, dialect) {
  try {
    const edited = rewrite(root, edit, { forms: true });
    const strays = keysWithOtherValues(root, edited, dialect).length;
    return edited === root ? undefined : { text: reprint(root, edited), strays };
  } catch (error) {
    if (error instanceof SexprError) return undefined;
    throw error;
  }
}

/** Gives each refusal the first reason that bears it out. One that has none counts as sound. */
function judgeRefusals(refused, read, expands) {
  const written = refused.filter((trial) => trial.forced !== undefined);
  const texts = written.map((trial) => trial.forced.text);
  const verdicts = read(texts);
  const expanded = expands([...texts, ...written.map(({ before }) => before)]);
  const counts = { refused: refused.length, "no text": refused.length - written.length };
  written.forEach(({ reason, before, forced }, index) => {
    const [verdict] = [
      ["the reader refuses", verdicts[index].error !== undefined],
      ["the expander refuses", !expanded[index] && expanded[written.length + index]],
      ["a key has another's value", forced.strays > 0],
      ["accepted, with an argument in another role", reason.includes(" turn ")],
      ["accepted, with a prefix turned into a call", / forms after /.test(reason)],
      ["sound", true],
    ].find(([, holds]) => holds);
    counts[verdict] = (counts[verdict] ?? 0) + 1;
    if (verdict === "sound" && before.length < 300) {
      console.log(`${reason}\n${before}\n${forced.text}\n`);
    }
  });
  console.table(counts);
}

function attempt(text, dialect, [kind, head, pick]) {
  const root = SList.parse(text, { dialect });
  const [pattern, template] = EDITS[kind](head);
  const nodes = [...root.nodes()].filter((node) => pattern !== CALL || node.isList()).slice(1);
  const target = nodes[pick % nodes.length];
  const edit = rule(pattern, template, { dialect, where: { chosen: (node) => node === target } });
  try {
    const onRefusal = (error) => {
      throw error;
    };
    const edited = rewrite(root, edit, { forms: true, written: true, onRefusal });
    if (edited === root) return undefined;
    const strays = keysWithOtherValues(root, edited, dialect).length;
    return { kind, before: text, after: reprint(root, edited), strays };
  } catch (error) {
    if (error instanceof SexprError && error.code === "mismatch") {
      return { kind, before: text, reason: error.reason, forced: forced(root, edit, dialect) };
    }
    throw error;
  }
}

function judge(dialect, files, read, expands) {
  const forms = formsOf(files, dialect, read);
  // Not `nat`, which favours small numbers and so the first nodes.
  const pick = fc.noBias(fc.integer({ min: 0, max: 2 ** 30 }));
  const choice = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.constantFrom(...HEADS), pick);
  const trials = fc
    .sample(choice, { seed: Number(process.env.FC_SEED ?? 1), numRuns: 2 * TRIALS })
    .flatMap((each, index) => attempt(forms[index % forms.length], dialect, each) ?? [])
    .slice(0, TRIALS);
  const made = trials.filter(({ after }) => after !== undefined);
  const verdicts = read(made.map(({ after }) => after));
  made.forEach((trial, index) => (trial.error = verdicts[index].error));

  console.log(`\n${dialect}: ${trials.length} rewrites of forms from ${files.length} files`);
  const rows = [...Object.keys(EDITS), "all"].map((kind) => {
    const own = trials.filter((trial) => kind === "all" || trial.kind === kind);
    const count = (test) => own.filter(test).length;
    const refused = `${((100 * count(({ after }) => after === undefined)) / own.length).toFixed(1)}%`;
    const faults = {
      unreadable: count(({ error }) => error),
      "other's value": count(({ strays }) => strays),
    };
    return [kind, { trials: own.length, refused, ...faults }];
  });
  console.table(Object.fromEntries(rows));
  judgeRefusals(
    trials.filter(({ after }) => after === undefined),
    read,
    expands,
  );
  for (const { error, before, after } of made.filter((each) => each.error || each.strays)) {
    console.log(`${error ?? "a key has another's value"}\n${before}\n${after}\n`);
    process.exitCode = 1;
  }
}

export function report({ repositories }) {
  const given = repositories.flatMap(filesOf);
  for (const { dialect, files, needs, read, readStrictly, expands } of [clojure, commonLisp]) {
    const installed = files();
    const all = [...installed, ...given.filter((file) => file.dialect === dialect)];
    if (installed.length === 0) console.log(`\n${dialect}: skipped, since it needs ${needs}`);
    else judge(dialect, all, readStrictly ?? read, expands);
  }
}
