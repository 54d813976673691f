// Changes that a program has copied, altered or made itself.
import { parseOne } from "immutable-sexpr";
import { diff, patch } from "immutable-sexpr/diff";
import { is } from "../check.mjs";

const edn = (text) => parseOne(text, { dialect: "edn" });
const altered = (changes, fields) => changes.map((change) => ({ ...change, ...fields }));

// As in f9e5320, `path`, `before` and `after` decide.
const login = edn('(do (login "secret"))');
const wrap = diff(login, edn('(do (try (login "secret")))'));
is(patch(login, altered(wrap, { after: edn('(try (login "x"))') })), '(do (try (login "x")))');
is(patch(login, altered(wrap, { after: edn("gone") })), "(do gone)");
const twice = edn('(do (login "secret") (login "secret"))');
is(patch(twice, altered(wrap, { path: [2] })), '(do (login "secret") (try (login "secret")))');
is(patch(edn("(do x)"), altered(wrap, { before: edn("x") })), '(do (try (login "secret")))');

const guarded = edn('(do (when ok (a 1) (login "secret")))');
const redacted = diff(guarded, edn('(do (a 1) (login "secret"))')).map((change) =>
  change.type === "insert" ? { ...change, after: edn("(login)") } : change,
);
is(patch(guarded, redacted), "(do (a 1) (login))");

const map = edn("{:a 1 :b 1}");
const bump = diff(map, edn("{:a 2 :b 1}"));
is(patch(map, altered(bump, { path: [3] })), "{:a 1 :b 2}");
const nested = bump.map((change) => ({ ...change, path: [0, ...change.path] }));
is(patch(edn("[{:a 1 :b 1}]"), nested), "[{:a 2 :b 1}]");
is(patch(map, [{ type: "replace", path: [3], before: edn("1"), after: edn("5") }]), "{:a 1 :b 5}");

const counts = [map, edn("{:a 2 :b 1}")].map(diff.bind(null, map)).map(({ length }) => length);
is(counts, [0, 1]);

// As in 31fe11e, keys lead a copy or a literal whose path was left alone.
const swapped = edn("{:b 1 :a 1}");
is(patch(swapped, altered(bump, { after: edn("7") })), "{:b 1 :a 7}");
is(patch(swapped, altered(bump, { path: [1] })), "{:b 1 :a 2}");
is(patch(edn("{:b 1 :a 4}"), altered(bump, { before: edn("4") })), "{:b 1 :a 2}");
const stored = JSON.parse(JSON.stringify({ ...bump[0], before: undefined, after: undefined }));
is(stored, {
  type: "replace",
  path: [1],
  keys: [{ step: 0, key: ":a", offset: 1 }],
  dialect: "edn",
  newPath: [1],
});
is(patch(swapped, [{ ...stored, before: edn("1"), after: edn("2") }]), "{:b 1 :a 2}");
