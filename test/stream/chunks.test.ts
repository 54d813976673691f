import fc from "fast-check";
import { Readable } from "node:stream";
import { describe, expect, it } from "vitest";
import { ParseError, SList } from "../../src/index.js";
import { END, IncrementalParser, readForms, RETRY } from "../../src/stream/index.js";
import { chunkSizes, cut, spans } from "../support/chunks.js";
import { damagedSources, DIALECTS, sources } from "../support/sources.js";
import { nestedText, thrownBy } from "../support/trees.js";

async function collect(forms) {
  const all = [];
  for await (const form of forms) all.push(form);
  return all;
}

async function outcomeOf(read) {
  try {
    return (await read()).map(spans);
  } catch (error) {
    expect(error).toBeInstanceOf(ParseError);
    return `${error.code} ${error.location} ${error.location.offset()}`;
  }
}

const ENCODINGS = [
  (text) => text,
  (text) => `\ufeff${text}`,
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(text, "latin1"),
];

describe.each(DIALECTS)("in %s", (dialect) => {
  it("chunks give the trees, locations and errors that the whole gives", async () => {
    const texts = fc.oneof(sources(dialect), damagedSources(dialect));
    const saved = fc.constantFrom(...ENCODINGS);
    const invalid = fc.constantFrom("error", "keep");
    await fc.assert(
      fc.asyncProperty(
        texts,
        saved,
        chunkSizes,
        invalid,
        async (text, save, sizes, invalidBytes) => {
          const [input, options] = [save(text), { dialect, invalidBytes }];
          expect(await outcomeOf(() => collect(readForms(cut(input, sizes), options)))).toEqual(
            await outcomeOf(() => SList.parse(input, options).toArray()),
          );
        },
      ),
      { numRuns: 3 * fc.readConfigureGlobal().numRuns },
    );
  });

  it("depth 1 gives the elements of the top-level lists", async () => {
    await fc.assert(
      fc.asyncProperty(sources(dialect), chunkSizes, async (text, sizes) => {
        const input = `(${text})\n(${text})`.replaceAll("(;", "( ;");
        const whole = await outcomeOf(() =>
          [...SList.parse(input, { dialect })].flatMap((l) => [...l]),
        );
        const chunks = cut(input, sizes);
        expect(await outcomeOf(() => collect(readForms(chunks, { dialect, depth: 1 })))).toEqual(
          whole,
        );
      }),
    );
  });
});

