// The tests that call src/ directly, and so need no build.
import { defineConfig } from "vitest/config";
import { common } from "../vitest.config.js";

export default defineConfig({
  test: {
    ...common,
    include: ["test/{syntax,tree,units,language,print,query,diff,stream,data,template}/*.test.ts"],
    // These spend their time on huge inputs, and the second runs the built command.
    exclude: ["test/tree/scale.test.ts", "test/template/limits.test.ts"],
    env: { FC_RUNS: process.env.FC_RUNS ?? "25" },
  },
});
