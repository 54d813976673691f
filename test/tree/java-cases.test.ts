import { describe, expect, it } from "vitest";
import { print, SAtom, SList } from "../../src/index.js";
import { readCases } from "../support/files.js";
import { metrics, toArrays } from "../support/trees.js";

const read = (text) => SList.parse(text, { dialect: "java" });

describe("what the Java library returned", () => {
  it.each(readCases("java/trees.jsonl"))("tree %#", (expected) => {
    const root = read(expected.text);
    expect(toArrays(root)).toEqual(expected.tree);
    expect(print(root, { dialect: "java" })).toBe(expected.printed);
    expect(metrics(root)).toEqual([expected.size, expected.height, expected.leaves]);

    const nodes = [...root.nodes()];
    const places = nodes.map((node) => [node.location().line(), node.location().column()]);
    expect(places.slice(1)).toEqual(expected.locations.slice(1));
    for (const order of ["bfs", "postorder"]) {
      const visited = [];
      root[order]((node) => void visited.push(nodes.indexOf(node)));
      expect(visited).toEqual(expected[order]);
    }

    const entries = root.asMap()?.toArray();
    const sorted = (pairs) => pairs?.map((pair) => JSON.stringify(pair)).sort();
    expect(sorted(entries?.map((pair) => pair.map(toArrays)))).toEqual(sorted(expected.map));
  });

  it.each(readCases("java/edits.jsonl"))("edit %#", (expected) => {
    const cursor = read(expected.text).mutator().at(expected.path);
    const edited = cursor[expected.op](read(expected.value).first());
    expect(toArrays(edited)).toEqual(expected.tree);
    expect(metrics(edited)).toEqual([expected.size, expected.height, expected.leaves]);
  });

  const fromJava = {
    asBoolean: (text) => text === "true",
    asChar: (text) => String.fromCharCode(text),
    asByte: Number,
    asShort: Number,
    asInt: Number,
    asLong: BigInt,
    asFloat: Number,
    asDouble: Number,
  };

  it.each(readCases("java/atoms.jsonl"))("atom $content", (expected) => {
    const atom = SAtom.fromString(expected.content);
    expect(atom.escaped()).toBe(expected.escaped);
    for (const [method, convert] of Object.entries(fromJava)) {
      const value = expected[method] === null ? undefined : convert(expected[method]);
      expect(atom[method](), method).toBe(value);
    }
  });
});
