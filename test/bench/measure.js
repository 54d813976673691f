const WARM_UP_MS = 400;
const MEASURE_MS = 700;
const LEAST_RUNS = 5;

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

// A function of its own, so that nothing of one run is still alive during the next.
async function timeOnce({ prepare = () => undefined, run }) {
  const input = prepare();
  const start = performance.now();
  await run(input);
  return performance.now() - start;
}

async function sample(work, milliseconds, leastRuns) {
  const times = [];
  const deadline = performance.now() + milliseconds;
  while (times.length < leastRuns || performance.now() < deadline) {
    times.push(await timeOnce(work));
  }
  return times;
}

/** The median time of `run` in milliseconds. Each run gets a new, untimed result of `prepare`. */
export async function time(work) {
  await sample(work, WARM_UP_MS, 2);
  return median(await sample(work, MEASURE_MS, LEAST_RUNS));
}

/** As `time`, for code that is warm already and a run that may take many seconds. */
export async function timeWarm(work) {
  return median(await sample(work, MEASURE_MS, 1));
}

async function bytesInUse() {
  // Twice, with a pause, since the memory of typed arrays is released after a collection.
  for (let round = 0; round < 2; round++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The bytes that one run's input and result keep alive. */
export async function retained({ prepare = () => undefined, run }) {
  const kept = [];
  const before = await bytesInUse();
  kept.push(prepare());
  kept.push(await run(kept[0]));
  const after = await bytesInUse();
  kept.length = 0;
  return after - before;
}
