import { commentsOf, metaKey, parseOne, withComments } from "immutable-sexpr";
import { rewrite, rule } from "immutable-sexpr/query";
import { is } from "../check.mjs";

const KEY = metaKey("key");
const tree = parseOne(`(g ${"(f (f 1)) ".repeat(4000)})`);
const settle = (annotate) =>
  rewrite(
    tree,
    rule("(f ?x)", (_, node) => annotate(node)),
    { strategy: "fixpoint" },
  );

// These rules never give the same annotation twice, and must end all the same.
let next = 0;
is(settle((node) => node.withMeta(KEY, { id: next++ })).equals(tree), true);
const note = (node) => withComments(node, { leading: [...commentsOf(node).leading, "check"] });
is(commentsOf(settle(note).last()).leading, ["check"]);

// Annotations that do settle are followed to their end.
const counted = settle((node) => node.withMeta(KEY, Math.min(3, (node.meta(KEY) ?? 0) + 1)));
is([counted.last().meta(KEY), counted.last().last().meta(KEY)], [3, 3]);
