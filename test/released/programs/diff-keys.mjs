// Keys, wraps, and changes that are applied to another tree.
import { parseOne, reprint, SList } from "immutable-sexpr";
import { diff, patch } from "immutable-sexpr/diff";
import { failsWith, is } from "../check.mjs";

const edn = (text) => parseOne(text, { dialect: "edn" });
const clojure = (text) => SList.parse(text, { dialect: "clojure" });
const brief = (changes) => changes.map(({ type, path, to }) => [type, path ?? to]);
const keysOf = (steps) => steps.map(({ step, key, offset }) => [step, key, offset]);

const retries = diff(edn("{:retries 3}"), edn("{:retries 9}"));
is([brief(retries), keysOf(retries[0].keys)], [[["replace", [1]]], [[0, ":retries", 1]]]);
is(retries[0].dialect, "edn");
is(patch(edn("{:workers 3 :retries 3}"), retries), "{:workers 3 :retries 9}");
is(patch(edn("{:workers 3 :retries 3}"), [{ ...retries[0] }]), "{:workers 3 :retries 9}");
failsWith(() => patch(edn("{:retries 4}"), retries), "mismatch");

const [named] = diff(parseOne("{:a 1}"), parseOne("{:a 2}"), { dialect: "edn" });
is(keysOf(named.keys), [[0, ":a", 1]]);
const [defined] = diff(clojure("(defn area [r] 1)"), clojure("(defn area [r] 2)"));
is(keysOf(defined.keys), [[0, "defn area", 0]]);

const added = diff(edn("{:a [1]}"), edn("{:a [1 2]}"));
is([brief(added), keysOf(added[0].toKeys)], [[["insert", [1, 1]]], [[0, ":a", 1]]]);
is(patch(edn("{:b [1] :a [1]}"), added), "{:b [1] :a [1 2]}");
failsWith(() => patch(edn("{:a 1 :b 3}"), diff(edn("{:a 1}"), edn("{:a 1 :b 2}"))), "mismatch");

const clause = diff(parseOne("(job (retries 3))"), parseOne("(job (retries 9))"));
is(patch(parseOne("(job (workers 3) (retries 3))"), clause), "(job (workers 3) (retries 9))");

const old = clojure("(defn f [] 1) (defn g [] 2) (defn h [] 3)");
const moved = clojure("(defn g [] 2) (defn h [] 3) (defn f [] 4)");
const moves = diff(old, moved);
is(brief(moves), [
  ["move", [0]],
  ["replace", [0, 3]],
]);
is([moves[0].before, moves[0].after], ["(defn f [] 1)", "(defn f [] 4)"]);
is(patch(old, moves).equals(moved), true);

const bare = parseOne("(do (open door 1) (enter))");
const wrapped = parseOne("(do (when ok (open door 2) (enter)))");
const wrap = diff(bare, wrapped);
is(
  wrap.map(({ type, survives }) => [type, survives]),
  [
    ["replace", undefined],
    ["remove", true],
  ],
);
is(
  wrap[0].survivors.map((one) => [
    one.before,
    one.path,
    one.after,
    one.newPath,
    brief(one.changes),
  ]),
  [
    ["(open door 1)", [1], "(open door 2)", [1, 2], [["replace", [1, 2]]]],
    ["(enter)", [2], "(enter)", [1, 3], []],
  ],
);
const unwrap = diff(wrapped, bare);
is(
  unwrap.map(({ type, survives }) => [type, survives]),
  [
    ["replace", undefined],
    ["insert", true],
  ],
);
is([patch(bare, wrap).equals(wrapped), patch(wrapped, unwrap).equals(bare)], [true, true]);
const unaware = wrap.map((change) => ({ ...change, survivors: undefined, survives: undefined }));
is(patch(bare, unaware).equals(wrapped), true);

// A wrap carries the old node, and so its spacing.
const kept = SList.parse("(do (open   door))");
is(
  reprint(kept, patch(kept, diff(kept, SList.parse("(do (when ok (open door)))")))).includes(
    "(open   door)",
  ),
  true,
);
const before = SList.parse("(f a) ; note");
const after = SList.parse("(f a\n   b) ; note");
is(reprint(before, patch(before, diff(before, after))), "(f a\n   b) ; note");
