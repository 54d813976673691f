import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { END, IncrementalParser, readForms, RETRY } from "../../src/stream/index.js";
import { chunkSizes, cut, spans } from "../support/chunks.js";
import { damagedSources, DIALECTS, sources } from "../support/sources.js";
import { thrownBy } from "../support/trees.js";

async function eventsOf(chunks, options, show = (form) => `${form} ${form.location()}`) {
  const events = [];
  const onError = ({ code, location }) => events.push(`${code} ${location}`);
  for await (const form of readForms(chunks, { source: "", ...options, onError })) {
    events.push(show(form));
  }
  return events;
}

it.each(DIALECTS)("in %s, chunks give the forms and faults of the whole", async (dialect) => {
  const line = fc.oneof(sources(dialect), damagedSources(dialect), fc.constant("(a)) b"));
  const lines = fc.array(fc.tuple(line, fc.constantFrom("\n", "\r\n", "\r", "")), { maxLength: 4 });
  const limits = fc.record({ depth: fc.nat(2), maxDepth: fc.constantFrom(3, 100) });
  await fc.assert(
    fc.asyncProperty(lines, chunkSizes, limits, fc.boolean(), async (parts, sizes, limit, raw) => {
      const text = parts.flat().join("");
      const input = raw ? Buffer.from(`\ufeff${text}`) : text;
      const options = { dialect, ...limit };
      expect(await eventsOf(cut(input, sizes), options, spans)).toEqual(
        await eventsOf([input], options, spans),
      );
    }),
  );
});

describe("onError", () => {
  it.each([
    ["(a) b) c\r\n (d)", {}, ["(a) :1:1", "b :1:5", "stray-closer :1:6", "(d) :2:2"]],
    ["(a\n{ b)\nc", { dialect: "smtlib" }, ["bad-token :2:1", "c :3:1"]],
    ['("\\xZ\n" b)\nc', { dialect: "scheme" }, ["bad-escape :1:3", "c :3:1"]],
    ["((a))\n(b)", { maxDepth: 1 }, ["too-deep :1:2", "(b) :2:1"]],
    ["a\n(b\nc\n", {}, ["a :1:1", "unclosed-list :2:1"]],
    ['a "b\nc\\', {}, ["a :1:1", "unclosed-string :1:3"]],
    ["x (y)\n(a)", { depth: 1 }, ["bad-token :1:1", "a :2:2"]],
    ["((a]\n(b))", { depth: 1, dialect: "edn" }, ["mismatched-closer :1:4", "(b) :2:1"]],
    ["((a\n", { depth: 2 }, ["a :1:3", "unclosed-list :1:2"]],
    [`)${"x".repeat(50)}\na`, { maxLength: 9 }, ["stray-closer :1:1", "a :2:1"]],
  ])("goes on in %j", async (text, options, events) => {
    expect(await eventsOf([text], options)).toEqual(events);
    expect(await eventsOf([...text], options)).toEqual(events);
  });

  it("is not given a fault that leaves no place to go on from", async () => {
    const tooLong = eventsOf(["(a b c)\nd"], { maxLength: 3 });
    await expect(tooLong).rejects.toMatchObject({ code: "too-long" });
    const invalid = eventsOf([Buffer.from("ab\xff\nc", "latin1")]);
    await expect(invalid).rejects.toMatchObject({ code: "bad-encoding" });
  });

  it("stops the reading by throwing, and must be a function", async () => {
    const onError = () => {
      throw new Error("enough");
    };
    await expect(readForms(")\na", { onError }).next()).rejects.toThrow("enough");
    expect(() => readForms("", { onError: 1 })).toThrow(TypeError);
  });
});

describe("skipLine", () => {
  it("waits for the end of the line", () => {
    const parser = new IncrementalParser();
    parser.push(") (a");
    expect(thrownBy(() => parser.read()).code).toBe("stray-closer");
    parser.skipLine();
    parser.push(' b) "');
    expect(parser.read()).toBe(RETRY);
    parser.push("\n(c)");
    expect(`${parser.read().location()}`).toBe("<input>:2:1");
    parser.end();
    expect(parser.read()).toBe(END);
  });

  it.each(["(a", "(a\n", '"a\n'])("drops the unfinished %j and no later line", (text) => {
    const parser = new IncrementalParser();
    parser.push(text);
    expect(parser.read()).toBe(RETRY);
    parser.skipLine();
    parser.push(text.endsWith("\n") ? "(c)" : " b\n(c)");
    expect(`${parser.read()}`).toBe("(c)");
  });

  it("drops the atom that beginList refused", () => {
    const parser = new IncrementalParser();
    parser.push("a b\n(c)");
    expect(thrownBy(() => parser.beginList()).code).toBe("bad-token");
    parser.skipLine();
    expect(`${parser.read()}`).toBe("(c)");
  });
});
