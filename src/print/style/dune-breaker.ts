// Breaks lines as `dune fmt` does.
import type { Breaker, LayoutElement, ListElement } from "./elements.js";
import { elementsOf } from "./forms.js";

/** An atom, or a list of at most one atom. */
function isSmall(element: LayoutElement): boolean {
  const inside = elementsOf(element);
  return inside.length <= 1 && inside.every(({ isList }) => !isList);
}

/** Whether a list gives each element a line, even if all would fit on one. */
export function isVertical({ elements }: ListElement): boolean {
  return !elements.every(isSmall);
}

/** The breaker of one list. What follows an arrow, as in `select`, stays beside it. */
export function duneBreaker({ elements }: ListElement): Breaker {
  let index = -1;
  return {
    staysOnLine(room) {
      const { width } = elements[++index];
      if (room === undefined) return false;
      return index === 0 || (elements[index - 1].text === "->" && width <= room);
    },
  };
}
