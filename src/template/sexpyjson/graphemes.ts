import type { Machine } from "../machine.js";

const WINDOW = 128;
const STEPS_PER_CHARACTER = 8;

let segmenter: Intl.Segmenter | undefined;

/** The characters of a text, as a reader would count them. */
export function graphemesOf(text: string, machine: Machine): string[] {
  const isSimple = !/[^\n -~]/.test(text);
  machine.spend(text.length * (isSimple ? 1 : STEPS_PER_CHARACTER));
  if (isSimple) return text.split("");

  // The segmenter takes time in proportion to the whole text for each segment, so it gets windows.
  segmenter ??= new Intl.Segmenter();
  const graphemes: string[] = [];
  for (let start = 0, width = WINDOW; start < text.length;) {
    const isLast = start + width >= text.length;
    const found: string[] = [];
    for (const { segment } of segmenter.segment(text.slice(start, start + width))) {
      if (found.push(segment) > WINDOW) break;
    }
    // The window may have cut the last one short, and with a surrogate pair the one before it.
    const whole = isLast && found.length <= WINDOW ? found : found.slice(0, -2);
    graphemes.push(...whole);
    start += whole.join("").length;
    width = whole.length === 0 ? 2 * width : WINDOW;
  }
  return graphemes;
}

/** The text's canonical form. Sorting a long run of accents takes quadratic time, and is charged so. */
export function normalized(text: string, machine: Machine): string {
  machine.scan(text.length);
  for (const [accents] of text.matchAll(/\p{M}{32,4096}/gu)) {
    machine.spend(accents.length < 4096 ? accents.length ** 2 / 64 : Infinity);
  }
  return text.normalize();
}
