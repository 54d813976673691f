import { execFileSync, spawn, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { notmuchCodecs } from "../../src/data/notmuch.js";
import { parseOne } from "../../src/index.js";
import { readForms, StructuredPrinter } from "../../src/stream/index.js";
import { fixtures, scratchFolder } from "../support/files.js";

const folder = join(fixtures, "notmuch");
const names = readdirSync(folder).flatMap((file) => /^(.*)\.sexp$/.exec(file)?.[1] ?? []);

const CODEC_BY_NAME = [
  [/^show-part-/, "part"],
  [/^show-message-/, "message"],
  [/^show-/, "show"],
  [/^search-(summary|empty)-/, "searchSummary"],
  [/^search-/, "searchStrings"],
  [/^reply-/, "reply"],
  [/^address-/, "address"],
];

function feed(printer, value, separatesItems) {
  if (value === null) return printer.null();
  if (typeof value === "number") return printer.integer(value);
  if (typeof value !== "object") return printer[typeof value](value);
  const level = Array.isArray(value) ? printer.beginList() : printer.beginMap();
  for (const [key, item] of Object.entries(value)) {
    if (!Array.isArray(value)) printer.mapKey(key);
    feed(printer, item, false);
    if (separatesItems) printer.separator();
  }
  printer.pop(level);
}

it("has all the captured pairs", () => expect(names).toHaveLength(51));

it.each(names)("%s", (name) => {
  const [sexp, json] = ["sexp", "json"].map((end) =>
    readFileSync(join(folder, `${name}.${end}`), "utf8"),
  );
  const value = JSON.parse(json);
  const tree = parseOne(sexp, { dialect: "elisp" });
  const codec = notmuchCodecs(Number(name.at(-1)))[CODEC_BY_NAME.find(([is]) => is.test(name))[1]];
  expect(codec.decode(tree)).toStrictEqual(value);
  expect(codec.encode(value).toString()).toBe(tree.toString());

  for (const [format, expected] of Object.entries({ sexp, json })) {
    const printer = new StructuredPrinter(format);
    feed(printer, value, /^(search|address)/.test(name));
    expect(printer.toString()).toBe(expected);
  }
});

it("keeps a key from a later release, and refuses a later version", () => {
  const [entry] = notmuchCodecs(5).address.decode(
    parseOne('((:name "" :address "a" :name-addr "a" :new (1)))'),
  );
  expect(entry.new).toEqual([1]);
  expect(() => notmuchCodecs(6)).toThrow("version must be an integer from 1 to 5");
});

const home = scratchFolder();
const hasNotmuch = spawnSync("notmuch", ["--version"]).status === 0;

it.skipIf(!hasNotmuch)("reads what the real notmuch pipes out", async () => {
  const env = { ...process.env, HOME: home, NOTMUCH_CONFIG: join(home, "config"), TZ: "UTC" };
  mkdirSync(join(home, "mail/cur"), { recursive: true });
  writeFileSync(env.NOTMUCH_CONFIG, `[database]\npath=${home}/mail\n`);
  const subjects = ["nil", 'a "quoted" \\ (subject)'];
  subjects.forEach((subject, n) => {
    const mail = `From: bot@example.org\nSubject: ${subject}\nMessage-ID: <${n}@example.org>\n\nbody\n`;
    writeFileSync(join(home, `mail/cur/${n}`), mail);
  });
  execFileSync("notmuch", ["new", "--quiet"], { env });

  const search = (format) => ["search", `--format=${format}`, "--format-version=5", "*"];
  const results = [];
  for await (const form of readForms(spawn("notmuch", search("sexp"), { env }).stdout, {
    dialect: "elisp",
  })) {
    results.push(notmuchCodecs(5).searchSummary.decode(form));
  }
  expect(results).toStrictEqual([JSON.parse(execFileSync("notmuch", search("json"), { env }))]);
  expect(results[0].map(({ subject }) => subject).sort()).toEqual(subjects.toSorted());
});

it.skipIf(!hasNotmuch)("takes the headers that show.extra_headers repeats", () => {
  const root = join(home, "extra");
  const env = { ...process.env, HOME: root, NOTMUCH_CONFIG: join(root, "config"), TZ: "UTC" };
  mkdirSync(join(root, "mail/cur"), { recursive: true });
  writeFileSync(
    env.NOTMUCH_CONFIG,
    `[database]\npath=${root}/mail\n[show]\nextra_headers=Subject;Date;To\n`,
  );
  const headers = "From: a@example.org\nTo: b@example.org\nSubject: s\nDate: 1 Jan 2020 00:00 GMT";
  writeFileSync(join(root, "mail/cur/0"), `${headers}\nMessage-ID: <0@example.org>\n\nbody\n`);
  execFileSync("notmuch", ["new", "--quiet"], { env });

  for (const command of ["show", "reply"]) {
    const [sexp, json] = ["sexp", "json"].map((format) =>
      execFileSync("notmuch", [command, `--format=${format}`, "*"], { env, encoding: "utf8" }),
    );
    expect(sexp).toMatch(/:Date .*:Date /);
    const tree = parseOne(sexp, { dialect: "elisp" });
    expect(notmuchCodecs(5)[command].decode(tree)).toStrictEqual(JSON.parse(json));
  }
});
