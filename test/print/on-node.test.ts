import { describe, expect, it } from "vitest";
import { pretty, prettyForms, print, printForms, SAtom, SList } from "../../src/index.js";

/** The text, and each reported node with the stretch of the text that it was given. */
function spansOf(printer, node, options = {}) {
  const calls = [];
  const text = printer(node, { ...options, onNode: (...call) => calls.push(call) });
  expect(text).toBe(printer(node, options));
  const nodes = calls.map(([each]) => each);
  return { text, nodes, slices: calls.map(([, start, end]) => text.slice(start, end)) };
}

function postorder(root) {
  const nodes = [];
  root.fold((node) => nodes.push(node));
  return nodes;
}

const SAMPLES = [
  ["standard", '; head\n(define (f x) ; why\n  (g "é😀\\n" () [x y]) ; last\n) atom\n\n(b)'],
  ["scheme", "(let ((x #(1 2))) #| note |# (f #\\a . x)) y"],
  ["edn", '{:a [1 2 #{3}], :b "two\nlines"} :c'],
  ["wat", "(module (; note ;) (func $f (param i32) ;; why\n (local.get 0)))"],
  ["kicad", `(pcb (pts (xy 1 2) (xy 3 4)) (name "é") (layers ${"F.Cu ".repeat(30)})) (b)`],
];

describe.each([
  ["print", print, false],
  ["pretty", pretty, false],
  ["printForms", printForms, true],
  ["prettyForms", prettyForms, true],
])("onNode of %s", (_, printer, isFile) => {
  const input = (form) => (isFile ? SList.of(form) : form);

  it.each(SAMPLES)("gives each node, children first, with its text in %s", (dialect, source) => {
    const root = SList.parse(source, { dialect });
    const expected = isFile ? postorder(root).slice(0, -1) : postorder(root.first());
    for (const width of [10, 80]) {
      const { nodes, slices } = spansOf(printer, isFile ? root : root.first(), { dialect, width });
      expect(nodes).toHaveLength(expected.length);
      nodes.forEach((node, index) => {
        expect(node).toBe(expected[index]);
        expect(slices[index]).toBe(slices[index].trim());
        expect(String(SList.parse(slices[index], { dialect }))).toBe(String(SList.of(node)));
      });
    }
  });

  it("gives a prefix's span to the head that it stands for", () => {
    const form = SList.parse("`(a ,@b)", { dialect: "scheme" }).first();
    const { nodes, slices } = spansOf(printer, input(form), { dialect: "scheme" });
    expect(slices).toEqual(["`", "a", ",@", "b", ",@b", "(a ,@b)", "`(a ,@b)"]);
    expect(nodes).toEqual(postorder(form));
  });

  it("gives each place of a node that is written twice", () => {
    const atom = SAtom.symbol("x");
    const starts = [];
    printer(input(SList.of(atom, atom)), { onNode: (_, start) => starts.push(start) });
    expect(starts).toEqual([1, 3, 0]);
  });

  it("counts the blank that guards a leading U+FEFF", () => {
    const { text, slices } = spansOf(printer, input(SAtom.of("bare", "\ufeffa")), {
      dialect: "scheme",
    });
    expect(text.startsWith(" ")).toBe(true);
    expect(slices).toEqual(["\ufeffa"]);
  });

  it("refuses what is not a function", () => {
    expect(() => printer(SList.of(), { onNode: 1 })).toThrow(/onNode.*function/);
  });
});
