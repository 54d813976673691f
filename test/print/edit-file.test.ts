import fs from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { editFile, SAtom } from "../../src/index.js";
import { scratchFolder } from "../support/files.js";
import { thrownBy } from "../support/trees.js";

const scratch = scratchFolder();

function fileWith(bytes) {
  const folder = fs.mkdtempSync(join(scratch, "case-"));
  const file = join(folder, "data.scm");
  fs.writeFileSync(file, bytes);
  return { folder, file };
}

const setLast = (text) => (root) => root.mutator().first().last().set(SAtom.symbol(text));
const utf16 = (text) => Buffer.from(text, "utf16le");

afterEach(() => vi.restoreAllMocks());

it.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE", utf16],
  ["UTF-16BE", (text) => utf16(text).swap16()],
  ["UTF-16LE with a mark", (text) => utf16(`\ufeff${text}`)],
  ["UTF-16BE with a mark", (text) => utf16(`\ufeff${text}`).swap16()],
  [
    "windows-1252",
    (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
    { encoding: "windows-1252" },
  ],
  [
    "invalid bytes",
    (text) => Buffer.concat([Buffer.from(text), Buffer.of(0xff)]),
    { invalidBytes: "keep" },
  ],
])("writes %s back as it was", (_, encode, options) => {
  const { file } = fileWith(encode("(é  1)\r\n; €"));
  expect(editFile(file, setLast("€"), options)).toBe(true);
  expect(fs.readFileSync(file)).toEqual(encode("(é  €)\r\n; €"));
});

it.each([
  ["a character that the encoding lacks", "日", { encoding: "latin1" }],
  ["a multi-byte legacy encoding", "b", { encoding: "shift_jis" }],
  ["a lone surrogate", "\ud800", {}],
])("refuses %s", (_, text, options) => {
  const { file } = fileWith("(a 1)");
  const append = (root) => root.append(SAtom.string(text));
  expect(thrownBy(() => editFile(file, append, options)).code).toBe("unencodable");
  expect(fs.readFileSync(file, "utf8")).toBe("(a 1)");
});

it("keeps the mode and a symbolic link", () => {
  const { folder, file } = fileWith("(a 1)");
  const link = join(folder, "link.scm");
  fs.chmodSync(file, 0o751);
  fs.symlinkSync("data.scm", link);
  editFile(link, setLast("b"));
  expect(fs.readlinkSync(link)).toBe("data.scm");
  expect([fs.readFileSync(file, "utf8"), fs.statSync(file).mode & 0o777]).toEqual(["(a b)", 0o751]);
});

it("follows a link before the .. after it", () => {
  const { folder, file } = fileWith("(here 1)");
  const other = fileWith("(there 1)");
  fs.mkdirSync(join(other.folder, "inner"));
  fs.symlinkSync(join(other.folder, "inner"), join(folder, "ln"));
  editFile(`${folder}/ln/../data.scm`, setLast("b"));
  expect(fs.readFileSync(file, "utf8")).toBe("(here 1)");
  expect(fs.readFileSync(other.file, "utf8")).toBe("(there b)");
});

it("does not write JSON", () => {
  const { file } = fileWith('{"a": 1}');
  const append = (root) => root.append(SAtom.symbol("b"));
  expect(() => editFile(file, append, { dialect: "kicad" })).toThrow("this file is JSON");
  expect(fs.readFileSync(file, "utf8")).toBe('{"a": 1}');
});

it("does not touch a file that does not change", () => {
  const { file } = fileWith("(a b)");
  const { ino, mtimeMs } = fs.statSync(file);
  expect(editFile(file, setLast("b"))).toBe(false);
  expect(fs.statSync(file)).toMatchObject({ ino, mtimeMs });
});

it("does not overwrite what someone else has just saved", () => {
  const { folder, file } = fileWith("(a 1)");
  const edit = (root) => {
    fs.writeFileSync(file, "(their change)");
    return setLast("b")(root);
  };
  expect(() => editFile(file, edit)).toThrow("changed by something else");
  expect(fs.readFileSync(file, "utf8")).toBe("(their change)");
  expect(fs.readdirSync(folder)).toEqual(["data.scm"]);
});

describe("a failure leaves the old file, and nothing else", () => {
  function expectUntouched({ folder, file }) {
    vi.restoreAllMocks();
    expect(fs.readFileSync(file, "utf8")).toBe("(a 1)");
    expect(fs.readdirSync(folder)).toEqual(["data.scm"]);
  }

  const steps = "stat open fstat read close access writeFile fchmod fsync rename";

  it.each(steps.split(" "))("at each call of %s", (step) => {
    const name = `${step}Sync`;
    const real = fs[name];
    for (let failing = 1; ; failing++) {
      const place = fileWith("(a 1)");
      let calls = 0;
      vi.spyOn(fs, name).mockImplementation((...args) => {
        if (++calls === failing) throw new Error("injected");
        return real(...args);
      });
      try {
        editFile(place.file, setLast("b"));
      } catch (error) {
        expect(error.message).toBe("injected");
        expectUntouched(place);
        continue;
      }
      expect([calls > 0, calls < failing]).toEqual([true, true]);
      return;
    }
  });

  it.each([
    ["throws", () => JSON.parse("")],
    ["returns nothing", () => undefined],
    ["is asynchronous", async (root) => root],
    ["adds what cannot be spelled", (root) => root.append(root.withOpener("{"))],
  ])("when the edit %s", (_, edit) => {
    const place = fileWith("(a 1)");
    expect(() => editFile(place.file, edit)).toThrow();
    expectUntouched(place);
  });
});
