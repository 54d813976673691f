import { ParseError, parseTolerant, reprint, sexpr } from "immutable-sexpr";
import { fails, is } from "../check.mjs";

const faults = ({ errors }) => errors.map(({ code, location }) => `${code} ${location}`);
is(parseTolerant("[a, b]", { dialect: "edn" }), { root: "([a b])", errors: [] });

const text = '(a "\\q")\n(b "\\q")';
const result = parseTolerant(Buffer.from(text), { source: "f" });
is([faults(result), result.root.size()], [["bad-escape f:1:5", "bad-escape f:2:5"], 2]);
is(result.errors[0] instanceof ParseError, true);
is(faults(parseTolerant(text, { maxErrors: 1 })), ["bad-escape <input>:1:5"]);
is(
  reprint(
    result.root,
    result.root
      .mutator()
      .at([0, 0])
      .set(sexpr`z`),
  ),
  '(z "\\q")\n(b "\\q")',
);

// Which bracket gets the blame is free to change.
is(
  ["(a (b)", "a)"].map((each) => parseTolerant(each).errors.map(({ code }) => code)),
  [["unclosed-list"], ["stray-closer"]],
);
fails(() => parseTolerant("((a))", { maxDepth: 1 }), "ParseError too-deep <input>:1:2");
