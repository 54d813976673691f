import type { HeadStyle } from "../syntax/head-styles.js";
import { isIterable, wrongType } from "../text/arguments.js";
import { Sexpr } from "../tree/nodes/sexpr.js";
import { Place } from "../units/place.js";
import { Style } from "./style/style.js";
import { Votes } from "./style/votes.js";
import { type ParsedText, Written } from "./written.js";

/**
 * The offsets of the lists of several lines that start with a variable or a test, not an operator:
 * the bindings and clauses of the standard forms. Quoted data may be code, and so is not among them.
 */
function headlessLists(top: Place): Set<number> {
  const starts = new Set<number>();
  const pending = [top];
  for (let place = pending.pop(); place !== undefined; place = pending.pop()) {
    const { kind, parts } = place.role;
    const list = place.node.asList();
    const written = Written.of(list);
    const isClause = kind === "syntax" && parts !== undefined;
    if (written && (kind === "binding" || isClause)) starts.add(written.start);
    for (const [index, child] of list.toArray().entries()) {
      if (child.isAtom()) continue;
      const location = child.location();
      if (location.endLine() > location.line()) pending.push(place.at(index));
    }
  }
  return starts;
}

/**
 * The option `styles` that fits a project's files. It has, for each head, the style that predicts
 * most of the lines that start in its lists, where that beats the dialect's own.
 * @param roots - The very lists that `SList.parse` or `parseFile` returned, all in one dialect.
 * They are read once, and none is kept.
 * @example
 * ```ts
 * import { learnStyles, SList } from "immutable-sexpr";
 *
 * const root = SList.parse("(phases base\n  (drop check))", { dialect: "scheme" });
 * console.log(learnStyles([root])); // => { phases: 1 }
 * ```
 */
export function learnStyles(roots: Iterable<Sexpr>): Record<string, HeadStyle> {
  if (!isIterable(roots) || typeof roots === "string" || roots instanceof Sexpr) {
    throw wrongType("roots", "an array or another iterable of parsed files", roots);
  }
  const votes = new Votes();
  let index = 0;
  let first: string | undefined;
  for (const root of roots) {
    const name = `roots[${index++}]`;
    const written = Written.root(name, root);
    const { parsed } = written;
    const dialect = parsed.dialect.name;
    if (dialect !== (first ??= dialect)) {
      throw new TypeError(
        `roots must be in one dialect, but ${name} is in ${dialect} and roots[0] in ${first}`,
      );
    }
    const headless = headlessLists(new Place(root, parsed.dialect.units));
    votes.count(written, new Style(parsed.dialect, { parsed }), headless);
  }
  // In order, so that the result is the same however the files are ordered.
  const entries = [...votes.winners()].sort(([left], [right]) => (left < right ? -1 : 1));
  return Object.fromEntries(entries);
}

const habits = new WeakMap<ParsedText, (head: string) => HeadStyle | undefined>();

/**
 * The style that one file of code gives a head. The file is read when that is first asked.
 *     (phases base⏎  (drop check))   makes a new list with that head
 *     (phases x⏎  (a))
 */
export function habitIn(root: Written, head: string): HeadStyle | undefined {
  const { parsed } = root;
  let habitOf = habits.get(parsed);
  if (habitOf === undefined) {
    const style = new Style(parsed.dialect, { parsed });
    const votes = new Votes();
    if (style.isCode) votes.count(root, style);
    const styles = votes.winners();
    habitOf = (name) => styles.get(name) ?? styles.get(style.plainName(name));
    habits.set(parsed, habitOf);
  }
  return habitOf(head);
}
