// The two ways to recurse without overflowing the stack: only in a low tree, or else on the heap.

/** A tree of at most this height may be walked by plain recursion, which is the fastest way. */
export const TALLEST_RECURSED = 64;

/**
 * A recursive computation, written as a generator: `yield task` stands for a call, and gives that
 * task's result.
 */
export type Task<T> = Generator<Task<T>, T, T>;

/**
 * Runs a task with its calls on the heap, so that its depth cannot overflow the stack. An error
 * goes up through the callers as it would on the stack.
 */
export function runTask<T>(root: Task<T>): T {
  const callers: Task<T>[] = [];
  let task = root;
  let result: T | undefined;
  let failure: { readonly error: unknown } | undefined;
  for (;;) {
    try {
      const step = failure ? task.throw(failure.error) : task.next(result as T);
      failure = undefined;
      if (!step.done) {
        callers.push(task);
        task = step.value;
        continue;
      }
      result = step.value;
    } catch (error) {
      failure = { error };
    }
    const caller = callers.pop();
    if (caller === undefined) break;
    task = caller;
  }
  if (failure) throw failure.error;
  return result as T;
}

/** A task that has its result already. */
// eslint-disable-next-line require-yield -- it has no calls to make
export function* finished<T>(result: T): Task<T> {
  return result;
}
