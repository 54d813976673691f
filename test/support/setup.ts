import fc from "fast-check";
import { afterEach, vi } from "vitest";

// Files share a worker, so a spy must not outlive its test.
afterEach(() => vi.restoreAllMocks());

// Set FC_SEED and FC_RUNS to search further than the everyday run does.
fc.configureGlobal({
  seed: Number(process.env.FC_SEED ?? 1),
  numRuns: Number(process.env.FC_RUNS ?? 200),
});
