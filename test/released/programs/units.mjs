import { parseOne, print, reprint, SList } from "immutable-sexpr";
import { pattern, rewrite, rule } from "immutable-sexpr/query";
import { fails, failsWith, is } from "../check.mjs";

function inDialect(dialect) {
  const options = { dialect, written: true };
  const read = (text) => SList.parse(text, { dialect, source: "a" });
  return {
    find: (text, source) =>
      Array.from(pattern(text, options).findAll(read(source), { forms: true }), ({ node }) =>
        print(node, { dialect }),
      ),
    match: (text, source) => pattern(text, options).match(read(source).first()),
    edit(text, template, source) {
      const root = read(source);
      const rules = rule(text, template, { dialect });
      const edited = rewrite(root, rules, { forms: true, written: true });
      // Where the lines break is free to change.
      return reprint(root, edited).replace(/\s+/g, " ");
    },
  };
}
const [clojure, lisp, scheme] = ["clojure", "common-lisp", "scheme"].map(inDialect);

is(clojure.find("(unquote ?x)", "`(~a (unquote b))"), ["(unquote b)"]);
is(clojure.find("~?x", "`(~a (unquote b))"), ["~a"]);
is(lisp.find("(quasiquote ?x)", "`a (quasiquote b)"), ["(quasiquote b)"]);
is(clojure.edit("(slurp ?f)", "(slurp ?f :raw)", "(map #(slurp %) s)"), "(map #(slurp % :raw) s)");
is(
  clojure.edit("(defn ?name:identifier ?rest...)", "(defn* ?name ?rest...)", "(defn ^:p f [] 1)"),
  "(defn* ^:p f [] 1)",
);
is(clojure.edit("(f ?x)", "(g ?x)", "(f ^:m a) ^:n (f b)"), "(g ^:m a) ^:n (g b)");
is(clojure.edit("^?meta [?args...]", "^?meta [?args... z]", "^:m [a]"), "^:m [a z]");
is(clojure.match("(?entry? :db/host ?host)", "#:db{:host h}"), { host: "h" });
is(lisp.find("sbcl", "#+sbcl (f sbcl)").length, 1);
is(lisp.match("#+sbcl ?form", "#+sbcl (f)"), { form: "(f)" });

is(scheme.edit("(trace)", "", "(list a '(trace))"), "(list a)");
is(clojure.edit("{?a... :x ?_ ?b...}", "{?a... ?b...}", "{:w 0 :x 1}"), "{:w 0}");
is(clojure.edit("(trace)", "(trace) :b 2", "{:a (trace)}"), "{:a (trace) :b 2}");
is(clojure.edit("a", "b", "{:odd a :key}"), "{:odd b :key}");

fails(() => clojure.edit("(trace)", "", "{:a (trace) :b 2}"), "SexprError mismatch a:1:5");
for (const [{ edit }, text, template, source] of [
  [clojure, "(trace)", "", "(let [a (trace) b 2] b)"],
  [clojure, "(trace)", "1 2", "(list @(trace))"],
  [clojure, ":b", ":a", "{:a 1 :b 2}"],
  [clojure, "b", "a", "#{a b}"],
  [clojure, '"2020"', "1", '#inst "2020"'],
  [lisp, "(trace)", "", "(setq a (trace) b 2)"],
  [lisp, "(trace ?x)", ",?x", "(f (trace a))"],
  [lisp, "(trace ...)", "nil", "(list (trace #1=(a)) #1#)"],
  [scheme, "rest", "", "(a . rest)"],
]) {
  failsWith(() => edit(text, template, source), "mismatch");
}

is(
  inDialect("dune").edit("(echo)", String.raw`(echo "\%{y}")`, "(echo)"),
  String.raw`(echo "\%{y}")`,
);

// Without `written`, a tree has only atoms and lists.
const map = parseOne("{:a (trace) :b 2}", { dialect: "clojure" });
is(rewrite(map, rule("(trace)", "")), "{:a :b 2}");
