import { CodeBreaker } from "./code-breaker.js";
import { duneBreaker, isVertical } from "./dune-breaker.js";
import type { Breakers } from "./elements.js";
import { needsLines } from "./forms.js";
import { KicadBreakers } from "./kicad-breaker.js";
import { LispBreaker } from "./lisp-breaker.js";
import type { Style } from "./style.js";
import { hasFlatBlock, WatBreaker } from "./wat-breaker.js";

/** The breakers of a style. KiCad's own are for a file that has, or is to have, its layout. */
export function breakersOf(style: Style, width: number, isFixed: boolean): Breakers {
  if (isFixed) return new KicadBreakers();
  if (style.isCode) {
    return {
      isFixed,
      neverFlat: (list) => needsLines(list, style),
      forList: (list, parent) => new CodeBreaker(list, parent, style, width),
    };
  }
  const { units } = style.dialect;
  switch (style.table.rules) {
    case "dune":
      return { isFixed, neverFlat: isVertical, forList: duneBreaker };
    case "wat":
      return {
        isFixed,
        neverFlat: (list) => hasFlatBlock(list, units),
        forList: (list) => new WatBreaker(list, units),
      };
    default:
      return { isFixed, forList: (list) => new LispBreaker(list, width, units) };
  }
}
