// Users keep a `sexpr.config.json` in their projects. These have each field in each of its shapes.
import { readFileSync } from "node:fs";
import { is } from "../check.mjs";
import { workspace } from "../command.mjs";

const stored = (name) => readFileSync(`stored/settings/${name}.json`, "utf8");
const { run } = workspace({
  "sexpr.config.json": stored("every-field"),
  "checks/rules.scm": '(rule one (pattern (display)) (message "m"))',
  "checks/more.sexpr": '(rule two (pattern (exit)) (message "m"))',
  "src/a.scm": "(display) (exit)",
  "src/b.lisp": "(window\n(a))\n(phases a\nb)\n",
  "src/generated.scm": "(display)",
  "vendor/c.scm": "(display)",
  "inner/sexpr.config.json": stored("least"),
  "inner/d.scm": "(phases a\nb)\n",
  "wide/sexpr.config.json": Buffer.from(`\ufeff${stored("every-field")}`, "utf16le"),
  "wide/e.scm": "(phases a\nb)\n",
});

const scheme = ["--dialect", "scheme"];
is(run(["indent", ...scheme], "(phases a\nb)\n(task a b\nc)\n(when a\nb)\n"), [
  0,
  "(phases a\n  b)\n(task a b\n  c)\n(when a\n      b)\n",
]);
is(run(["indent", "src/b.lisp"]), [0, "(window\n  (a))\n(phases a\n        b)\n"]);
is(run(["fmt", ...scheme, "--width", "14"], "(phases a (drop b))"), [
  0,
  "(phases a\n  (drop b))\n",
]);
is(run(["indent", "wide/e.scm"]), [0, "(phases a\n  b)\n"]);

const asCall = [0, "(phases a\n        b)\n"];
is(run(["indent", "inner/d.scm"]), asCall);
is(run(["indent", "--no-config", "wide/e.scm"]), asCall);
is(run(["indent", "--style", "phases=call", "wide/e.scm"]), asCall);

is(run(["lint", "src"]), [1, "src/a.scm:1:1: error: m [one]\nsrc/a.scm:1:11: error: m [two]\n"]);
is(run(["lint", "--rules", "checks/more.sexpr", "src"]), [1, "src/a.scm:1:11: error: m [two]\n"]);
is(run(["query", "-l", "(display)", "."]), [0, "checks/rules.scm\nsrc/a.scm\n"]);
is(run(["query", "-l", "(display)", "src/generated.scm", "vendor"]), [
  0,
  "src/generated.scm\nvendor/c.scm\n",
]);

const faulty = workspace({ "sexpr.config.json": '{\n  "exclude": 1\n}', "a.scm": "a" });
is(faulty.fault(["indent", "a.scm"]), [2, "sexpr.config.json:2:14"]);
is(faulty.run(["diff", "a.scm", "a.scm"]), [0, ""]);
