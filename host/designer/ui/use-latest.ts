import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Fault } from "../chain/faults.js";

export interface Latest<T> {
  /** Of the last work that succeeded. */
  value?: T;
  /** Of the newest work that has ended, if it failed. */
  fault?: Fault;
  busy: boolean;
}

interface Options {
  /** Milliseconds without a change before the work starts. */
  delay?: number;
  /** Makes the work that is under way fail, when it is out of date and takes long. */
  abandon?(): void;
}

const PATIENCE_MILLISECONDS = 1500;

/** One piece of work at a time. Of those that come meanwhile, only the newest is done. */
class Lane<T> {
  private next?: () => Promise<T>;
  private running = false;
  private timer?: number;

  constructor(
    private readonly publish: (change: (old: Latest<T>) => Latest<T>) => void,
    private readonly options: Options,
  ) {}

  submit(work: () => Promise<T>): void {
    const { delay, abandon } = this.options;
    this.next = work;
    this.publish((old) => (old.busy ? old : { ...old, busy: true }));
    if (this.running) {
      if (abandon) this.timer ??= window.setTimeout(abandon, PATIENCE_MILLISECONDS);
    } else if (delay) {
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.run(), delay);
    } else void this.run();
  }

  private async run(): Promise<void> {
    const work = this.next!;
    [this.next, this.timer, this.running] = [undefined, undefined, true];
    const outcome: { value?: T; fault?: Fault } = await work().then(
      (value) => ({ value }),
      (fault: Fault) => ({ fault }),
    );
    clearTimeout(this.timer);
    [this.timer, this.running] = [undefined, false];
    const { next } = this;
    // A value that is out of date still shows a drag's progress. A fault that is would only mislead.
    if (!next || !outcome.fault) this.publish((old) => ({ value: old.value, ...outcome, busy: !!next }));
    if (next) this.submit(next);
  }
}

/** Does `work` whenever one of `inputs` changes. */
export function useLatest<T>(work: () => Promise<T>, inputs: unknown[], options: Options = {}): Latest<T> {
  const [latest, publish] = useState<Latest<T>>({ busy: true });
  const lane = useMemo(() => new Lane(publish, options), []);
  useLayoutEffect(() => lane.submit(work), inputs);
  return latest;
}
