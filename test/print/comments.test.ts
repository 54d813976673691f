import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  commentsOf,
  pretty,
  prettyForms,
  reprint,
  sexpr,
  SList,
  withComments,
} from "../../src/index.js";
import { contents } from "../support/trees.js";
import { DIALECTS } from "../support/sources.js";

describe("commentsOf", () => {
  const root = SList.parse(
    ";; Copyright\n;;;###autoload\n(f ; head\n  #| block |#\n  ;;  spaced\n  (a b)) ; end\n(g\n) ; closer",
  );

  it.each([
    [[0], ["###autoload"], []],
    [[0, 0], [], ["head"]],
    [[0, 1], ["block", " spaced"], ["end"]],
    [[0, 1, 1], [], []],
    [[1], [], ["closer"]],
    [[], [], []],
  ])("gives those of %j", (path, leading, trailing) => {
    expect(commentsOf(root.mutator().at(path).node())).toEqual({ leading, trailing });
  });

  it("gives an edited list's, and none for a new node", () => {
    expect(commentsOf(root.first().append(sexpr`x`)).leading).toEqual(["###autoload"]);
    expect(commentsOf(sexpr`(x)`)).toEqual({ leading: [], trailing: [] });
  });
});

describe("withComments", () => {
  const root = SList.parse(";;;###autoload\n(f\n  ;; old\n  (a) ; beside\n  b)\n");
  const given = (path, comments) =>
    reprint(
      root,
      root
        .mutator()
        .at(path)
        .update((node) => withComments(node, comments)),
    );

  it("replaces one side, and leaves the other", () => {
    expect(given([0, 1], { leading: ["new\nlines"] })).toBe(
      ";;;###autoload\n(f\n  ;; new\n  ;; lines\n  (a) ; beside\n  b)\n",
    );
    expect(given([0, 1], { leading: [], trailing: [] })).toBe(";;;###autoload\n(f\n  (a)\n  b)\n");
    expect(given([0, 2], { trailing: ["last"] })).toMatch(/\n {2}b\) ; last\n$/);
  });

  it("keeps the spelling of a comment that was there", () => {
    const leading = ["Why.", ...commentsOf(root.first()).leading];
    expect(given([0], { leading })).toMatch(/^;; Why\.\n;;;###autoload\n\(f\n {2};; old/);
  });

  it("is written by pretty, and refused where there are no comments", () => {
    const node = withComments(sexpr`(a)`, { leading: ["up"], trailing: ["side"] });
    expect(pretty(node)).toBe(";; up\n(a) ; side");
    expect(() => pretty(node, { dialect: "sx" })).toThrow("has no comments");
    expect(() => withComments(node, { leading: "up" })).toThrow("an array of strings");
  });

  it.each(DIALECTS.filter((dialect) => dialect !== "sx"))("takes any text in %s", (dialect) => {
    const texts = fc.array(contents, { maxLength: 2 });
    const paths = fc.constantFrom([], [0], [0, 0], [0, 1], [0, 1, 0], [1]);
    fc.assert(
      fc.property(paths, texts, texts, (path, leading, trailing) => {
        const file = SList.parse("(a (b)) c", { dialect });
        const edited = file
          .mutator()
          .at(path)
          .update((node) => withComments(node, { leading, trailing }));
        for (const text of [reprint(file, edited), prettyForms(edited, { dialect })]) {
          expect(SList.parse(text, { dialect })).toEqual(file);
        }
      }),
    );
  });
});

describe("a removal", () => {
  const removed = (text, index) => {
    const root = SList.parse(text);
    return reprint(root, root.mutator().at([0, index]).remove());
  };

  it("leaves a dropped form", () => {
    expect(removed("(a\n #;b\n c\n d)", 1)).toBe("(a\n #;b\n d)");
  });

  it("leaves the rest of the comment on the line before", () => {
    expect(removed("(f a ; one\n     ; two\n   b\n   c)", 2)).toBe("(f a ; one\n     ; two\n   c)");
  });
});

it("keeps a dropped form from an unwrapped list below that list's comment", () => {
  const root = SList.parse("(f\n  ;; lead\n  (g\n    #;x\n    (b)))");
  const edited = root
    .mutator()
    .at([0, 1])
    .update((list) => list.last());
  expect(reprint(root, edited)).toBe("(f\n  ;; lead\n  #;x\n  (b))");
});

it("writes the comment of a new first element beside the opener", () => {
  const root = SList.parse("(f\n  ;; A\n  (a)\n  ;; B\n  (b c))", { dialect: "scheme" });
  const edited = root.map((f) => f.set(2, f.get(2).prepend(f.get(1))).remove(1));
  expect(reprint(root, edited)).toBe("(f\n  ;; B\n  (;; A\n   (a)\n   b\n   c))");
});

it("keeps a like comment of a form that an unrelated text puts in beside it", () => {
  const [root, other] = ["a", "b"].map((name) => SList.parse(`;;;###autoload\n(${name})\n`));
  expect(reprint(root, root.prepend(other.first()))).toBe(
    ";;;###autoload\n(b)\n;;;###autoload\n(a)\n",
  );
});

it("puts a second trailing comment under the first", () => {
  const root = SList.parse("(f\n 1) ; old\n(g)");
  const edited = root.set(0, withComments(root.first(), { trailing: ["new"] }));
  expect(reprint(root, edited)).toBe("(f\n 1) ; old\n    ; new\n(g)");
});

it("takes a file's only form without the file's header", () => {
  const root = SList.parse("(a)\n");
  const form = SList.parse(";;; m.el\n\n;; Doc.\n(m)\n\n;;; m.el ends here\n").first();
  expect(reprint(root, root.append(form))).toBe("(a)\n;; Doc.\n(m)\n");
});

it("takes linear time on deep, commented text", { tags: "huge" }, () => {
  const depth = 30_000;
  const root = SList.parse(`${"(f ; c\n".repeat(depth)}x${")".repeat(depth)} ; end`);
  const nodes = [...root.nodes()];
  expect(nodes.flatMap((node) => commentsOf(node).trailing)).toHaveLength(depth + 1);
  expect(reprint(root, SList.of(nodes.at(-1))).match(/;/g)).toHaveLength(depth + 1);
});

it("keeps a comment whose owner was taken apart, with the list around it", () => {
  const root = SList.parse("(f\n ;; c\n (g a)) z");
  const a = root.first().last().last();
  expect(reprint(root, SList.of(root.last(), a))).toBe("z\n;; c\na");
});
