// Installs the locked dependencies if any is missing, then compiles src/ to a fresh dist/.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const needed = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });

function run(command) {
  // Progress goes to standard error, so that `npm pack --json` stays readable.
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!needed.every((name) => existsSync(`node_modules/${name}/package.json`))) {
  // The flags undo settings inherited from the npm command that started this script.
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run --no-global");
}
rmSync("dist", { recursive: true, force: true });
run("node node_modules/typescript/bin/tsc");

// Imported only here, since it needs a dependency.
const { addCommonJs } = await import("./commonjs.js");
await addCommonJs(manifest);
