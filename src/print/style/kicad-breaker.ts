// Breaks lines as KiCad 8 and later do when they save a file.
import type { Breaker, Breakers, ListElement } from "./elements.js";

const WRAP_ATOMS_AT = 72;
const WRAP_POINTS_AT = 99;

/** KiCad formats a stream of tokens, so what it remembers outlasts the list that it is in. */
export class KicadBreakers implements Breakers {
  readonly isFixed = true;
  /** Whether the list that was opened last is a point. */
  private inPoint = false;
  private hasWrapped = false;

  forList({ head, elements }: ListElement): Breaker {
    this.inPoint = head === "xy";
    let index = -1;
    return {
      staysOnLine: (room, column) => {
        const element = elements[++index];
        if (element.isList) return this.continuesPoints(element.head === "xy", column);
        const stays = index === 0 || room === Infinity || column < WRAP_ATOMS_AT || this.inPoint;
        this.hasWrapped ||= !stays;
        return stays;
      },
      breaksCloser: (afterComment) => {
        const breaks = afterComment || this.hasWrapped || elements.at(-1)?.isList === true;
        this.hasWrapped = false;
        return breaks;
      },
    };
  }

  private continuesPoints(isPoint: boolean, column: number): boolean {
    const continues = this.inPoint && isPoint && column < WRAP_POINTS_AT;
    this.inPoint = isPoint;
    return continues;
  }
}
