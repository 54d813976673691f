import { is } from "../check.mjs";
import { manifest, workspace } from "../command.mjs";

const { run } = workspace({ "page.sml": "#:inputs (n m) half: (/ n m)" });

is(run(["json"], '(:id 9007199254740993 :tags ("a" b) :draft nil) 0.50'), [
  0,
  '{"id":9007199254740993,"tags":["a","b"],"draft":null}\n0.5\n',
]);
is(run(["json", "--depth", "1", "--dialect", "edn"], '[1, "a", [2]]'), [0, '1\n"a"\n[2]\n']);
is(run(["from-json"], '{"width": 0.50, "on": true} [null]'), [0, "(:width 0.50 :on t)\n(nil)\n"]);

is(run(["eval", "--lang", "sexpyjson", "-e", "(define a 1)", "--expression", "[a, 2]"]), [
  0,
  "[\n  1,\n  2\n]\n",
]);
is(run(["eval", "--input", "n=5", "--input", "m=2", "--compact", "page.sml"]), [
  0,
  '{"half":2.5}\n',
]);

is(run(["--version"])[1].includes(manifest.version), true);
is([run(["--help"])[0], run(["query", "-h"])[0], run(["query", "--no-such-flag"])[0]], [0, 0, 2]);
