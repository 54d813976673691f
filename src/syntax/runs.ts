// A run is the part of a token whose length has no bound: the inside of a string, a comment or a
// bare atom. Each function here can stop at the end of a chunk and go on in the next one. It stops
// before a last character whose meaning depends on the one that follows.
import type { Quoting } from "./quoting.js";

/** Bits of a character's class in a dialect. */
export const enum CharClass {
  Blank = 1,
  /** Continues a bare atom. */
  Word = 2,
  /** Has a meaning of its own inside a bare atom. */
  WordSpecial = 4,
  /** Starts the marker of some rule. */
  Marker = 8,
}

/** Where a run stands, and all that it remembers between chunks. */
export interface ScanState {
  readonly window: string;
  readonly classes: Uint8Array;
  /** Whether `window` is the last of the input. */
  readonly final: boolean;
  position: number;
  /** How many block comments, or strings inside a bare atom, are open. */
  nesting: number;
  /** What ends the open here string, with the line feed before it, or a string in a comment. */
  terminator: string;
  /** Cleared when the token holds something that must be decoded or checked. */
  plain: boolean;
}

/** Moves the position on, and tells whether the token has ended. */
export type Run = (state: ScanState) => boolean;

const BACKSLASH = 0x5c;
const DOUBLE_QUOTE = 0x22;
const BAR = 0x7c;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const DELETE = 0x7f;

function scanQuoted(state: ScanState, quote: number, escapes: boolean, doubled: boolean): boolean {
  const { window } = state;
  const last = window.length - 1;
  let index = state.position;
  for (; index <= last; index++) {
    const code = window.charCodeAt(index);
    if (code === quote) {
      if (doubled && index === last && !state.final) break;
      if (!doubled || index === last || window.charCodeAt(index + 1) !== quote) {
        state.position = index + 1;
        return true;
      }
      state.plain = false;
      index++;
    } else if (code === BACKSLASH) {
      state.plain = false;
      if (escapes && index === last) break;
      if (escapes) index++;
    } else if (code < SPACE || code === DELETE) {
      state.plain = false;
    }
  }
  state.position = index;
  return false;
}

/** Runs through the closing quote. */
export function quotedRun({ quote, escapes, doubled = false }: Quoting): Run {
  const code = quote.charCodeAt(0);
  const hasEscapes = escapes !== undefined;
  return (state) => scanQuoted(state, code, hasEscapes, doubled);
}

/** Runs over the characters that have one of the `wanted` classes. */
export function runOverClass(state: ScanState, wanted: number): boolean {
  const { window, classes } = state;
  let index = state.position;
  while (index < window.length && classes[window.charCodeAt(index)] & wanted) index++;
  state.position = index;
  return index < window.length || state.final;
}

/**
 * Runs to the end of a bare atom. Where a dialect makes them special, a quote starts a string
 * inside the atom, a backslash protects the next character, and any other ends the atom if doubled.
 */
export function wordRun(state: ScanState): boolean {
  const { window, classes } = state;
  for (;;) {
    if (state.nesting > 0 && !scanQuoted(state, DOUBLE_QUOTE, true, false)) return false;
    state.nesting = 0;

    const hasEnded = runOverClass(state, CharClass.Word);
    let index = state.position;
    if (index === window.length) return hasEnded;

    const code = window.charCodeAt(index);
    if (!(classes[code] & CharClass.WordSpecial)) return true;
    state.plain = false;
    if (code === DOUBLE_QUOTE) {
      state.nesting = 1;
    } else if (index + 1 === window.length) {
      if (code === BACKSLASH || !state.final) return false;
    } else if (code === BACKSLASH) {
      index++;
    } else if (window.charCodeAt(index + 1) === code) {
      return true;
    }
    state.position = index + 1;
  }
}

function scanName(state: ScanState, escapesInBars: boolean): boolean {
  const { window } = state;
  for (;;) {
    if (state.nesting > 0 && !scanQuoted(state, BAR, escapesInBars, false)) return false;
    state.nesting = 0;

    const hasEnded = runOverClass(state, CharClass.Word);
    let index = state.position;
    if (index === window.length) return hasEnded;

    const code = window.charCodeAt(index);
    if (code !== BAR && code !== BACKSLASH) return true;
    state.plain = false;
    if (code === BAR) state.nesting = 1;
    else if (++index === window.length) return false;
    state.position = index + 1;
  }
}

/** Runs to the end of a name, of which bars protect any part and a backslash any character. */
export const barsRun: Run = (state) => scanName(state, true);

/** As {@link barsRun}, but a backslash between bars is an ordinary character. */
export const rawBarsRun: Run = (state) => scanName(state, false);

/** Whether a run is that of a bare atom, which only a last backslash or an open quote leaves open. */
export function isWordRun(run: Run | undefined): boolean {
  return run === wordRun || run === barsRun || run === rawBarsRun;
}

/** Ends at once. */
export const emptyRun: Run = () => true;

/**
 * Runs through the next line that repeats the rest of this one, but not through its line feed. The
 * marker must have seen the end of this line.
 */
export function hereStringRun(state: ScanState): boolean {
  const { window } = state;
  if (state.terminator === "") {
    const lineEnd = window.indexOf("\n", state.position);
    state.terminator = `\n${window.slice(state.position, lineEnd)}`;
    state.position = lineEnd;
  }
  const { terminator } = state;
  const found = window.indexOf(`${terminator}\n`, state.position);
  const last = Math.max(state.position, window.length - terminator.length);
  if (found < 0 && !(state.final && window.startsWith(terminator, last))) {
    state.position = last;
    return false;
  }
  state.position = (found < 0 ? last : found) + terminator.length;
  state.terminator = "";
  return true;
}

/** Runs through `closer`. With `hasEscapes`, a backslash protects the character after it. */
export function runThrough(closer: string, hasEscapes: boolean): Run {
  return (state) => {
    const { window } = state;
    while (state.position < window.length && !isCutShort(state, closer)) {
      if (window.startsWith(closer, state.position)) {
        state.position += closer.length;
        return true;
      }
      const length = hasEscapes && window[state.position] === "\\" ? 2 : 1;
      if (state.position + length > window.length) break;
      state.position += length;
    }
    return false;
  };
}

/** Runs up to the end of the line. */
export function lineRun(endsAtCarriageReturn: boolean): Run {
  const otherEnd = endsAtCarriageReturn ? CARRIAGE_RETURN : LINE_FEED;
  return (state) => {
    const { window } = state;
    let index = state.position;
    for (; index < window.length; index++) {
      const code = window.charCodeAt(index);
      if (code === LINE_FEED || code === otherEnd) break;
    }
    state.position = index;
    return index < window.length || state.final;
  };
}

/** Whether the chunk ends inside what may be `marker`, at the position. */
export function isCutShort({ window, position, final }: ScanState, marker: string): boolean {
  if (final || window.length - position >= marker.length) return false;
  return marker.startsWith(window.slice(position));
}

/** Runs through the end of a comment that nests. */
export function blockRun(opener: string, closer: string): Run {
  return (state) => {
    const { window } = state;
    while (state.position < window.length && !isCutShort(state, closer)) {
      if (window.startsWith(closer, state.position)) {
        state.position += closer.length;
        if (state.nesting === 0) return true;
        state.nesting--;
      } else if (window.startsWith(opener, state.position)) {
        state.position += opener.length;
        state.nesting++;
      } else if (isCutShort(state, opener)) {
        break;
      } else {
        state.position++;
      }
    }
    return false;
  };
}
