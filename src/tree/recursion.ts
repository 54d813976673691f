/**
 * A recursive computation, written as a generator: `yield task` stands for a call, and gives that
 * task's result.
 */
export type Task<T> = Generator<Task<T>, T, T>;

/** Runs a task with its calls on the heap, so that its depth cannot overflow the stack. */
export function runTask<T>(root: Task<T>): T {
  const callers: Task<T>[] = [];
  let task = root;
  let step = task.next();
  for (;;) {
    if (step.done) {
      const caller = callers.pop();
      if (caller === undefined) return step.value;
      task = caller;
      step = task.next(step.value);
    } else {
      callers.push(task);
      task = step.value;
      step = task.next();
    }
  }
}

/** A task that has its result already. */
// eslint-disable-next-line require-yield -- it has no calls to make
export function* finished<T>(result: T): Task<T> {
  return result;
}
