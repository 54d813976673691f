import { expect, it } from "vitest";
import { SList } from "../../src/index.js";
import { pattern, rewrite, rule } from "../../src/query/index.js";

const dialect = "clojure";
const root = SList.parse("(s 1) (-> x (s 2) (f (s 3)) ^:m (s 4)) #(-> % (s 5))", { dialect });

it.each([
  [{ parent: "(?not (-> ...))" }, "1 3"],
  [{ parent: "(-> ...)" }, "2 4 5"],
  [{ parent: ["(f ...)", (list) => list.isEmpty()] }, "1 3"],
  [{ parent: "(?not (-> ...))", inside: "(-> ...)" }, "3"],
])("%j picks %s", (selectors, numbers) => {
  const options = { forms: true, written: true, ...selectors };
  const found = pattern("(s ?n)", { dialect }).findAll(root, options);
  expect(Array.from(found, ({ captures }) => captures.n).join(" ")).toBe(numbers);
  for (const strategy of ["bottom-up", "top-down", "fixpoint"]) {
    const result = rewrite(root, rule("(s ?n)", "(t ?n)", { dialect }), { ...options, strategy });
    expect(
      String(result)
        .match(/(?<=\(t )\d/g)
        .join(" "),
    ).toBe(numbers);
  }
});
