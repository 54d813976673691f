// Runs for markers of any length. Each stops before a marker that the end of a chunk may have cut.
import { CharClass, isCutShort, type Run } from "../../syntax/runs.js";

/** Runs to the end of a bare atom, or up to one of `markers`, which start with word specials. */
export function wordRunUntil(markers: readonly string[]): Run {
  return (state) => {
    const { window, classes } = state;
    for (; state.position < window.length; state.position++) {
      const charClass = classes[window.charCodeAt(state.position)];
      if (charClass & CharClass.Word) continue;
      if (!(charClass & CharClass.WordSpecial)) return true;
      if (markers.some((marker) => window.startsWith(marker, state.position))) return true;
      if (markers.some((marker) => isCutShort(state, marker))) return false;
    }
    return state.final;
  };
}
