/** Compares what goes into one stage with what comes out of it, and notices if the stage does not suit the signal. */
export interface Watcher {
  /** Takes whole frames, in order. */
  add(input: Float64Array, output: Float64Array): void;
  /** `labels` name the stage's output channels. */
  warning(labels: string[]): string | undefined;
}
