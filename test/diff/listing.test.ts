import { describe, expect, it } from "vitest";
import { readGitCall } from "../../src/cli/diff/git.js";
import { textListing } from "../../src/cli/diff/listing.js";
import { SList } from "../../src/index.js";

function listing(...texts) {
  const [old, current] = texts.map((text) => {
    return { name: "f", dialect: "elisp", root: SList.parse(text, { dialect: "elisp" }) };
  });
  return [...textListing(old, current)];
}

describe("the listing of changes", () => {
  it("locates a removal and an edit of what is left", () => {
    expect(listing("((p a 1) (p b 2))", "((p b 3))")).toEqual([
      ...["f:1:2: remove in (...)", "- (p a 1)"],
      ...["f:1:7: replace in p", "- 2", "+ 3"],
    ]);
  });

  it("shows only the new side of a wrap", () => {
    expect(listing("(do (f a) (g b))", "(do (when c (f a) (g b)))")).toEqual([
      "f:1:5: replace in do, by wrapping",
      "+ (when c (f a) (g b))",
    ]);
  });
});

describe("the arguments from git", () => {
  it("tell of a new name and mode", () => {
    const call = readGitCall(["a", "old", "0", "100644", "new", "1", "100755", "b", ""]);
    expect(call.notes).toEqual(["renamed from a", "mode changed from 100644 to 100755"]);
  });
});
