// Ties each result to the inputs that it was made from. Whether a result is still current is worked out while the page
// is rendered, so the render that first shows a changed input also marks or drops every result that depends on it.
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Fault } from "../chain/faults.js";

export interface Status {
  /** Whether work on the present inputs is still under way. */
  busy: boolean;
  /** Whether the present inputs have no result, because it is not ready or cannot be made. */
  stale: boolean;
}

export interface Latest<T> extends Status {
  /** The result of the present inputs. Only this may be applied, saved or played. */
  current?: T;
  /** The same, or else an earlier result. A view may draw it, inside an element that has `marksOf` this result. */
  value?: T;
  /** Why the present inputs have no result. */
  fault?: Fault;
}

type Outcome<T> = { value: T } | { fault: Fault };

/** Takes the outcome of work on the inputs of one render. Returns whether those inputs are still the present ones. */
type Deliver<T> = (outcome: Outcome<T>) => boolean;

interface Ties {
  /** What the result is about, such as one signal of one file. A result about anything else is dropped, not dimmed. */
  subject?: unknown;
  /** The results that this one is made from. It is stale whenever one of them is. */
  basis?: Status[];
  /** Whether the last result stays in view, dimmed, while the present inputs are refused. */
  outlastsFault?: boolean;
  /**
   * Stands for the value that is being typed, if one is. Typing 300 passes through 3 and 30, which the user did not mean,
   * so the result that outlasts a fault is the one from before the first keystroke.
   */
  typing?: object;
}

interface Held<T> {
  origin?: Pick<Ties, "subject" | "typing">;
  value?: T;
  fault?: Fault;
  /** The value to fall back on. */
  earlier?: T;
}

interface Options extends Ties {
  /** Milliseconds without a change before the work starts. */
  delay?: number;
  /** Makes the work that is under way fail, when it is out of date and takes long. */
  abandon?(): void;
}

const PATIENCE_MILLISECONDS = 1500;

/** The attributes of an element that shows these results. The style sheet dims what is stale. */
export function marksOf(...results: Status[]): { "aria-busy": boolean; "data-stale": boolean } {
  return { "aria-busy": results.some(({ busy }) => busy), "data-stale": results.some(({ stale }) => stale) };
}

export function outcomeOf<T>(work: Promise<T>): Promise<Outcome<T>> {
  return work.then(
    (value) => ({ value }),
    (fault: Fault) => ({ fault }),
  );
}

/** Holds the result of work that the caller starts, such as on a click. It is current until one of `inputs` changes. */
export function useResult<T>(inputs: unknown[], ties: Ties = {}): [Latest<T>, Deliver<T>] {
  const { subject, basis = [], outlastsFault, typing } = ties;
  const [held, setHeld] = useState<Held<T>>({});
  // One object stands for this set of inputs, and a change to any of them makes a new one.
  const origin = useMemo(() => ({ subject, typing }), [subject, ...inputs]);
  const present = useRef(origin);
  present.current = origin;

  const deliver = useMemo<Deliver<T>>(
    () => (outcome) => {
      const isPresent = origin === present.current;
      // A value that is out of date still shows a drag's progress. A fault that is would only mislead.
      if (isPresent || "value" in outcome)
        setHeld((old) => {
          const earlier = typing && typing === old.origin?.typing ? old.earlier : old.value;
          return outlastsFault ? { origin, earlier, value: earlier, ...outcome } : { origin, ...outcome };
        });
      return isPresent;
    },
    [origin],
  );
  const busy = held.origin !== origin || basis.some((each) => each.busy);
  const isTied = held.origin === origin && basis.every((each) => !each.stale);
  const value = held.origin?.subject === subject ? held.value : undefined;
  const latest = useMemo(() => {
    const stale = !isTied || !!held.fault;
    return { busy, stale, value, current: stale ? undefined : value, fault: isTied ? held.fault : undefined };
  }, [held, busy, isTied, value]);
  return [latest, deliver];
}

/** Does `work` whenever one of `inputs`, or the subject, changes. */
export function useLatest<T>(work: () => Promise<T>, inputs: unknown[], options: Options = {}): Latest<T> {
  const [latest, deliver] = useResult<T>(inputs, options);
  const lane = useMemo(() => new Lane(options), []);
  useLayoutEffect(() => lane.submit(() => outcomeOf(work()).then(deliver)), [deliver]);
  useLayoutEffect(() => () => lane.clear(), []);
  return latest;
}

/** Runs one job at a time. Of the jobs that come meanwhile, only the newest is run. */
class Lane {
  private next?: () => Promise<unknown>;
  private running = false;
  private timer?: number;

  constructor(private readonly options: Options) {}

  submit(job: () => Promise<unknown>): void {
    const { delay, abandon } = this.options;
    this.next = job;
    if (this.running) {
      if (abandon) this.timer ??= window.setTimeout(abandon, PATIENCE_MILLISECONDS);
    } else if (delay) {
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.run(), delay);
    } else void this.run();
  }

  /** Forgets the job that is waiting. */
  clear(): void {
    clearTimeout(this.timer);
    this.next = this.timer = undefined;
  }

  private async run(): Promise<void> {
    const job = this.next!;
    this.clear();
    this.running = true;
    await job();
    this.running = false;
    const { next } = this;
    this.clear();
    if (next) this.submit(next);
  }
}
