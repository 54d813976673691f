import { describe, expect, it } from "vitest";
import { StructuredPrinter } from "../../src/stream/index.js";

function both(calls) {
  return ["sexp", "json"].map((format) => {
    const printer = new StructuredPrinter(format);
    calls(printer);
    return printer.toString();
  });
}

it("pops to a level", () => {
  const calls = (printer) => {
    const outer = printer.beginList();
    const inner = printer.beginMap();
    printer.mapKey("a");
    printer.beginList();
    printer.number(0.5);
    printer.pop(inner);
    printer.integer(2n ** 63n - 1n);
    printer.beginMap();
    printer.pop(outer);
  };
  expect(both(calls)).toEqual([
    "((:a (0.5)) 9223372036854775807 ())\n",
    '[{"a": [0.5]}, 9223372036854775807, {}]\n',
  ]);
});

it("lets a separator change the next gap, which after a key only S-expressions have", () => {
  const calls = (printer) => {
    printer.beginMap();
    printer.mapKey("a");
    printer.separator();
    printer.boolean(false);
    printer.mapKey("b");
    printer.string("\b\r\0/");
    printer.separator();
    printer.end();
  };
  expect(both(calls)).toEqual([
    '(:a\nnil :b "\\010\\015\\000/")\n',
    '{"a": false,\n"b": "\\b\\u000d\\u0000/"}\n',
  ]);
});

it("keeps scalars at the top level apart", () => {
  expect(both((printer) => [1, 2].forEach((n) => printer.integer(n)))).toEqual(["1\n2", "1\n2"]);
});

describe("refuses, and writes nothing", () => {
  it.each([
    [["end"]],
    [["mapKey", "a"]],
    [["beginList"], ["mapKey", "a"]],
    [["beginList"], ["pop", 1]],
    [["beginList"], ["number", NaN]],
    [["beginList"], ["integer", 0.5]],
    [["beginMap"], ["null"]],
    [["beginMap"], ["mapKey", "a.b"]],
    [["beginMap"], ["mapKey", "a"], ["mapKey", "b"]],
    [["beginMap"], ["mapKey", "a"], ["end"]],
  ])("for the last call of %#", (...calls) => {
    const parts = [];
    const printer = new StructuredPrinter("sexp", (text) => parts.push(text));
    const call = ([method, argument]) => printer[method](argument);
    calls.slice(0, -1).forEach(call);
    expect(() => call(calls.at(-1))).toThrow();
    expect(parts.length).toBe(calls.length - 1);
  });
});
