import { is } from "../check.mjs";
import { workspace } from "../command.mjs";

const code = "(phases base\n  (drop check))\n";
const fresh = workspace({ "src/a.scm": code });
const [status, text] = fresh.run(["styles", "src"]);
is([status, JSON.parse(text)], [0, { styles: { scheme: { phases: 1 } } }]);
is(fresh.run(["styles"], code)[0], 2);
is(fresh.run(["styles", "--dialect", "scheme"], code), [0, text]);
is(fresh.run(["styles", "--write", "."])[0], 0);
is(JSON.parse(fresh.read("sexpr.config.json")), { styles: { scheme: { phases: 1 } } });
is(fresh.run(["indent", "--check", "."]), [0, ""]);

const settings = { exclude: ["vendor"], styles: { scheme: { phases: 3, task: "defun" } } };
const saved = workspace({ "sexpr.config.json": JSON.stringify(settings), "a.scm": code });
is(saved.run(["styles", "--write", "a.scm"])[0], 0);
is(JSON.parse(saved.read("sexpr.config.json")), {
  exclude: ["vendor"],
  styles: { scheme: { phases: 1, task: "defun" } },
});
