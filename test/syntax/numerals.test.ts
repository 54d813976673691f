import { expect, it } from "vitest";
import { dialectNamed } from "../../src/dialects/registry.js";
import { numberOf } from "../../src/syntax/atom-table.js";

// The values are those of Racket 8.7 and Clojure 1.11.
const NUMBERS = {
  racket: {
    "#x1.8": 1.5,
    "#x-.8": -0.5,
    "1/2e2": 50,
    "1#.#": 10,
    "1/2#": 0.05,
    "#x1e2": 482,
    "#x1s2": 256,
    "#b1.1e10": 6,
    "#i#o1.4": 1.5,
    "#x+inf.0": Infinity,
    "#x1+ai": undefined,
  },
  clojure: { "08M": 8, "08.5": 8.5, "08e1": 80, "0N": 0, "010": 8, "-12N": -12, "1.M": 1 },
};
const OTHERS = {
  racket: [".#", "1#1", "#b1.2"],
  clojure: ["08", "-09", "08N", "1.5N", "1e3N"],
  scheme: ["#x1.8", "1/2e2"],
};

const isNumber = (content, dialect) =>
  dialectNamed(dialect).categoryOf({ kind: "bare", content }) === "number";

it.each(Object.entries(NUMBERS))("knows the rarer numbers of %s", (dialect, numbers) => {
  for (const [text, value] of Object.entries(numbers)) {
    expect([isNumber(text, dialect), numberOf(text, dialectNamed(dialect).atoms)], text).toEqual([
      true,
      value,
    ]);
  }
});

it.each(Object.entries(OTHERS))("takes nothing else for a number in %s", (dialect, texts) => {
  expect(texts.filter((text) => isNumber(text, dialect))).toEqual([]);
});
