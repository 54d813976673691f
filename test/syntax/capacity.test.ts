import { describe, expect, it } from "vitest";
import { SList } from "../../src/index.js";
import { readForms } from "../../src/stream/index.js";
import { capacityFor } from "../../src/syntax/tape/capacity.js";

const [LIST, ATOM] = [7, 3];

describe("a long text", () => {
  it.each([
    ["(a (b c) 1)\n", 2 * LIST + 4 * ATOM],
    [`${" ".repeat(30)}(a-long-name "and a string")\n`, LIST + 2 * ATOM],
  ])("is guessed to need enough cells, and few more", (line, cells) => {
    const spare = capacityFor(line.repeat(20_011)) / (cells * 20_011);
    expect(spare).toBeGreaterThan(1);
    expect(spare).toBeLessThan(1.8);
  });

  it("is read whole where the samples see no token", () => {
    const root = SList.parse(`${" ".repeat(100)}${"(a) ".repeat(231)}`.repeat(256));
    expect([root.size(), `${root.last()}`]).toEqual([231 * 256, "(a)"]);
  });

  it("is read whole where the samples take a comment for tokens", () => {
    expect(`${SList.parse(`; ${"(a) ".repeat(50_000)}\n(b)`)}`).toBe("((b))");
  });

  it("is streamed whole where large forms and small ones take turns", async () => {
    const large = `(${"a ".repeat(12_000)}b)`;
    const texts = ["(x)", large, "(y)", large, large, "z"];
    const forms = [];
    for await (const form of readForms(texts.join(" ").match(/.{1,5000}/g))) forms.push(form);
    expect(forms.map(String)).toEqual(texts);
  });
});
