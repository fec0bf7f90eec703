import type { JSX } from "preact";
import type { Attached } from "../start.js";
import { sourceOf } from "./attached.js";
import { IconButton } from "./icon.js";
import { Notice } from "./notice.js";
import { ReadingOptions } from "./reading-options.js";
import type { RecordingActions, RecordingControls } from "./use-recording.js";

export function OpenButton({ label, actions }: { label: string; actions: RecordingActions }): JSX.Element {
  return (
    <label class="button">
      {label}
      <input
        type="file"
        multiple
        onChange={({ currentTarget }) => {
          actions.openFiles(Array.from(currentTarget.files ?? []));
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
  const { opened, opening, refusal, actions } = recording;
  if (refusal) {
    const { message, source } = refusal;
    return (
      <section id="refusal">
        <div class="heading">
          <h2>The file was not opened</h2>
          <div class="actions">
            <OpenButton label="Open another…" actions={actions} />
            <IconButton icon="close" label="Dismiss" onClick={actions.dismissRefusal} />
          </div>
        </div>
        <Notice kind="fault" text={message} />
        {source && (
          <ReadingOptions
            given={source.options}
            onSubmit={(options) => actions.open(source.name, { ...source, options }, options.rate !== undefined)}
          />
        )}
      </section>
    );
  }
  if (opened && !opening) return null;
  return (
    <section id="opener">
      {opening ? (
        <>
          <p>Reading {opening.name}</p>
          <progress value={opening.share} aria-label={`Reading ${opening.name}`} />
        </>
      ) : (
        <>
          <p>
            <b>Try it on your data.</b>{" "}
            <span class="muted">Drop a CSV or WAV file anywhere. It never leaves this browser.</span>
          </p>
          <OpenButton label="Open a file…" actions={actions} />
          <button onClick={() => actions.open(example.name, sourceOf(example))}>Take the ECG example</button>
        </>
      )}
    </section>
  );
}
