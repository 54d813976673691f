import { is } from "../check.mjs";
import { workspace } from "../command.mjs";

const { run, json } = workspace({
  "a.scm": '; jobs\n(job "a b" (n 1))\n(old (n 2) (off (n 3)))\n',
  "b.scm": "'x\n",
});

const where = [
  "--inside",
  "(old ...)",
  "--inside",
  "(no)",
  "--skip",
  "(off ...)",
  "--skip",
  "(no)",
];
is(run(["query", "(n ?_)", ...where, "."]), [0, "a.scm:3:6: (n 2)\n"]);
is(run(["rewrite", "(n ?_)", "", ...where, "a.scm"]), [
  0,
  '; jobs\n(job "a b" (n 1))\n(old (off (n 3)))\n',
]);
is(run(["query", "quote", "b.scm"]), [1, ""]);

const job = ["query", "(job ?name (n ?n))", "a.scm"];
is(run([...job, "--capture", "name", "--capture", "n", "--raw"]), [
  0,
  "a.scm:2:6: a b\na.scm:2:15: 1\n",
]);
is(run([...job, "--format", "?file ?line ?column ?match\\t?name\\n?{n}x??\\\\"]), [
  0,
  'a.scm 2 1 (job "a b" (n 1))\t"a b"\n1x?\\\n',
]);
is(json([...job, "--raw", "--json"], ["captures", "name", "n"]), [
  0,
  [{ captures: { name: "a b", n: "1" } }],
]);

const around = 'a.scm-1-; jobs\na.scm:2:(job "a b" (n 1))\na.scm-3-(old (n 2) (off (n 3)))\n';
for (const flag of ["-C", "--context"]) is(run([...job, flag, "1"]), [0, around]);
for (const flag of ["-l", "--files-with-matches"]) {
  is(run(["query", "n", flag, "."]), [0, "a.scm\n"]);
}
for (const flag of ["-c", "--count-each"]) {
  is(run(["query", "n", flag, "."]), [0, "a.scm:3\nb.scm:0\n"]);
}

const bytes = Buffer.from("(a é)", "latin1");
is(json(["query", "(a ?x)", "--json", "--invalid-bytes", "keep"], ["match"], bytes), [
  0,
  [{ match: "(a \udce9)" }],
]);
is(run(["query", "a", "--invalid-bytes", "error"], bytes), [2, ""]);
