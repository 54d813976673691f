import { lastAtOrBefore } from "../../text/collections.js";

/** The indexes of a longest strictly ascending run of the values from `min` up to `end`, in order. */
export function longestAscending(values: readonly number[], min = 0, end = Infinity): number[] {
  // For each length: the least value that ends a run so long, and its index.
  const lastValues: number[] = [];
  const lastIndexes: number[] = [];
  const previous = values.map(() => -1);
  values.forEach((value, index) => {
    if (value < min || value >= end) return;
    const extendsLongest = value > (lastValues.at(-1) ?? -1);
    const length = extendsLongest ? lastValues.length : lastAtOrBefore(lastValues, value - 1) + 1;
    if (lastValues[length] === value) return;
    lastValues[length] = value;
    lastIndexes[length] = index;
    if (length > 0) previous[index] = lastIndexes[length - 1];
  });
  const run: number[] = [];
  for (let index = lastIndexes.at(-1) ?? -1; index >= 0; index = previous[index]) run.push(index);
  return run.reverse();
}
