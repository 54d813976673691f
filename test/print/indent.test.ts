import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { indent, prettyForms, reprint, SList } from "../../src/index.js";
import { pattern, rewrite, rule } from "../../src/query/index.js";
import { CODEMODS } from "../support/codemods.js";
import { hasEmacs, indentWithEmacs } from "../support/emacs.js";
import { DIALECTS, isReadable, sources } from "../support/sources.js";

const indented = (text, dialect, options) => indent(SList.parse(text, { dialect }), options);
const flush = (text) => text.replace(/^[ \t]+/gm, "");

const ELISP = `;;; kiln.el --- Fire pots

(defmacro with-kiln (kiln &rest body)
  "Run BODY in KILN."
  (declare (indent 1) (debug t))
  \`(let ((old ,kiln)
         (new nil))
     (unwind-protect
         (progn ,@body)
       (,cool old
              new))))

(defvar kiln-glazes
  '(("ash" . 1)
    ("salt" . 2)))

(defun kiln-fire (pots
                  heat)
  ;; Hot first.
  (if (and pots
           (> heat 0))
      (with-kiln big
        (mapc (lambda (pot)
                (message "%s"
                         pot))
              pots))
    (message
     "Nothing to fire")
    (condition-case
        problem
        (progn (ding)
               (ding))
      (error
       (1+ problem
           )))))
`;

const SCHEME = `(define (count n)
  (let loop ((i 0)
             (sum 0))
    (if (< i n)
        (loop (+ i 1) (+ sum i))
        sum)))

(define-syntax swap!
  (syntax-rules ()
    ((_ a b)
     (let
         ((old a))
       (set! a b)))))

(dynamic-wind
    open
    (lambda ()
      (match (read)
        ((a . b)
         (cond ((null? b) a)
               (else
                (with-lock b
                  a))))))
    close)
`;

const TO_EDIT = {
  elisp: `(defun fire (pots)
  (save-excursion
    ;; Each pot.
    (dolist (pot pots)
      (heat pot
            900))
    (if (not pots)
        ;; None left.
        (rest 1
              2)
      (mapcar #'cool
              pots))))
`,
  scheme: `(define (fire pots)
  (begin
    ;; Each pot.
    (for-each heat
              pots)
    (if (not pots)
        ;; None left.
        (rest 1
              2)
        (cons 'cool
              pots))))
`,
};

const EDN = `{:deps {acme/a {:version "1"
                :pinned true}}
 :paths ["src"
         "test"]
 :task (defn area
         [r]
         (let [pi 3.14]
           (-> pi
               (* r r))
           (when r (print r)
                 r)
           (letfn [(twice [x]
                     (s/when x
                       x))]
             (reify Shape
               (size [this]
                 (default-size
                  this))))))}
`;

const WAT = `(module
  (func $spin (param $n i32)
    block $done
      local.get $n
      if
        ;; Then.
        nop
      else
        (drop
          (i32.const 1))
      end
    end
  )
)
`;

const GENERIC =
  "(assert (let ((a 1)\n              (b 2))\n          [a\n           b]\n        ))\n";

