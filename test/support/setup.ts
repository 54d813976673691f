import fc from "fast-check";

// Set FC_SEED and FC_RUNS to search further than the everyday run does.
fc.configureGlobal({
  seed: Number(process.env.FC_SEED ?? 1),
  numRuns: Number(process.env.FC_RUNS ?? 200),
});
