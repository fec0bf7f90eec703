import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Range } from "../../view/charts/data.js";
import { movedWithin, type Viewport } from "../../view/charts/viewport.js";
import type { Filtered, View } from "../worker/session.js";
import { Chart, useViewport } from "./chart.js";
import { IconButton } from "./icon.js";
import { traceFigures } from "./recording-figures.js";
import type { Remote } from "./remote.js";
import { type Latest, marksOf, type Status, useLatest } from "./use-latest.js";

interface TracesProps {
  worker: Remote;
  view: View;
  rows: number;
  /** Whether the worker holds the rows that the page calls for. */
  input: Status;
  output: Latest<Filtered | undefined>;
  viewport: Viewport;
}

/** About one for each pixel. */
const STRETCHES = 900;

/** The recording in time. The worker sends only what is in view, so a zoom goes down to single samples. */
export function Traces({ worker, view, rows, input, output, viewport }: TracesProps): JSX.Element {
  const [overlaid, setOverlaid] = useState(false);
  useViewport(viewport);
  const { range } = viewport;
  const duration = Math.max(rows - 1, 1) / (view.rate ?? 1);
  const before = useLatest(() => worker.call("trace", view, "input", range, STRETCHES), [range], {
    subject: view,
    basis: [input],
  });
  const after = useLatest(
    async () => output.value && worker.call("trace", view, "output", range, STRETCHES),
    [range, output.value],
    { subject: view, basis: [output] },
  );
  const outputTrace = output.value && after.value;
  const absence = outputTrace ? undefined : after.busy ? "Filtering…" : "Not filtered.";
  const figures = useMemo(
    () =>
      traceFigures({ input: before.value, output: outputTrace }, { duration, hasRate: !!view.rate, overlaid, absence }),
    [before.value, outputTrace, duration, view, overlaid, absence],
  );
  const whole: Range = [0, duration];
  const [from, to] = range ?? whole;
  const zoom = (factor: number): void => viewport.zoom(movedWithin(whole, [from, to], factor));
  return (
    <div class="traces" aria-busy={after.busy}>
      {figures.map((figure) => (
        <div key={figure.id} {...marksOf(figure.id !== "before" && outputTrace ? after : before)}>
          <Chart figure={figure} viewport={viewport} />
        </div>
      ))}
      <div class="controls">
        <IconButton icon="minus" label="Zoom out" disabled={!range} onClick={() => zoom(4)} />
        <IconButton icon="plus" label="Zoom in" onClick={() => zoom(1 / 4)} />
        <input
          type="range"
          aria-label="The start of the view"
          disabled={!range}
          max={duration - (to - from)}
          step="any"
          value={from}
          onInput={({ currentTarget: { valueAsNumber } }) => viewport.zoom([valueAsNumber, valueAsNumber + to - from])}
        />
        <button disabled={!range} onClick={() => viewport.zoom()}>
          Show all
        </button>
        <label class="check">
          <input type="checkbox" checked={overlaid} onChange={() => setOverlaid(!overlaid)} /> Overlay
        </label>
      </div>
    </div>
  );
}
