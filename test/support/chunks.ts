import fc from "fast-check";

export const spans = (form) =>
  Array.from(form.nodes(), (node) => {
    const at = node.location();
    return `${node} ${at} ${at.endLine()}:${at.endColumn()} ${at.offset()}-${at.endOffset()}`;
  });

export function cut(input, sizes) {
  const chunks = [];
  for (let start = 0; start < input.length; start += chunks.at(-1).length) {
    chunks.push(input.slice(start, start + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

export const chunkSizes = fc.oneof(
  fc.constant([1]),
  fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }),
);
