// The other direction: what we write, with each dialect's real reader as the judge.
import { SexprError } from "immutable-sexpr";
import { printTable } from "./spawn.js";
import { nameTrials } from "./writing/names.js";
import { READERS } from "./writing/readers.js";

/**
 * Each takes a dialect's name and gives trials `{ way, write, meant }`. `way` names a row of the
 * table, `write()` gives one datum's text, and `meant` is its description: see `descriptions.js`.
 */
const TRIALS = [nameTrials];
const MOST_NOTES = 10;

/** The trial with its text, which a refused one lacks. */
function attempt(trial) {
  try {
    return { ...trial, text: trial.write() };
  } catch (error) {
    if (error instanceof SexprError && error.code === "unprintable") return trial;
    throw error;
  }
}

/** Judges the chosen dialects, or else all. */
export function reportWriting(chosen) {
  const rows = [];
  const notes = [];
  for (const [dialect, read] of Object.entries(READERS)) {
    if (chosen && !chosen.includes(dialect)) continue;
    const trials = TRIALS.flatMap((make) => make(dialect)).map(attempt);
    const written = trials.filter(({ text }) => text !== undefined);
    const readings = read(written.map(({ text }) => text));
    if (readings === undefined) {
      notes.push(`Skipped writing ${dialect}: its reader is absent`);
      continue;
    }
    const wrong = written
      .map((trial, index) => ({ ...trial, found: readings[index] }))
      .filter(({ meant, found }) => meant !== found);
    for (const way of new Set(trials.map((trial) => trial.way))) {
      const count = (list) => list.filter((trial) => trial.way === way).length;
      const [all, sent, missed] = [trials, written, wrong].map(count);
      rows.push([dialect, way, all, all - sent, sent - missed, missed]);
    }
    for (const { way, text, meant, found } of wrong.slice(0, MOST_NOTES)) {
      notes.push(`${dialect}, ${way}: ${JSON.stringify(text)} is ${found}, and not ${meant}`);
    }
  }
  const header = ["Dialect", "Written by", "Trials", "Refused", "Agree", "Differ"];
  printTable("What we write, judged by its own reader", header, rows);
  for (const note of notes) console.log(note);
}
