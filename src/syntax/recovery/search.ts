// Finds where closers are missing or too many. Counting says how many, and indentation says where:
// a few readings go through the text side by side, and the one that leaves the least doubt wins.
import { advanceInUnits, Ruler } from "../../text/columns.js";
import type { Source } from "../../text/source.js";
import { type TokenRule, Token } from "../rules.js";
import type { Faults } from "./faults.js";
import { Doubt, DOUBT_OF_FIX, Fix, type Opened, Reading, type Repair } from "./reading.js";
import type { TokenList } from "./token-list.js";

// These two limits keep the time linear.
const MOST_READINGS = 6;
const MOST_CLOSERS_AT_ONCE = 100;

/** One search. */
export class RepairSearch {
  /** For each rule of a bracket, the number of its closer. */
  private readonly kinds: number[];
  /** For each kind, the open lists that the rest of the text has no closer for. Negative if it has too many. */
  private readonly unclosed: number[];
  private readings: Reading[];

  constructor(
    private readonly tokens: TokenList,
    private readonly rules: readonly TokenRule[],
  ) {
    const markers = rules.filter(({ token }) => token === Token.Close).map(({ marker }) => marker);
    const closers = [...new Set(markers)];
    this.kinds = rules.map(({ token, marker, closer }) =>
      closers.indexOf(token === Token.Open ? closer : marker),
    );
    this.unclosed = closers.map(() => 0);
    this.readings = [new Reading(closers.map(() => 0))];
  }

  /** The repairs in the order of the text. Lists that are open at its end have none. */
  run(source: Source, faults: Faults): Repair[] {
    const { tokens, rules, kinds } = this;
    const neverCloses = this.countClosers();
    faults.requireRoom(neverCloses.reduce((count, flag) => count + flag, 0));
    const ruler = new Ruler(source, advanceInUnits);
    let margin = 0;
    for (let index = 0; index < tokens.length; index++) {
      const { token } = rules[tokens.ruleId(index)];
      const kind = kinds[tokens.ruleId(index)];
      const column = ruler.columnAt(tokens.start(index));
      if (index === 0 || !ruler.isOneLine(tokens.end(index - 1), tokens.start(index))) {
        margin = column;
        this.startLine(index, margin, token === Token.Close);
      }
      for (const reading of this.readings) {
        if (token === Token.Open) reading.open(kind, column, margin);
        else if (token === Token.Close) this.close(reading, index, kind);
        else reading.previous = undefined;
        faults.requireRoom(reading.repairCount + reading.list.depth);
      }
      if (neverCloses[index]) this.unclosed[kind]++;
    }

    const repairs: Repair[] = [];
    const [best] = this.bestOf(this.readings);
    for (let repair = best.repairs; repair; repair = repair.earlier) repairs.push(repair);
    return repairs.reverse().sort((left, right) => left.token - right.token);
  }

  /** Marks the openers for which no closer is left, and counts the closers that have no opener. */
  private countClosers(): Uint8Array {
    const { tokens, rules, kinds, unclosed } = this;
    const neverCloses = new Uint8Array(tokens.length);
    for (let index = tokens.length - 1; index >= 0; index--) {
      const { token } = rules[tokens.ruleId(index)];
      const kind = kinds[tokens.ruleId(index)];
      if (token === Token.Close) unclosed[kind]--;
      if (token !== Token.Open) continue;
      if (unclosed[kind] < 0) unclosed[kind]++;
      else neverCloses[index] = 1;
    }
    return neverCloses;
  }

  /** How many closers of a kind a reading still lacks. Negative if it has too many. */
  private lack(reading: Reading, kind: number): number {
    return kind < 0 ? 0 : this.unclosed[kind] - reading.added[kind];
  }

  private startLine(index: number, indent: number, isCloser: boolean): void {
    const branches: Reading[] = [];
    for (const reading of this.readings) {
      if (reading.doubtOf(indent, isCloser) === Doubt.None) continue;
      branches.push(...this.branchesOf(reading, index, indent, isCloser));
    }
    const readings = branches.length > 0 ? this.readings.concat(branches) : this.readings;
    for (const reading of readings) {
      reading.doubt += reading.doubtOf(indent, isCloser);
      if (!isCloser) reading.childIndent = indent;
    }
    if (branches.length > 0) this.readings = this.bestOf(readings);
  }

  /** The readings in which an odd line belongs further out or further in, if the count allows it. */
  private *branchesOf(
    reading: Reading,
    index: number,
    indent: number,
    isCloser: boolean,
  ): Generator<Reading, void> {
    const isOpener = this.rules[this.tokens.ruleId(index)].token === Token.Open;
    const outer = reading.copy();
    let mayEnd = this.lack(outer, outer.list.kind) > 0;
    let isAgainstCount = false;
    for (let count = 0; mayEnd && count < MOST_CLOSERS_AT_ONCE; count++) {
      const { list, childIndent } = outer;
      isAgainstCount ||= this.lack(outer, list.kind) <= 0;
      outer.insert(Fix.Insert, index);
      const doubt = outer.doubtOf(indent, isCloser);
      // A line that ends one list ends all that it stands outside of. But to outweigh the count, it
      // must be the next form beside a list that is properly indented.
      const isOutside = doubt >= Doubt.Level;
      const isNextForm = isOpener && indent === list.column && childIndent > indent;
      if (!isOutside && (!isAgainstCount || isNextForm)) yield outer.copy();
      mayEnd = isOutside || (doubt !== Doubt.None && this.lack(outer, outer.list.kind) > 0);
    }

    const inner = reading.copy();
    for (let count = 0; count < MOST_CLOSERS_AT_ONCE; count++) {
      const { previous } = inner;
      if (previous === undefined || this.lack(inner, previous.list.kind) >= 0) return;
      inner.reopen(previous);
      yield inner.copy();
    }
  }

  private close(reading: Reading, index: number, kind: number): void {
    if (reading.list.kind === kind) return reading.close(index);
    if (this.lack(reading, kind) >= 0 && isWithinReach(reading.list, kind)) {
      while (reading.list.kind !== kind) reading.insert(Fix.Through, index);
      reading.close(index);
    } else if (this.lack(reading, reading.list.kind) > 0) {
      reading.added[kind]--;
      reading.insert(Fix.Replace, index);
    } else {
      reading.note(Fix.Stray, index, kind, -1);
    }
  }

  /** The best readings, best first. Of those that wait for the same closers, one is enough. */
  private bestOf(readings: readonly Reading[]): Reading[] {
    const ranked = readings.map((reading) => {
      const fixes = this.unclosed.map((_, kind) => Math.abs(this.lack(reading, kind)));
      const doubt = fixes.reduce((sum, count) => sum + count * DOUBT_OF_FIX, reading.doubt);
      return { reading, doubt, lastFix: reading.repairs?.token ?? Number.MAX_SAFE_INTEGER };
    });
    // Without evidence, a fault is where it shows: as late as can be.
    ranked.sort((left, right) => left.doubt - right.doubt || right.lastFix - left.lastFix);
    const best: Reading[] = [];
    for (const { reading } of ranked) {
      if (best.some(({ list }) => list.shape === reading.list.shape)) continue;
      if (best.push(reading) === MOST_READINGS) break;
    }
    return best;
  }
}

function isWithinReach(innermost: Opened, kind: number): boolean {
  let list: Opened | undefined = innermost;
  for (let count = 0; list && count <= MOST_CLOSERS_AT_ONCE; count++, list = list.parent) {
    if (list.kind === kind) return true;
  }
  return false;
}
