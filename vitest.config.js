import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // By default one core is left idle, which on a small machine doubles the time.
    maxWorkers: "100%",
    tags: [{ name: "huge", description: "Has a huge input, so test:unit leaves it out" }],
    setupFiles: ["test/support/setup.ts"],
    // No test measures time. This only stops a hang, also on a slow machine.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
