import fc from "fast-check";

const texts = fc.oneof(
  fc.constantFrom(
    "nil",
    "true",
    "__proto__",
    ":a",
    "a/b",
    "_/a",
    "a:",
    "a::b",
    "/",
    "1",
    "-1",
    "é",
    "\ud800",
  ),
  fc.string({ maxLength: 4 }),
  fc.string({ unit: "binary", maxLength: 4 }),
);

/** Any JSON value, with keys and strings that look like other things in EDN. */
export const jsonValues = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, false),
    fc.integer(),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    texts,
    fc.array(tie("value"), { maxLength: 4 }),
    fc.array(fc.tuple(texts, tie("value")), { maxLength: 4 }).map(Object.fromEntries),
  ),
})).value;
