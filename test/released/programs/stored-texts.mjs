// Users keep what the printers wrote, and hash values, in files and databases.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  parseOne,
  pretty,
  prettyForms,
  print,
  printForms,
  reprint,
  SAtom,
  SList,
} from "immutable-sexpr";

const FIXED_LAYOUT = ["standard", "java", "kicad", "smtlib", "sx"];
const stored = (name) => JSON.parse(readFileSync(`stored/${name}.json`, "utf8"));

for (const [dialect, { source, tree, hash, written }] of Object.entries(stored("dialects"))) {
  const options = { dialect };
  const root = SList.parse(source, options);
  const form = root.first();
  assert.equal(form.toString(), tree);
  assert.equal(form.hashCode(), hash, `the hash of ${tree}`);
  assert.ok(parseOne(tree).equals(form), `${tree} reads back`);
  assert.equal(reprint(root, root), source);

  for (const [printer, text] of Object.entries(written)) {
    assert.ok(
      parseOne(text, options).equals(form),
      `the text of ${printer} in ${dialect} reads back`,
    );
  }
  assert.equal(print(form, options), written.print);
  assert.equal(printForms(root, options), written.printForms);
  if (FIXED_LAYOUT.includes(dialect)) {
    assert.equal(pretty(form, options), written.pretty);
    assert.equal(prettyForms(root, options), written.prettyForms);
  }
}

/** An atom is stored as `{ kind, content }`, and a list as `{ opener, items }`. */
function build({ kind, content, opener, items }) {
  return items ? SList.copyOf(items.map(build)).withOpener(opener) : SAtom.of(kind, content);
}

for (const { node, text, hash } of stored("nodes")) {
  const built = build(node);
  assert.equal(built.toString(), text);
  assert.ok(parseOne(text).equals(built), `${text} reads back`);
  assert.deepEqual(
    [built.hashCode(), parseOne(text).hashCode()],
    [hash, hash],
    `the hash of ${text}`,
  );
}
