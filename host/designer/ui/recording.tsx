import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Spec } from "../../core/spec/schema.js";
import { counted, rounded } from "../../core/words.js";
import type { Viewport } from "../../view/charts/viewport.js";
import { type Chain, rateAt, signalsPerOutput } from "../chain/chain.js";
import { withSetting } from "../chain/edits.js";
import { fullScaleToHold, numberStages } from "../chain/faults.js";
import type { Handle } from "../chain/handles.js";
import { Chart, useViewport } from "./chart.js";
import { Findings } from "./findings.js";
import { FullScaleButton } from "./full-scale-button.js";
import { Icon, IconButton } from "./icon.js";
import { Notice } from "./notice.js";
import { OpenButton } from "./opener.js";
import { Player } from "./player.js";
import { ReadingOptions } from "./reading-options.js";
import { spectrumFigure } from "./recording-figures.js";
import type { Remote } from "./remote.js";
import { Traces } from "./traces.js";
import { TuningColumns } from "./tuning-columns.js";
import type { Change } from "./use-chain.js";
import { type Latest, marksOf, useLatest } from "./use-latest.js";
import type { OpenRecording, RecordingControls } from "./use-recording.js";

interface RecordingProps {
  opened: OpenRecording;
  controls: RecordingControls;
  worker: Remote;
  chain: Chain;
  /** Holds the last spec that was valid. */
  designed: Latest<{ spec: Spec }>;
  handles: Handle[];
  viewports: { frequency: Viewport; recording: Viewport };
  change: Change;
}

/** Rates that differ by less are the same to a filter. */
const SAME_RATE = 1e-3;

