const WARM_UP_MS = 400;
const MEASURE_MS = 800;
const LEAST_RUNS = 7;

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function sample({ prepare = () => undefined, run }, milliseconds, leastRuns) {
  const times = [];
  const deadline = performance.now() + milliseconds;
  while (times.length < leastRuns || performance.now() < deadline) {
    const input = prepare();
    const start = performance.now();
    run(input);
    times.push(performance.now() - start);
  }
  return times;
}

/** The median time of `run` in milliseconds. Each run gets a new, untimed result of `prepare`. */
export function time(task) {
  sample(task, WARM_UP_MS, 2);
  return median(sample(task, MEASURE_MS, LEAST_RUNS));
}