describe("readForms", () => {
  it("reads a character that is cut at any byte", async () => {
    const bytes = Buffer.from('(naïve "🙂" 125)');
    for (let at = 0; at <= bytes.length; at++) {
      const [form] = await collect(readForms([bytes.subarray(0, at), bytes.subarray(at)]));
      expect(spans(form)).toEqual(spans(SList.parse(bytes).first()));
    }
  });

  it.each([
    [["(a) (b", ") (c"], {}, ["(a)", "(b)"], "unclosed-list"],
    [["(1 2", " 3"], { depth: 1 }, ["1", "2", "3"], "unclosed-list"],
    [["'(1) x"], { depth: 1 }, ["quote", "(1)"], "bad-token"],
    [["(h (1 2) [3))"], { depth: 2 }, ["h", "1", "2", "3"], "mismatched-closer"],
    [[Buffer.from("a \xff", "latin1")], {}, ["a"], "bad-encoding"],
    [["(abc) (abc) ", "(abcd)"], { maxLength: 5 }, ["(abc)", "(abc)"], "too-long"],
    [["((a)) ((("], { maxDepth: 2, depth: 1 }, ["(a)"], "too-deep"],
  ])(
    "delivers what is complete in %j before the error",
    async (chunks, options, expected, code) => {
      const seen = [];
      const read = async () => {
        for await (const form of readForms(chunks, options)) seen.push(`${form}`);
      };
      await expect(read()).rejects.toMatchObject({ code });
      expect(seen).toEqual(expected);
    },
  );

  it.each(["(", '"', "a", "#|", ";"])(
    "refuses what starts with %s and never ends",
    async (start) => {
      function* endless() {
        for (yield start; ;) yield "a".repeat(1000);
      }
      const forms = readForms(endless(), { maxLength: 50_000 });
      await expect(forms.next()).rejects.toThrow(/1:1: .*maxLength/);
    },
  );

  it("closes a Node stream, a web stream or a generator when the loop is left", async () => {
    const closed = [];
    const node = Readable.from(["a b ", "c "]).on("close", () => closed.push("node"));
    const web = new ReadableStream({
      pull: (controller) => controller.enqueue(Buffer.from("a ")),
      cancel: () => void closed.push("web"),
    });
    function* generator() {
      try {
        yield* ["a ", "b "];
      } finally {
        closed.push("generator");
      }
    }
    for (const source of [node, web, generator()]) {
      for await (const form of readForms(source)) {
        expect(`${form}`).toBe("a");
        break;
      }
    }
    await new Promise(setImmediate);
    expect([closed.sort(), web.locked]).toEqual([["generator", "node", "web"], false]);
  });

  it("keeps early forms whole while many more, and a deep one, go by", async () => {
    const text = `${"(k 1 (2))\r\n".repeat(20_000)}${nestedText(100_000)}`;
    const forms = await collect(readForms(cut(text, [4093])));
    expect(SList.copyOf(forms).equals(SList.parse(text))).toBe(true);
    expect(`${forms.at(-1).location()}`).toBe("<input>:20001:1");
  });

  it("names a wrong argument", async () => {
    expect(() => readForms(7)).toThrow("source must be");
    expect(() => readForms([], { depth: -1 })).toThrow("depth must be");
    await expect(readForms([7]).next()).rejects.toThrow("a chunk must be");
  });
});

describe("IncrementalParser", () => {
  it("delivers the items of a list as their chunks arrive", () => {
    const parser = new IncrementalParser({ dialect: "elisp" });
    expect(parser.beginList()).toBe(RETRY);
    const delivered = ["(12", '3 "a', ')"', " (:k (1", ")) ni", "l)"].map((chunk, index) => {
      parser.push(chunk);
      if (index === 0) expect(parser.beginList()).toBe(true);
      const items = [];
      for (let item = parser.read(); item !== RETRY; item = parser.read()) {
        items.push(item === END ? "END" : `${item}`);
      }
      return items.join(" ");
    });
    expect(delivered).toEqual(["", "123", '"a)"', "", "(:k (1))", "nil END"]);
    parser.push(" ; fine\n");
    parser.eof();
    parser.push("x");
    expect(thrownBy(() => parser.eof()).code).toBe("extra-form");
  });

  it("loses nothing when a list was expected, and ends with END", () => {
    const parser = new IncrementalParser();
    parser.push("RETRY END");
    parser.end();
    expect(() => parser.beginList()).toThrow("expected a list, but found RETRY");
    expect([`${parser.read()}`, `${parser.read()}`, parser.read()]).toEqual(["RETRY", "END", END]);
    expect(() => parser.push("a")).toThrow("after end");
  });

  it("reports a list that is left open, and keeps to its first error", () => {
    const parser = new IncrementalParser();
    parser.push("\n(");
    parser.beginList();
    expect(thrownBy(() => parser.eof())).toMatchObject({ code: "unclosed-list" });
    parser.push("] a ");
    expect(thrownBy(() => parser.read())).toBe(thrownBy(() => parser.read()));
  });

  it("lets a buffer be reused", () => {
    const parser = new IncrementalParser();
    const buffer = Buffer.alloc(1);
    for (const byte of Buffer.from("(é€)")) parser.push(buffer.fill(byte));
    expect(`${parser.read()}`).toBe("(é€)");
  });
});

it("closes its source when it is closed before the first form", async () => {
  const source = Readable.from(["a b"]);
  await readForms(source).return();
  expect(source.destroyed).toBe(true);
});