describe("indent", () => {
  it.each([
    ["elisp", ELISP],
    ["scheme", SCHEME],
    ["edn", EDN],
    ["wat", WAT],
    ["standard", GENERIC],
    ["kicad", "(a (b\n\t\t(c 1)\n\t)\n\t# note\n\t(d)\n)\n"],
  ])("gives flush text the style of %s", (dialect, text) => {
    expect(indented(flush(text), dialect)).toBe(text);
  });

  it.skipIf(!hasEmacs)("agrees with Emacs", () => {
    const inputs = [
      { text: flush(ELISP), dialect: "elisp" },
      { text: flush(SCHEME), dialect: "scheme" },
    ];
    expect(inputs.map(({ text, dialect }) => indented(text, dialect))).toEqual(
      indentWithEmacs(inputs),
    );
  });

  it.skipIf(!hasEmacs)("agrees with Emacs after codemods, as does reprint", () => {
    const edited = Object.entries(TO_EDIT).flatMap(([dialect, text]) =>
      Object.values(CODEMODS).map(({ [dialect]: [from, to] }) => {
        const root = SList.parse(text, { dialect });
        const tree = rewrite(root, rule(pattern(from, { dialect }), to));
        expect(tree.equals(root)).toBe(false);
        return { dialect, text: reprint(root, tree, { reindent: "aligned" }) };
      }),
    );
    const texts = edited.map(({ text }) => text);
    expect(texts).toEqual(indentWithEmacs(edited));
    expect(texts).toEqual(edited.map(({ text, dialect }) => indented(text, dialect)));
    for (const text of texts) expect(text.match(/;; \w+/g).sort()).toEqual([";; Each", ";; None"]);
  });

  it.each([
    ["empty lines", "(a\n \t \n b)\n  "],
    ["strings", '(a "x\n      y")'],
    ["block comments", "#| x\n      y |#"],
    ["page breaks", "(a\n\f\n b)"],
    ["headings and margin comments", "(a\n;;; Part\n         ; aside\n b)"],
    ["a line that is at its column", "(abcdef g\n\th\n        i)"],
    ["an ignored form", "(a\n ;; sexpr: ignore\n     (1 0\n0 1)\n b)"],
  ])("leaves %s alone", (_, text) => {
    expect(indented(text, "scheme")).toBe(text);
  });

  it("takes a name behind Guix's #$ for a head, as Emacs does", () => {
    expect(indented("(#$run a\nb)", "scheme")).toBe("(#$run a\n       b)");
  });

  it("goes on after an ignored form", () => {
    const text = ";; sexpr: ignore\n(a\nb)\n(a\nb)";
    expect(indented(text, "scheme")).toBe(";; sexpr: ignore\n(a\nb)\n(a\n b)");
  });

  it.each([
    ["elisp", "(abcdefg h\n\t i\nj)", "(abcdefg h\n\t i\n\t j)"],
    ["elisp", "\ufeff  (a\tb\r\nc)\r\n", "\ufeff(a\tb\r\n        c)\r\n"],
    ["wat", "(module\n    (func\nnop))", "(module\n    (func\n        nop))"],
    ["wat", "(module\n\t(func\nnop))", "(module\n\t(func\n\t\tnop))"],
    ["wat", "(func block\n    nop\nend)", "(func block\n    nop\n  end)"],
    ["kicad", "(a (v 4)\n  (b\n(c)\n)\n)", "(a (v 4)\n  (b\n    (c)\n  )\n)"],
  ])("follows a file's tabs, step and line ends in %s: %j", (dialect, text, expected) => {
    expect(indented(text, dialect)).toBe(expected);
  });

  it.each([
    ["elisp", 1, "(go\n    a\n  b)"],
    ["elisp", "defun", "(go\n  a\n  b)"],
    ["standard", 1, "(go\n    a\n  b)"],
    ["edn", 1, "(go\n a\n  b)"],
  ])("takes a style in %s: %s", (dialect, go, expected) => {
    expect(indented("(go\na\nb)", dialect, { styles: { go } })).toBe(expected);
  });

  it("prefers the caller's style to the file's, and finds none in a prototype", () => {
    const text = "(progn (defmacro m (a) (declare (indent 1))))\n(m a\n  b)\n(constructor a\nb)";
    expect(indented(text, "elisp")).toMatch(/\(m a\n {2}b\)\n.*\n {13}b\)$/);
    expect(indented(text, "elisp", { styles: { m: 0 } })).toContain("(m a\n   b)");
  });

  it("refuses bad arguments", () => {
    const root = SList.parse("(a)");
    expect(() => indent(root.first())).toThrow("root must be the very list");
    expect(() => indent(root, null)).toThrow("options must be an object");
    expect(() => indent(root, { styles: new Map() })).toThrow("a plain object");
    expect(() => indent(root, { styles: { a: -1 } })).toThrow('styles["a"] must be an integer');
    expect(() => indent(root, { styles: { a: "1" } })).toThrow('a number or "defun"');
  });

  it.each(DIALECTS)("gives linear output for deep input in %s", (dialect) => {
    const depth = 20_000;
    const root = SList.parse("(a\n".repeat(depth) + ")".repeat(depth), {
      dialect,
      maxDepth: depth,
    });
    expect(indent(root).length).toBeLessThan(250 * depth);
  });
});

describe.each(DIALECTS)("in %s, indent", (dialect) => {
  it("changes only the blanks that start a line, and leaves its own output", () => {
    const unindented = (text) => text.replace(/(^|[\r\n])[ \t]+/g, "$1");
    fc.assert(
      fc.property(sources(dialect), (text) => {
        const result = indented(text, dialect);
        expect(unindented(result)).toBe(unindented(text));
        expect(SList.parse(result, { dialect }).equals(SList.parse(text, { dialect }))).toBe(true);
        expect(indented(result, dialect)).toBe(result);
      }),
    );
  });

  it("leaves the output of prettyForms", () => {
    // Heads with styles, and comments that have rules of their own.
    const heads = fc.constantFrom("let", "defun", "define", "if", "cond", "func block", "letfn");
    const markers = fc.constantFrom("; c", ";;; c", ";; sexpr: ignore c");
    const widths = fc.constantFrom(1, 12, 30, 80);
    fc.assert(
      fc.property(sources(dialect), heads, markers, widths, (source, head, marker, width) => {
        const text = source.replaceAll("(let ", `(${head} `).replaceAll(/;+ c(?=\d+\n)/g, marker);
        fc.pre(isReadable(text, dialect));
        const options = { dialect, width, styles: { a: 1, b: "defun" } };
        const formatted = prettyForms(SList.parse(text, { dialect }), options);
        expect(indented(formatted, dialect, options)).toBe(formatted);
      }),
    );
  });
});

it.each([
  ["common-lisp", "(:size 1\n       :color 2)"],
  ["common-lisp", "(1 2\n   3)"],
  ["common-lisp", "'(:size 1\n  :color 2)"],
  ["clojure", "(:size 1\n       :color 2)"],
  ["elisp", "(:size 1\n :color 2)"],
])("in %s, a list that starts with no name is indented as %j", (dialect, text) => {
  expect(indent(SList.parse(text.replace(/\n +/, "\n"), { dialect }))).toBe(text);
});
