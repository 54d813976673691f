// Each link in the manual leads to a file that exists, and to a heading that it has.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { projectRoot } from "./support/files.js";

const docs = readdirSync(join(projectRoot, "docs")).filter((name) => name.endsWith(".md"));
const proseOf = (file) => readFileSync(file, "utf8").replace(/^```[^]*?^```$/gm, "");

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(file) {
  return Array.from(proseOf(file).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function isBroken(link, page) {
  const [path, anchor] = link.split("#");
  const target = path === "" ? page : join(dirname(page), path);
  return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
}

it.each(["README.md", ...docs.map((name) => `docs/${name}`)])("%s has no broken link", (name) => {
  const page = join(projectRoot, name);
  const links = Array.from(proseOf(page).matchAll(/\]\(([\w./#-]+)\)/g), ([, link]) => link);
  expect(links.filter((link) => isBroken(link, page))).toEqual([]);
});

it("the README and the site's menu have every page of the manual", () => {
  const readme = readFileSync(join(projectRoot, "README.md"), "utf8").split("## The manual")[1];
  const site = join(projectRoot, "docs/site");
  const groups = readdirSync(site).map((name) => readFileSync(join(site, name), "utf8"));
  const isInMenu = (name) => groups.some((group) => group.includes(`: ../${name}\n`));
  expect(docs.filter((name) => !readme.includes(`(docs/${name})`) || !isInMenu(name))).toEqual([]);
});
