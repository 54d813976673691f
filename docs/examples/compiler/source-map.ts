// Prints a module, with a version 3 source map from its text to the file that was compiled.
import { addMapping, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import { pretty, type Sexpr, type SourceLocation } from "immutable-sexpr";

export function printWithMap(module: Sexpr, source: string) {
  const marks: { start: number; location: SourceLocation }[] = [];
  const text = pretty(module, {
    dialect: "wat",
    onNode(node, start) {
      const location = node.location();
      if (node.isList() && location.source() === source) marks.push({ start, location });
    },
  });

  const map = new GenMapping();
  let [offset, line, lineStart] = [0, 1, 0];
  for (const { start, location } of marks.sort((a, b) => a.start - b.start)) {
    for (; offset < start; offset++) {
      if (text[offset] === "\n") [line, lineStart] = [line + 1, offset + 1];
    }
    // A source map counts columns from 0, and a location from 1.
    const original = { line: location.line(), column: location.column() - 1 };
    addMapping(map, { source, original, generated: { line, column: start - lineStart } });
  }
  return { text: `${text}\n`, map: toEncodedMap(map) };
}
