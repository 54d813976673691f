// Any callback may call any function of the library, and both results are as they would be alone.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOne, prettyForms, Sexpr, SList } from "../src/index.js";
import { language } from "../src/language/index.js";
import { readForms } from "../src/stream/index.js";
import { TextBuffer } from "../src/tree/to-string/text-buffer.js";
import { callbacksIn } from "./support/callbacks.js";
import { scratchFolder } from "./support/files.js";

const CALLBACKS = Object.entries(callbacksIn(scratchFolder()));

const { form } = fc.letrec((tie) => ({
  element: fc.oneof({ maxDepth: 2 }, fc.nat(99), fc.constantFrom("x", "é"), tie("form")),
  form: fc
    .tuple(fc.constantFrom("f", "g"), fc.nat(9), fc.array(tie("element"), { maxLength: 2 }))
    .map(([head, first, rest]) => `(${[head, first, ...rest].join(" ")})`),
}));
const program = form.map((text) => `${text} ; note\n(last  0)`);

/** A result as text, in which a node has its place. */
const show = (result) =>
  JSON.stringify(result, function (key, value) {
    return this[key] instanceof Sexpr ? `${value} at ${this[key].location()}` : value;
  });

const alone = (prepare, text) => show(prepare(() => undefined)(text));

/**
 * The result of an entry whose callbacks call `action`. That gets the running entry, with the same
 * patterns, codecs and so on, and may give the callbacks of that inner run an action of their own.
 */
function interrupted(prepare, text, action) {
  let current = action;
  // Nothing is thrown through the entry, which might catch it.
  const errors = [];
  const again = (innerText, innerAction) => {
    current = innerAction;
    return show(run(innerText));
  };
  let calls = 0;
  const run = prepare(() => {
    if (current !== action) return current?.();
    calls++;
    try {
      action(again, calls);
    } catch (error) {
      errors.push(error);
    }
    current = action;
  });
  const result = show(run(text));
  if (errors.length > 0) throw errors[0];
  expect(calls).toBeGreaterThan(0);
  return result;
}

const [OUTER, INNER] = ["(f 1 x (g 2 3)) ; one\n(last 4)", "(g 5 (f 6 é)) (last 7) ; two"];

describe.each(CALLBACKS)("%s", (_name, prepare) => {
  it("may start the same work again", () => {
    const law = fc.property(program, program, (outer, inner) => {
      const texts = [outer, inner];
      const expected = texts.map((text) => alone(prepare, text));
      const result = interrupted(prepare, outer, (again, call) => {
        expect(again(texts[call % 2])).toBe(expected[call % 2]);
      });
      expect(result).toBe(expected[0]);
    });
    // Each case starts the work again at every call.
    fc.assert(law, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 70) });
  });

  it("may start the same work, and give it up half-way", () => {
    const giveUp = () => {
      throw new Error("given up");
    };
    const result = interrupted(prepare, OUTER, (again) => {
      expect(() => again(INNER, giveUp)).toThrow("given up");
    });
    expect(result).toBe(alone(prepare, OUTER));
  });
});

it("lets every callback start every other work", () => {
  const others = CALLBACKS.map(([name, prepare]) => {
    return { name, run: prepare(() => undefined), expected: alone(prepare, INNER) };
  });
  for (const [name, prepare] of CALLBACKS) {
    let count = 0;
    const expected = show(prepare(() => count++)(OUTER));
    // The other works are shared out among the calls.
    const result = interrupted(prepare, OUTER, (_again, call) => {
      for (let index = call - 1; index < others.length; index += count) {
        const other = others[index];
        expect(show(other.run(INNER)), `${other.name} in ${name}`).toBe(other.expected);
      }
    });
    expect(result, name).toBe(expected);
  }
});

it("reads two streams in turns", async () => {
  const texts = [OUTER, INNER];
  const read = async (text) => {
    const forms = [];
    for await (const each of readForms([...text])) forms.push(String(each));
    return forms;
  };
  const expected = texts.map((text) => SList.parse(text).toArray().map(String));
  expect(await Promise.all(texts.map(read))).toEqual(expected);
});

it("lets onError start every other work", async () => {
  const others = CALLBACKS.map(([, prepare]) => prepare);
  const expected = others.map((prepare) => alone(prepare, INNER));
  const results = [];
  const onError = () => results.push(others.map((prepare) => alone(prepare, INNER)));
  const forms = [];
  for await (const each of readForms([..."(a 1)\n(b ]\n(c 2)"], { onError })) forms.push(`${each}`);
  expect([forms, results]).toEqual([["(a 1)", "(c 2)"], [expected]]);
});

it("prints while onNode prints", () => {
  expect(prettyForms(SList.parse("(a 1) (b 2)"), { onNode: String })).toBe("(a 1)\n(b 2)\n");
});

it("keeps apart the texts of buffers that are written and read in any order", () => {
  const piece = fc.constantFrom("a", "bc", "é", "d".repeat(300), undefined);
  const law = fc.property(fc.array(fc.tuple(fc.nat(2), piece)), (steps) => {
    const buffers = [0, 1, 2].map(() => ({ buffer: new TextBuffer(), expected: "" }));
    for (const [index, text] of steps) {
      const { buffer, expected } = buffers[index];
      if (text === undefined) expect(buffer.toString()).toBe(expected);
      else if (text === "a") buffer.addCode(text.charCodeAt(0));
      else buffer.add(text);
      buffers[index].expected += text ?? "";
    }
    for (const { buffer, expected } of buffers) expect(buffer.toString()).toBe(expected);
  });
  fc.assert(law);
});

it("keeps a match strict while a guard matches a faulty node of the same language", () => {
  const partsOf = (interrupt) => {
    const any = (node) => {
      if (node.toString() === "outer") interrupt(source);
      return true;
    };
    const grammar = {
      Top: { Block: "(block ?name:any ?before... ?head:Head ?after...)" },
      Head: { Use: "(use ?name:identifier)" },
    };
    const source = language(grammar, { where: { any } });
    return show(source.match(parseOne("(block outer (use 1) (use a) (use 2))")));
  };
  const expected = partsOf(() => undefined);
  expect(expected).toContain("Block");
  expect(partsOf((source) => source.match(parseOne("(block)")))).toBe(expected);
});
