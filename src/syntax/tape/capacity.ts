// How large a tape to start with. A good guess saves both growing it and cutting it to size.
import { RecordSize } from "./tape.js";

/** Typical files need from 0.25 to 1.2 cells a character. */
const CELLS_PER_CHARACTER = 1.25;
/** Past this, the tape grows by doubling. */
const MOST_INITIAL_CELLS = 2 ** 24;

const SAMPLES = 256;
const SAMPLE_LENGTH = 32;
const SHORTEST_SAMPLED = 2 ** 17;
const MARGIN = 1.15;

const SPACE = 0x20;
const PARENTHESIS = 0x28;
const BRACKET = 0x5b;
const BRACE = 0x7b;

/** Counts openers and the starts of words, which is near enough to any dialect's records. */
function sampledCellsPerCharacter(text: string): number {
  const stride = Math.floor(text.length / SAMPLES);
  let cells = 0;
  for (let start = 0; start < SAMPLES * stride; start += stride) {
    let mayStartWord = text.charCodeAt(start) <= SPACE;
    for (let offset = start + 1; offset <= start + SAMPLE_LENGTH; offset++) {
      const code = text.charCodeAt(offset);
      const isOpener = code === PARENTHESIS || code === BRACKET || code === BRACE;
      if (isOpener) cells += RecordSize.List;
      else if (mayStartWord && code > SPACE) cells += RecordSize.Atom;
      mayStartWord = isOpener || code <= SPACE;
    }
  }
  return cells / (SAMPLES * SAMPLE_LENGTH);
}

/** A guess at how many cells a text's records take, which is seldom too low. */
export function capacityFor(text: string): number {
  const density =
    text.length < SHORTEST_SAMPLED ? CELLS_PER_CHARACTER : MARGIN * sampledCellsPerCharacter(text);
  return Math.min(Math.ceil(text.length * density) + 16, MOST_INITIAL_CELLS);
}
