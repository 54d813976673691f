// The other direction: what we write, with each dialect's real reader as the judge.
import { printTable } from "./spawn.js";
import { nameTrials } from "./writing/names.js";
import { NAME_READERS, VALUE_READERS } from "./writing/readers.js";
import { attempt } from "./writing/refusals.js";
import { valueTrials } from "./writing/values.js";

/**
 * `make` takes a dialect's name and gives trials `{ way, write, meant }`. `way` names a row of the
 * table, `write()` gives one datum's text, and `meant` is its description: see `descriptions.js`.
 */
const KINDS = [
  { make: nameTrials, readers: NAME_READERS },
  { make: valueTrials, readers: VALUE_READERS },
];
const MOST_NOTES = 10;

/** Judges the chosen dialects, or else all. */
export function reportWriting(chosen) {
  const rows = [];
  const notes = [];
  const runs = KINDS.flatMap(({ make, readers }) =>
    Object.entries(readers).map(([dialect, read]) => ({ dialect, make, read })),
  );
  for (const { dialect, make, read } of runs) {
    if (chosen && !chosen.includes(dialect)) continue;
    const trials = make(dialect).map(attempt);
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
      const shown = wrong.filter((trial) => trial.way === way).slice(0, MOST_NOTES);
      for (const { text, meant, found } of shown) {
        notes.push(`${dialect}, ${way}: ${JSON.stringify(text)} is ${found}, and not ${meant}`);
      }
    }
  }
  const header = ["Dialect", "Written by", "Trials", "Refused", "Agree", "Differ"];
  printTable("What we write, judged by its own reader", header, rows);
  for (const note of notes) console.log(note);
}
