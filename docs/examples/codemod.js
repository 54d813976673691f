// Turns one-armed `if`s into `when` and `unless`, in place, and leaves every comment where it is:
// node codemod.js FILE...
import { editFile } from "immutable-sexpr";
import { rewrite, rule } from "immutable-sexpr/query";

const rules = [
  rule("(if (not ?test) (begin ?body...))", "(unless ?test ?body...)"),
  rule("(if ?test (begin ?body...))", "(when ?test ?body...)"),
  rule("(if (not ?test) ?action)", "(unless ?test ?action)"),
  rule("(if ?test ?action)", "(when ?test ?action)"),
];

for (const file of process.argv.slice(2)) {
  const changed = editFile(file, (root) => rewrite(root, rules, { forms: true }));
  console.log(`${file}: ${changed ? "updated" : "nothing to do"}`);
}
