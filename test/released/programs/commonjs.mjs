import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const { parseOne, print, SList } = require("immutable-sexpr");
const { fromJs } = require("immutable-sexpr/data");
const { diff, patch } = require("immutable-sexpr/diff");
const { language } = require("immutable-sexpr/language");
const { notmuchCodecs } = require("immutable-sexpr/notmuch");
const { pattern } = require("immutable-sexpr/query");
const { Reader } = require("immutable-sexpr/stream");
const { evaluateSexpyJson } = require("immutable-sexpr/template");

// Nodes pass between the entries only if those share their classes.
const list = fromJs(["a"]);
assert.equal(print(patch(list, diff(list, parseOne("(b)")))), "(b)");
assert.ok(pattern("(?x)").match(list).x === list.first());
assert.deepEqual(notmuchCodecs(5).searchStrings.decode(list), ["a"]);
assert.ok(new Reader("(a)").requireObject({ decode: (node) => node }) instanceof SList);
assert.ok(language({ Expr: { Box: "(?x)" } }).match(list).parts.x === list.first());
assert.deepEqual(evaluateSexpyJson("[1]"), [1]);

if (process.features.require_module) {
  const paths = ["", "/data", "/diff", "/language", "/notmuch", "/query", "/stream", "/template"];
  for (const path of paths) {
    const entry = `immutable-sexpr${path}`;
    assert.deepEqual({ ...require(entry) }, { ...(await import(entry)) });
  }
  // Again where `require` cannot load a module, as under Jest, and gets the CommonJS copy.
  execFileSync(process.execPath, ["--no-experimental-require-module", process.argv[1]]);
}
