// A flag is a bare word, as `hide`, or in newer files a clause, as `(hide yes)`.
import { quoteText, requireString } from "../../text/arguments.js";
import { isBare } from "../../tree/nodes/keys.js";
import { SAtom } from "../../tree/nodes/satom.js";
import type { Sexpr } from "../../tree/nodes/sexpr.js";
import { buildList } from "../../tree/nodes/slist.js";
import { wholeTextOf } from "../../tree/parse/parse-one.js";
import { finished } from "../../tree/traverse/recursion.js";
import {
  type Codec,
  makeCodec,
  type Memo,
  Mismatch,
  nodeAt,
  wrongNode,
  wrongValue,
} from "./conversion.js";

const answer = (value: boolean): SAtom => SAtom.of("bare", value ? "yes" : "no");

/** What a node says as this flag, if it is that. */
export function valueOfFlag(node: Sexpr, word: string): boolean | undefined {
  if (node.isAtom()) return isBare(node, word) || undefined;
  if (node.size() !== 2 || node.head() !== word) return undefined;
  return [true, false].find((value) => node.last().equals(answer(value)));
}

/**
 * A field of a `record` that is true if this bare word stands among the clauses. It also reads
 * `(word yes)` and `(word no)`, unless the record has another field of that name.
 */
export function flag(word: string): Codec<boolean> {
  const written = SAtom.fromString(requireString("word", word));
  if (written.kind() !== "bare") {
    throw new RangeError(`word must need no quotes, but got ${quoteText(word)}`);
  }
  const expected = `the bare word ${word}`;
  return makeCodec({
    flag: word,
    absent: { fallback: false },
    read(portion) {
      const found = nodeAt(portion, expected);
      if (found instanceof Mismatch) return finished(found);
      return finished(valueOfFlag(found, word) ?? wrongNode(expected, found));
    },
    write(value, _memo, portion) {
      const old = portion && (nodeAt(portion, expected) as Sexpr);
      if (old && valueOfFlag(old, word) === value) return finished(old);
      if (old?.isList() && typeof value === "boolean") return finished(old.set(1, answer(value)));
      return finished(value === true ? written : wrongValue(expected, value));
    },
  });
}

/** For each word, by the head of the list that it stands in: whether a text writes it as a clause. */
const habits = new WeakMap<Sexpr, Map<string, Map<string | undefined, boolean>>>();

/** A flag that is new, as the text writes it in a list with this head, or else in any list. */
export function newFlag(word: SAtom, head: string | undefined, { edited }: Memo): Sexpr {
  const text = edited && wholeTextOf(edited);
  if (text === undefined) return word;
  const byWord = habits.get(text) ?? new Map<string, Map<string | undefined, boolean>>();
  const byHead = byWord.get(word.content()) ?? habitsOf(text, word.content());
  habits.set(text, byWord.set(word.content(), byHead));
  const isClause = byHead.get(head) ?? [...byHead.values()].includes(true);
  return isClause ? buildList([word, answer(true)]) : word;
}

function habitsOf(text: Sexpr, word: string): Map<string | undefined, boolean> {
  const byHead = new Map<string | undefined, boolean>();
  const heads: (string | undefined)[] = [];
  for (const walker = text.walk(); walker.next();) {
    const head = (heads[walker.depth()] = walker.head());
    const outer = heads[walker.depth() - 1];
    if ((head ?? walker.content()) !== word || outer === word || byHead.has(outer)) continue;
    const node = walker.node();
    if (valueOfFlag(node, word) !== undefined) byHead.set(outer, node.isList());
  }
  return byHead;
}
