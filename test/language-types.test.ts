import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { compile } from "./support/compile.js";
import { projectRoot, scratchFolder } from "./support/files.js";
import { largeLanguage } from "./support/large-language.js";
import { installPacked } from "./support/packed.js";

const folder = scratchFolder();

beforeAll(() => {
  installPacked(folder);
  copyFileSync(join(projectRoot, "test/language/typed.mts"), join(folder, "typed.mts"));
  writeFileSync(join(folder, "large.mts"), largeLanguage(60, 15));
  writeFileSync(
    join(folder, "missing.mts"),
    `import { language } from "immutable-sexpr/language";
    const A = language({ E: { Kept: "k", Gone: "g" } });
    A.pass(A.extend({ E: { Gone: null } }), { after: { Kept: () => undefined } });
    A.pass(A, { around: { *Kpet() {} } });`,
  );
});

describe.each(["typescript", "typescript-oldest"])("%s", (compiler) => {
  it("types languages, and names the form that lacks a handler", () => {
    const flags =
      "--strict --skipLibCheck --declaration --module node16 --target es2022 --lib es2022";
    const args = [...flags.split(" "), "typed.mts", "large.mts", "missing.mts"];
    const messages = compile(compiler, folder, args);
    expect(messages.match(/^\w+\.mts/gm), messages).toEqual(["missing.mts", "missing.mts"]);
    expect(messages).toContain("Kpet is no form of this language");
    expect(messages).toContain("Property 'Gone' is missing");
  });
});
