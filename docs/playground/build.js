// Bundles the playground into one HTML file: the one that is named, or else playground.html.
import { buildSync } from "esbuild";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

function bundle(entry, define = {}) {
  const options = { entryPoints: [beside(entry)], bundle: true, minify: true, write: false };
  return buildSync({ ...options, define }).outputFiles[0].text;
}

const script = bundle("page/main.ts", { WORKER_SCRIPT: JSON.stringify(bundle("worker/main.ts")) });

// The browser itself then refuses every request, and every script but this one and its workers.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const parts = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
  style: `<style>${bundle("page/style.css")}</style>`,
  script: `<script>${script}</script>`,
};
const skeleton = readFileSync(beside("page/skeleton.html"), "utf8");
const html = skeleton.replace(/<!-- (policy|style|script) -->/g, (_, name) => parts[name]);

const output = process.argv[2] ?? beside("../../playground.html");
writeFileSync(output, html);
console.log(`Open ${pathToFileURL(output)}`);
