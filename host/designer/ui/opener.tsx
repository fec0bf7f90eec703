import type { JSX } from "preact";
import type { Attached } from "../start.js";
import { sourceOf } from "./attached.js";
import { IconButton } from "./icon.js";
import { Notice } from "./notice.js";
import { ReadingOptions } from "./reading-options.js";
import type { RecordingControls } from "./use-recording.js";

export function OpenButton({ label, open }: { label: string } & Pick<RecordingControls, "open">): JSX.Element {
  return (
    <label class="button">
      {label}
      <input
        type="file"
        onChange={({ currentTarget }) => {
          const blob = currentTarget.files?.[0];
          if (blob) open(blob.name, { blob, name: blob.name });
          currentTarget.value = "";
        }}
      />
    </label>
  );
}

/** The invitation to open a recording, the progress of reading one, and why one was refused. */
export function Opener({
  recording,
  example,
}: {
  recording: RecordingControls;
  example: Attached;
}): JSX.Element | null {
  const { opened, reading, refusal, open, dismissRefusal } = recording;
  if (refusal)
    return (
      <section id="refusal">
        <div class="heading">
          <h2>The file was not opened</h2>
          <div class="actions">
            <OpenButton label="Open another…" open={open} />
            <IconButton icon="close" label="Dismiss" onClick={dismissRefusal} />
          </div>
        </div>
        <Notice kind="fault" text={refusal.message} />
        {refusal.source && <ReadingOptions source={refusal.source} open={open} />}
      </section>
    );
  if (opened && !reading) return null;
  return (
    <section id="opener">
      {reading ? (
        <>
          <p>Reading {reading.name}</p>
          <progress value={reading.share} aria-label={`Reading ${reading.name}`} />
        </>
      ) : (
        <>
          <p>
            <b>Try it on your data.</b>{" "}
            <span class="muted">Drop a CSV or WAV file anywhere. It never leaves this browser.</span>
          </p>
          <OpenButton label="Open a file…" open={open} />
          <button onClick={() => open(example.name, sourceOf(example))}>Take the ECG example</button>
        </>
      )}
    </section>
  );
}
