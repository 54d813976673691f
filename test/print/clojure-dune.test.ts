import { expect, it } from "vitest";
import { indent, prettyForms, SList } from "../../src/index.js";

it.each([
  ["clojure", "(ns a\n  (:require [b.core :as b]\n            [c.core :as c]))\n"],
  ["clojure", "(:require [a]\n          [b])\n"],
  ["clojure", '(def ^{:doc "A long text"\n       :added "1.0"}\n  name\n  (f x))\n'],
  ["clojure", "#(assoc %\n        :first-key 1\n        :second-key 2)\n"],
  ["dune", "(rule\n (deps a (b))\n (action\n  (run\n   %{bin:gen}\n   --first\n   --second)))\n"],
  ["dune", "(select\n a.ml\n from\n (unix -> b.ml))\n"],
])("%s lays out and indents %j", (dialect, text) => {
  const parse = (source) => SList.parse(source, { dialect });
  expect(prettyForms(parse(text.replace(/\n */g, " ")), { dialect, width: 30 })).toBe(text);
  expect(indent(parse(text.replace(/\n */g, "\n")))).toBe(text);
});
