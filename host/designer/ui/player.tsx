import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Filtered, Side, Sound, View } from "../worker/session.js";
import { Icon } from "./icon.js";
import { Notice } from "./notice.js";
import type { Remote } from "./remote.js";
import { type Latest, useLatest } from "./use-latest.js";

/** In Hz, the sample rates that every browser takes for a buffer of sound. */
const BUFFER_RATES = { least: 8000, most: 96000 };

/** Plays one sound at a time. A sound that replaces another goes on from the same moment. */
class Speaker {
  private context?: AudioContext;
  private source?: AudioBufferSourceNode;
  /** When the recording's start was, by the context's clock. */
  private origin = 0;

  /** A browser allows sound only in answer to a click. */
  wake(): void {
    void (this.context ??= new AudioContext()).resume();
  }

  play({ samples, rate }: Sound, from: number, onEnd: () => void): void {
    const context = this.context!;
    // At any other rate the buffer is played slower or faster, for which the browser resamples it.
    const sampleRate = Math.max(BUFFER_RATES.least, Math.min(rate, BUFFER_RATES.most));
    const playbackRate = rate / sampleRate;
    // A buffer cannot be empty, but the output of a decimator can.
    const buffer = new AudioBuffer({ length: samples.length || 1, sampleRate });
    buffer.copyToChannel(samples, 0);
    if (!this.source) this.origin = context.currentTime - from;
    this.stop();
    this.source = new AudioBufferSourceNode(context, { buffer, playbackRate });
    this.source.connect(context.destination);
    this.source.onended = onEnd;
    this.source.start(0, Math.max(0, context.currentTime - this.origin) * playbackRate);
  }

  stop(): void {
    if (this.source) this.source.onended = null;
    this.source?.stop();
    this.source = undefined;
  }

  close(): void {
    this.stop();
    void this.context?.close();
  }
}

interface PlayerProps {
  worker: Remote;
  view: View;
  output: Latest<Filtered | undefined>;
  /** Where to start, in seconds. */
  from: number;
}

/** After a change of filter or signal, the sound that is playing goes on until the new one takes its place. */
export function Player({ worker, view, output, from }: PlayerProps): JSX.Element {
  const speaker = useMemo(() => new Speaker(), []);
  const [side, setSide] = useState<Side>();
  const stop = (): void => setSide(undefined);
  const canPlay = (each: Side): boolean => !!view.rate && (each === "input" || !!output.current);
  const sound = useLatest(
    async () => (side && canPlay(side) ? worker.call("sound", view, side) : undefined),
    [side, side === "output" && output.current],
    { subject: view },
  );
  const isComing = !!side && (sound.busy || (side === "output" && output.busy));
  useLayoutEffect(() => {
    if (sound.current) speaker.play(sound.current, from, stop);
    else if (!isComing) {
      speaker.stop();
      if (!sound.fault) stop();
    }
  }, [sound.current, isComing]);
  useLayoutEffect(() => () => speaker.close(), []);
  const button = (own: Side, label: string): JSX.Element => (
    <button
      aria-pressed={side === own}
      aria-busy={side === own && isComing}
      disabled={side !== own && !canPlay(own)}
      title={view.rate ? undefined : "A sound needs a sample rate"}
      onClick={() => {
        speaker.wake();
        setSide(side === own ? undefined : own);
      }}
    >
      <Icon name={side === own ? "stop" : "play"} /> {label}
    </button>
  );
  return (
    <>
      {button("input", "Play before")}
      {button("output", "Play after")}
      <Notice kind="fault" text={sound.fault && `This cannot be played: ${sound.fault.message}`} />
    </>
  );
}