/** Two cards: the recording in time with what `inspect` found, and its spectrum. */
export function Recording(props: RecordingProps): JSX.Element {
  const { opened, controls, worker, chain, designed, handles, viewports, change } = props;
  const { actions, rows, rereading, refusal } = controls;
  // By its number in the file, which other reading options leave as it is.
  const [column, setColumn] = useState<number>();
  const chosen = Math.max(
    0,
    opened.signals.findIndex(({ number }) => number === column),
  );
  // A reference has no output of its own.
  const group = signalsPerOutput(chain);
  const channel = chosen - (chosen % group);
  const [showsOptions, setShowsOptions] = useState(false);
  const spec = designed.value?.spec;
  const filterRate = rateAt(chain, 0) ?? spec?.sampleRate;
  // Resampled rows have the rate of their grid, also while another grid is being laid.
  const rate = opened.grid ?? filterRate;
  const view = useMemo(() => ({ channel, rate }), [opened, channel, rate]);
  useViewport(viewports.recording);
  useLayoutEffect(() => {
    viewports.recording.samplePeriod = 1 / (rate ?? 1);
    viewports.recording.zoom();
  }, [opened, rate]);

  const inspection = useLatest(() => worker.call("inspect", view), [], { subject: view, basis: [rows] });
  const output = useLatest(
    async () => (spec && (spec.sampleRate ?? opened.grid) === rate ? worker.call("filter", spec, view) : undefined),
    [spec],
    { subject: view, basis: [rows, designed], abandon: () => void worker.call("cancel") },
  );
  const spectrum = useMemo(() => {
    const marks = inspection.value?.report.peaks.map(({ frequency }) => frequency) ?? [];
    return spectrumFigure(inspection.value?.spectrum, output.value?.spectrum, rate, marks);
  }, [inspection.value, output.value, rate]);
  const fullScale = fullScaleToHold(chain, opened.peak);
  const fault = rows.fault ?? inspection.fault ?? output.fault;
  const ownRate = opened.rate.hertz;
  return (
    <>
      <section id="recording" aria-busy={output.busy || inspection.busy}>
        <div class="heading">
          <h2 title={opened.name}>{opened.name}</h2>
          <span class="muted" {...marksOf(rows)}>
            {counted(opened.rows, "row")}
            {rate && `, ${rounded(opened.rows / rate, 4)} s at ${rounded(rate)} Hz`}
          </span>
          {opened.signals.length > 1 ? (
            <select
              aria-label="The signal in view"
              value={channel}
              onChange={({ currentTarget }) => setColumn(opened.signals[currentTarget.selectedIndex].number)}
            >
              {opened.signals.map(({ title }, index) => (
                <option value={index} disabled={index % group > 0}>
                  {index % group ? `${title} (reference)` : title}
                </option>
              ))}
            </select>
          ) : (
            <span class="muted signal">{opened.signals[0].title}</span>
          )}
          <div class="actions">
            {opened.isWav && <Player {...{ worker, view, output }} from={viewports.recording.range?.[0] ?? 0} />}
            <button aria-expanded={showsOptions} onClick={() => setShowsOptions(!showsOptions)}>
              Reading <Icon name="more" />
            </button>
            <OpenButton label="Open another…" actions={actions} />
            <IconButton icon="close" label="Close the recording" onClick={actions.close} />
          </div>
        </div>
        {showsOptions && !refusal?.source && (
          <ReadingOptions given={opened.source.options} isWav={opened.isWav} onSubmit={actions.readAgain} />
        )}
        {rereading?.fault && <Notice kind="fault" text={rereading.fault} dismissible />}
        <TuningColumns {...{ opened, chain }} readAgain={actions.readAgain} />
        <div {...marksOf(rows)}>
          <Notice kind="warning" text={rateWarning(opened, filterRate)} dismissible>
            {ownRate ? (
              <button disabled={rows.stale} onClick={() => change((now) => withSetting(now, "sampleRate", ownRate))}>
                Use {rounded(ownRate)} Hz
              </button>
            ) : (
              <button onClick={() => document.querySelector<HTMLInputElement>("#sampleRate")!.select()}>
                Set the rate
              </button>
            )}
          </Notice>
          {opened.warnings.map((text) => (
            <Notice kind="warning" text={text} dismissible />
          ))}
        </div>
        <div {...marksOf(output)}>
          {output.value?.warnings.map((text, index) => (
            <Notice kind="warning" text={numberStages(chain, text)}>
              {index === 0 && output.current?.misfit && fullScale && fullScale !== spec?.fullScale && (
                <FullScaleButton {...{ fullScale, change }} />
              )}
            </Notice>
          ))}
        </div>
        <Notice kind="fault" text={fault && numberStages(chain, fault.message)} />
        <div class="columns">
          <Traces {...{ worker, view, output }} input={rows} rows={opened.rows} viewport={viewports.recording} />
          <div id="findings" tabindex={0} role="group" aria-label="What inspect found">
            {inspection.current ? (
              <Findings {...{ opened, chain, change }} report={inspection.current.report} hasRate={!!rate} />
            ) : (
              <p class="muted">{inspection.busy ? "Inspecting…" : "Not inspected."}</p>
            )}
          </div>
        </div>
      </section>
      {spectrum && (
        <section class="half" {...(output.value ? marksOf(inspection, output) : marksOf(inspection))}>
          <Chart figure={spectrum} viewport={viewports.frequency} dragging={{ handles, change }} />
        </section>
      )}
    </>
  );
}

function rateWarning({ rate: own, pageRate, grid }: OpenRecording, rate: number | undefined): string | undefined {
  if (own.hertz === undefined) {
    const lack = `the file gives no sample rate: ${own.lack}.`;
    if (!rate) return lack;
    // A rate that the user has set for this file needs no warning.
    return rate === pageRate ? `${lack} It is taken to be the filter's, ${rounded(rate)} Hz.` : undefined;
  }
  // A grid follows the filter's rate.
  if (rate && (grid || Math.abs(rate / own.hertz - 1) < SAME_RATE)) return undefined;
  return `the file's sample rate is ${rounded(own.hertz)} Hz, by ${own.source}, which is not the filter's.`;
}
