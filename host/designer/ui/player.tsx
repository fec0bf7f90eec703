import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Fault } from "../chain/faults.js";
import type { View } from "../worker/session.js";
import { Icon } from "./icon.js";
import { Notice } from "./notice.js";
import type { Remote } from "./remote.js";

type Side = "input" | "output";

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

  play(samples: Float32Array<ArrayBuffer>, sampleRate: number, from: number, onEnd: () => void): void {
    const context = this.context!;
    const buffer = new AudioBuffer({ length: samples.length, sampleRate });
    // An unstable filter must not reach the ears at more than full scale.
    buffer.copyToChannel(
      samples.map((sample) => Math.max(-1, Math.min(sample || 0, 1))),
      0,
    );
    if (!this.source) this.origin = context.currentTime - from;
    this.stop();
    this.source = new AudioBufferSourceNode(context, { buffer });
    this.source.connect(context.destination);
    this.source.onended = onEnd;
    this.source.start(0, Math.max(0, context.currentTime - this.origin));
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
  /** Changes whenever the output does; absent while there is none. */
  output?: object;
  /** Where to start, in seconds. */
  from: number;
}

export function Player({ worker, view, output, from }: PlayerProps): JSX.Element {
  const speaker = useMemo(() => new Speaker(), []);
  const [side, setSide] = useState<Side>();
  const [fault, setFault] = useState<string>();
  useLayoutEffect(() => () => speaker.close(), []);
  useLayoutEffect(() => {
    if (!side) return speaker.stop();
    let isWanted = true;
    setFault(undefined);
    worker
      .call("sound", view, side)
      .then(({ samples, rate }) => isWanted && speaker.play(samples, rate, from, () => setSide(undefined)))
      .catch(({ message }: Fault) => {
        setFault(`This cannot be played: ${message}`);
        setSide(undefined);
      });
    return () => void (isWanted = false);
  }, [side, view, side === "output" && output]);
  const button = (own: Side, label: string): JSX.Element => (
    <button
      aria-pressed={side === own}
      disabled={own === "output" && !output}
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
      <Notice kind="fault" text={fault} />
    </>
  );
}
