// Runs all of a project's checks in one pass over a tree.
import { type Capturer, resolveSearch } from "../../query/search/pattern.js";
import { PatternIndex } from "../../query/search/pattern-index.js";
import type { Region, Standing } from "../../query/search/region.js";
import { Sieve } from "../../query/search/sieve.js";
import { View } from "../../query/match/view.js";
import { dialectOfTree } from "../../tree/nodes/origin.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import type { SList } from "../../tree/nodes/slist.js";
import { SKIP, type Visitor } from "../../tree/traverse/transform.js";
import { Place } from "../../units/place.js";
import type { Ignores } from "./ignores.js";
import type { Check } from "./rules-file.js";

/** A node that a check's pattern matches. */
export interface Finding {
  readonly check: Check;
  readonly node: Sexpr;
  readonly captures: ReadonlyMap<string, Sexpr>;
}

/** A check, ready for one file. */
interface Started {
  readonly check: Check;
  readonly capture: Capturer;
  readonly region: Region;
}

/** For each check: how a node stands, unless a `skip` or a comment has ended it on the way there. */
type Standings = readonly (Standing | undefined)[];

/** What a list hands to its children. */
interface Context {
  readonly standings: Standings;
  readonly place: Place;
}

function start(check: Check, root: SList): Started {
  const { pattern, skip, inside, parent } = check;
  const { region } = resolveSearch(root, { written: true, skip, inside, parent }, pattern);
  const capture = pattern.capturer(pattern.viewOf(root, true), `the rule ${check.name}`);
  return { check, capture, region };
}

/** The standings after a change to those of some checks. They are copied only if one differs. */
function updated(
  standings: Standings,
  indexes: Iterable<number>,
  change: (index: number, standing: Standing) => Standing | undefined,
): Standings {
  let copy: (Standing | undefined)[] | undefined;
  for (const index of indexes) {
    const standing = standings[index];
    const changed = standing && change(index, standing);
    if (changed !== standing) (copy ??= standings.slice())[index] = changed;
  }
  return copy ?? standings;
}

/** The findings in a parsed file, in its order. */
export function findingsIn(root: SList, checks: readonly Check[], ignores?: Ignores): Finding[] {
  const view = new View(dialectOfTree(root), true);
  const terms = checks.map(({ pattern }) => pattern.scope.term);
  const sieve = new Sieve(terms);
  const patterns = new PatternIndex(terms, view);
  const started = checks.map((check) => start(check, root));
  const confined = started.flatMap(({ region }, at) => (region.isEverywhere ? [] : [at]));
  const findings: Finding[] = [];
  const enter: Visitor<Context>["enter"] = (node, context, parent, index) => {
    if (parent === undefined) return context;
    const outer = context.standings;
    if (!sieve.mayHoldMatch(node) || view.hides(parent, index)) return SKIP;
    const comments = ignores?.covering(context.place, index) ?? [];
    const standings = updated(outer, comments.length > 0 ? checks.keys() : confined, (at, old) => {
      const { check, region } = started[at];
      return ignores?.hide(comments, check.name) || region.skips?.(node) ? undefined : old;
    });
    if (standings !== outer && !standings.some(Boolean)) return SKIP;
    const place = context.place.at(index, node);
    for (const at of patterns.candidatesAt(node)) {
      const { check, capture } = started[at];
      const isEligible = standings[at] === "inside" && (!check.calls || place.isCode);
      const found = isEligible ? capture(node) : undefined;
      if (found === undefined || ignores?.hide(ignores.beside(node), check.name)) continue;
      findings.push({ check, node, captures: found.captures });
    }
    if (node.isAtom()) return context;
    return {
      place,
      standings: updated(standings, confined, (at, old) => started[at].region.below(node, old)),
    };
  };
  const standings = started.map(({ region }) => region.top);
  root.transform<Context>({ context: { standings, place: new Place(root, view.table) }, enter });
  return findings;
}
