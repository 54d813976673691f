// The linter keeps imports pointing down the layers. This keeps them from going round inside one.
import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { expect, test } from "vitest";

const SOURCE = new URL("../src/", import.meta.url);
const IMPORT = /^(?:import|export) (type )?(?:\{[^}]*\}|\*(?: as \w+)?) from "(\.[^"]*)\.js"/gm;

// A node's methods call the modules of tree/, which take nodes, and `Sexpr` is the union of the two
// classes that extend its base. So those modules may name the classes as types, but not load them.
const NODE_CLASSES = /^tree\/nodes\/(?:sexpr|slist|satom)\.ts$/;

function importsOf(file) {
  const text = readFileSync(new URL(file, SOURCE), "utf8");
  return Array.from(text.matchAll(IMPORT)).flatMap(([, isType, path]) => {
    const target = posix.join(posix.dirname(file), `${path}.ts`);
    return isType && NODE_CLASSES.test(target) ? [] : [target];
  });
}

function circlesIn(graph) {
  const circles = [];
  const done = new Set();
  const visit = (file, way) => {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(" > "));
    else if (!done.has(file)) {
      for (const target of graph[file]) visit(target, [...way, file]);
      done.add(file);
    }
  };
  for (const file of Object.keys(graph)) visit(file, []);
  return circles;
}

test("a circle is found, and a diamond is none", () => {
  expect(circlesIn({ a: ["b"], b: ["c"], c: ["b"] })).toEqual(["b > c > b"]);
  expect(circlesIn({ a: ["b", "c"], b: ["d"], c: ["d"], d: [] })).toEqual([]);
});

test("no module imports itself by way of others, not even for a type", () => {
  const files = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.replaceAll(sep, "/"));
  const graph = Object.fromEntries(files.map((file) => [file, importsOf(file)]));
  expect(graph["index.ts"]).toContain("print/reprint.ts");
  expect(circlesIn(graph)).toEqual([]);
});
