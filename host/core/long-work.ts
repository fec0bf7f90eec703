// Lets a program show what is being done while a design or a measurement takes more than a moment.

/** Hears of each task as it starts, and is called without one when it has ended. */
type Listener = (task?: string) => void;

let listener: Listener | undefined;

export function watchLongWork(watcher: Listener | undefined): void {
  listener = watcher;
}

/** Does the work, and tells of the task if `isLong`. */
export function doTask<T>(task: string, isLong: boolean, work: () => T): T {
  if (!isLong) return work();
  listener?.(task);
  try {
    return work();
  } finally {
    listener?.();
  }
}
