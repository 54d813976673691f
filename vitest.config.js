import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const dist = fileURLToPath(new URL("dist/", import.meta.url));

/** What the whole suite has in common with test/unit.config.ts. */
export const common = {
  // By default one core is left idle, which on a small machine doubles the time.
  maxWorkers: "100%",
  // Each worker then loads and warms up the library once.
  isolate: false,
  tags: [{ name: "huge", description: "Has a huge input, so test:unit leaves it out" }],
  globalSetup: ["test/support/run-folder.ts"],
  setupFiles: ["test/support/setup.ts"],
  // No test measures time. This only stops a hang, also on a slow machine.
  testTimeout: 180_000,
  hookTimeout: 300_000,
};

export default defineConfig({
  // Node itself loads the build in place of src/, since code that Vitest loads runs far slower.
  resolve: { alias: [{ find: /^(?:\.\.\/)+src\//, replacement: dist }] },
  test: {
    ...common,
    include: ["test/**/*.test.ts"],
    server: { deps: { external: [/\/dist\//] } },
    // No test uses the network, and reading certificates would slow the start of every process.
    env: { NODE_EXTRA_CA_CERTS: "" },
  },
});
