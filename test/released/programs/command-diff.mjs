import { is } from "../check.mjs";
import { workspace } from "../command.mjs";

const { run, json } = workspace({ "old.edn": "(db {:port 1})", "new.edn": "(db\n {:port 2}) ; c" });

is(run(["diff", "old.edn", "-"], "(db {:port, 1}) ; same"), [0, ""]);
is(run(["diff", "old.edn", "absent.edn"]), [2, ""]);

// What follows the type of a change on its line is free to change.
const [status, text] = run(["diff", "old.edn", "new.edn"]);
is([status, text.replace(/(?<=replace).*/, "")], [1, "new.edn:2:9: replace\n- 1\n+ 2\n"]);

const before = {
  file: "old.edn",
  line: 1,
  column: 12,
  path: [0, 1, 1],
  heads: ["db", ":port"],
  text: "1",
};
const after = { ...before, file: "new.edn", line: 2, column: 9, text: "2" };
const fields = ["type", "before", "after", ...Object.keys(before)];
is(json(["diff", "--json", "old.edn", "new.edn"], fields), [
  1,
  [{ type: "replace", before, after }],
]);

const brief = (files) =>
  json(["diff", "--json", ...files], ["type", "before", "after", "text"], "(db {:port 1}) x");
is(brief(["old.edn", "-"]), [1, [{ type: "insert", after: { text: "x" } }]]);
is(brief(["-", "old.edn"]), [1, [{ type: "remove", before: { text: "x" } }]]);

const [gitStatus, view] = run([
  "diff",
  "--git",
  "--",
  "db.edn",
  "old.edn",
  "0a",
  "100644",
  "new.edn",
  "0b",
  "100644",
]);
is([gitStatus, view.includes("db.edn")], [0, true]);
