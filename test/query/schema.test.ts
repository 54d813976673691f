import { describe, expect, it } from "vitest";
import { parseOne, SList } from "../../src/index.js";
import { Schema } from "../../src/query/index.js";
import { readCases } from "../support/files.js";
import { nestedText, thrownBy } from "../support/trees.js";

const builderOf = (text) => Schema.newBuilder().include(text);
const matches = (text, input) => builderOf(text).build().match(parseOne(input)).isSuccess();

it.each(readCases("java/schemas.jsonl"))("agrees with Java on case %#", (expected) => {
  const actions = [];
  const builder = builderOf(expected.schema).pass("log");
  for (const moment of ["before", "after"]) {
    for (const rule of ["item", "pair"]) {
      builder[moment]("log", rule, (node) => actions.push(`${moment} ${rule} ${node}`));
    }
  }
  const match = builder.build().match(SList.parse(expected.input, { dialect: "java" }).first());
  if (match.isSuccess()) match.execute();
  expect([match.isSuccess(), actions]).toEqual([expected.matches, expected.actions]);
});

it("takes any text as a word or a regular expression", () => {
  expect(matches("(root = (word 'a b'))", '"a b"')).toBe(true);
  const either = "(root = (atom '(a|b)+'))";
  expect([matches(either, "abba"), matches(either, "abc")]).toEqual([true, false]);
  expect(matches("(root = (atom 'a|b'))", "ab")).toBe(false);
  expect(matches("(root = (atom @'\\p{Lu}'))", "É")).toBe(true);
});

it("runs conditions, and passes in declared order", () => {
  const log = [];
  Schema.newBuilder()
    .after("second", "root", () => log.push(2))
    .after("first", "$INT", () => log.push(1))
    .pass("first")
    .pass("second")
    .include("named", SList.parse("(root = (and (ref $INT) (predicate odd)))"))
    .condition("odd", (node) => node.asInt() % 2 === 1)
    .build()
    .match(parseOne("3"))
    .execute();
  expect(log).toEqual([1, 2]);
});

describe("a failure", () => {
  const schema = builderOf(`
    (root = (seq (word job) (star (ref field))))
    (field = (either (ref retries) (ref quiet)))
    (retries = (seq (word retries) (ref $INT)))
    (quiet = (seq (word quiet)))`).build();

  it.each([
    [
      "(job\n  (retries many))",
      "2:12: expected a 32-bit integer ($INT), but found many (in the rule retries)",
    ],
    [
      "(job (retries))",
      "1:14: expected a 32-bit integer ($INT), but the list ends (in the rule retries)",
    ],
    ["(job (glow yes))", '1:7: expected "retries" or "quiet", but found glow (in the rule field)'],
    [
      "(job (quiet (x)))",
      "1:13: expected the end of the list, but found a list that starts with x (in the rule quiet)",
    ],
    ["(job 7)", "1:6: expected a list or the end of the list, but found 7 (in the rule root)"],
  ])("of %j reads like a compiler's", (input, message) => {
    expect(schema.match(parseOne(input)).error().message.split("\n")[0]).toBe(`<input>:${message}`);
  });

  it("still has its input and last success, and cannot be executed", () => {
    const input = parseOne("(job (retries many))");
    const match = schema.match(input);
    expect([match.isFailure(), match.input(), `${match.lastSuccess()}`]).toEqual([
      true,
      input,
      "retries",
    ]);
    expect(thrownBy(() => match.execute()).code).toBe("mismatch");
  });
});

it.each([
  [builderOf("(root = (ref none))"), "1:14: the rule none is not defined"],
  [builderOf("(root = (atom)) (root = (atom))"), "1:18: the rule root is defined twice"],
  [builderOf("(other = (atom))"), "a rule named root"],
  [builderOf("(root = (predicate none))"), "the condition none is not defined"],
  [builderOf("(root = (seq (repeat (atom) 2 1)))"), "0 <= min <= max"],
  [builderOf("(root = (star (atom)))"), "only directly inside seq"],
  [builderOf("(root = (atom 'a)|(b'))"), "regular expression"],
  [builderOf("(root = (either (atom) (ref b))) (b = (not (ref root)))"), "left recursion"],
  [builderOf("(root = (atom))").before("none", "root", String), "the pass none is not declared"],
  [builderOf("(root = (atom))").pass("p").after("p", "none", String), "the rule none"],
  [builderOf("(root = (atom))").pass("p").pass("p"), "the pass p is defined twice"],
  [builderOf("root"), "expected (name = RULE)"],
])("build refuses %#", (builder, message) => {
  expect(thrownBy(() => builder.build())).toMatchObject({
    code: "bad-schema",
    message: expect.stringContaining(message),
  });
});

it("neither recurses nor backtracks at depth 100,000", { tags: "huge" }, () => {
  let tests = 0;
  let actions = 0;
  const schema = builderOf(`
    (root = (either (predicate leaf) (seq (ref root) (word no)) (seq (ref root))))`)
    .condition("leaf", (node) => ++tests && `${node.isAtom() && node}` === "x")
    .pass("count")
    .after("count", "root", () => actions++)
    .build();
  schema.match(parseOne(nestedText(100_000))).execute();
  expect([tests, actions]).toEqual([100_001, 100_001]);
  expect(
    schema
      .match(parseOne(nestedText(100_000, "y")))
      .error()
      .location.offset(),
  ).toBe(100_000);
});
