import { readFileSync, writeFileSync } from "node:fs";
import {
  editFile,
  parseOne,
  pretty,
  prettyForms,
  print,
  printForms,
  reprint,
  SAtom,
  SList,
  textEdits,
} from "immutable-sexpr";
import { fails, is } from "../check.mjs";

const job = parseOne("(job (name 'nightly) (steps (fetch all) (build fast)))");
is(
  [print(job), printForms(job), pretty(job), prettyForms(job)],
  [
    "(job (name 'nightly) (steps (fetch all) (build fast)))",
    "job\n(name 'nightly)\n(steps (fetch all) (build fast))\n",
    "(job (name 'nightly) (steps (fetch all) (build fast)))",
    "job\n(name 'nightly)\n(steps (fetch all) (build fast))\n",
  ],
);
is(pretty(job, { width: 30 }), "(job (name 'nightly)\n  (steps (fetch all)\n    (build fast)))");
is(
  pretty(job, { width: 20, indent: 4 }),
  "(job (name 'nightly)\n    (steps\n        (fetch all)\n        (build\n            fast)))",
);
is(
  print(parseOne('(echo "say ""hi""")', { dialect: "smtlib" }), { dialect: "wat" }),
  '(echo "say \\"hi\\"")',
);
fails(() => print(parseOne("[a]"), { dialect: "smtlib" }), "SexprError unprintable <input>:1:1");

const root = SList.parse("; top\r\n(job  (n 3) ; why\r\n\t(m   0.50))");
const setCount = (tree) => tree.mutator().child("job").child("n").last().set(SAtom.fromInt(100));
is(reprint(root, setCount(root)), "; top\r\n(job  (n 100) ; why\r\n\t(m   0.50))");
is(
  [textEdits(root, setCount(root)), textEdits(root, root)],
  [[{ start: 16, end: 17, text: "100" }], []],
);

writeFileSync("edited.scm", "(job  (n 3)) ; é\n", "latin1");
const latin1 = { encoding: "latin1" };
is(
  [editFile("edited.scm", (tree) => tree, latin1), editFile("edited.scm", setCount, latin1)],
  [false, true],
);
fails(
  () => editFile("edited.scm", (tree) => tree.mutator().at([0, 0]).set(SAtom.string("語")), latin1),
  "SexprError unencodable edited.scm:1:3",
);
is(readFileSync("edited.scm", "latin1"), "(job  (n 100)) ; é\n");
