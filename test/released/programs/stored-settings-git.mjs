import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { is } from "../check.mjs";
import { workspace } from "../command.mjs";

// In a hook, these would point git at the repository that is being tested.
for (const name of Object.keys(process.env)) {
  if (name.startsWith("GIT_")) Reflect.deleteProperty(process.env, name);
}
const { cwd, run } = workspace({
  "sexpr.config.json": readFileSync("stored/settings/gitignore.json"),
  ".gitignore": "made.scm\n",
  "kept.scm": "x",
  "made.scm": "x",
});
execFileSync("git", ["init", "--quiet"], { cwd, stdio: "pipe" });

is(run(["query", "-l", "x", "."]), [0, "kept.scm\n"]);
is(run(["query", "-l", "x", "made.scm"]), [0, "made.scm\n"]);
is(run(["query", "-l", "--no-config", "x", "."]), [0, "kept.scm\nmade.scm\n"]);
