import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Spec } from "../../core/spec/schema.js";
import { counted, rounded } from "../../core/words.js";
import { Viewport } from "../../view/charts/viewport.js";
import { type Chain, rateAt, signalsPerOutput } from "../chain/chain.js";
import { withSetting } from "../chain/edits.js";
import { fullScaleToHold, numberStages } from "../chain/faults.js";
import type { Handle } from "../chain/handles.js";
import type { Opened } from "../worker/load-recording.js";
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
import { useLatest } from "./use-latest.js";
import type { RecordingControls } from "./use-recording.js";

interface RecordingProps {
  opened: NonNullable<RecordingControls["opened"]>;
  controls: RecordingControls;
  worker: Remote;
  chain: Chain;
  isBlank: boolean;
  /** The last one that was valid. */
  spec?: Spec;
  handles: Handle[];
  frequencies: Viewport;
  change: Change;
}

/** Rates that differ by less are the same to a filter. */
const SAME_RATE = 1e-3;

/** Two cards: the recording in time with what `inspect` found, and its spectrum. */
export function Recording(props: RecordingProps): JSX.Element {
  const { opened, controls, worker, chain, isBlank, spec, handles, frequencies, change } = props;
  const [chosen, setChannel] = useState(0);
  // A reference has no output of its own.
  const group = signalsPerOutput(chain);
  const channel = chosen - (chosen % group);
  const [showsOptions, setShowsOptions] = useState(false);
  const rate = rateAt(chain, 0) ?? spec?.sampleRate;
  const view = useMemo(() => ({ channel, rate }), [channel, rate]);
  const times = useMemo(() => new Viewport(), [rate]);
  useViewport(times);
  const inspection = useLatest(() => worker.call("inspect", view), [view]);
  const filtered = useLatest(
    async () => (spec && spec.sampleRate === rate ? { view, ...(await worker.call("filter", spec, view)) } : undefined),
    [spec, view],
    { abandon: () => void worker.call("cancel") },
  );
  const output = filtered.value?.view === view && !filtered.fault ? filtered.value : undefined;
  const spectrum = useMemo(() => {
    if (!inspection.value) return undefined;
    const marks = inspection.value.report.peaks.map(({ frequency }) => frequency);
    return spectrumFigure(inspection.value.spectrum, output?.spectrum, rate, marks);
  }, [inspection.value, output]);
  const fullScale = fullScaleToHold(chain, opened.peak);
  const fault = inspection.fault ?? filtered.fault;
  const ownRate = opened.rate.hertz;
  return (
    <>
      <section id="recording" aria-busy={filtered.busy || inspection.busy}>
        <div class="heading">
          <h2 title={opened.name}>{opened.name}</h2>
          <span class="muted">
            {counted(opened.rows, "row")}
            {rate && `, ${rounded(opened.rows / rate, 4)} s at ${rounded(rate)} Hz`}
          </span>
          {opened.signals.length > 1 ? (
            <select
              aria-label="The signal in view"
              value={channel}
              onChange={({ currentTarget }) => setChannel(currentTarget.selectedIndex)}
            >
              {opened.signals.map((title, index) => (
                <option value={index} disabled={index % group > 0}>
                  {index % group ? `${title} (reference)` : title}
                </option>
              ))}
            </select>
          ) : (
            <span class="muted signal">{opened.signals[0]}</span>
          )}
          <div class="actions">
            {opened.isWav && <Player {...{ worker, view, output }} from={times.range?.[0] ?? 0} />}
            {!opened.isWav && (
              <button aria-expanded={showsOptions} onClick={() => setShowsOptions(!showsOptions)}>
                Reading <Icon name="more" />
              </button>
            )}
            <OpenButton label="Open another…" open={controls.open} />
            <IconButton icon="close" label="Close the recording" onClick={controls.close} />
          </div>
        </div>
        {showsOptions && <ReadingOptions source={opened.source} open={controls.open} />}
        <TuningColumns {...{ opened, chain }} open={controls.open} />
        <Notice kind="warning" text={rateWarning(opened, rate)} dismissible>
          {ownRate ? (
            <button onClick={() => change((now) => withSetting(now, "sampleRate", ownRate))}>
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
        {output?.warnings.map((text, index) => (
          <Notice kind="warning" text={numberStages(chain, text)}>
            {index === 0 && output.misfit && fullScale && fullScale !== spec?.fullScale && (
              <FullScaleButton {...{ fullScale, change }} />
            )}
          </Notice>
        ))}
        <Notice kind="fault" text={fault && numberStages(chain, fault.message)} />
        <div class="columns">
          <Traces key={rate} {...{ worker, view, output }} rows={opened.rows} viewport={times} />
          <div id="findings" tabindex={0} role="group" aria-label="What inspect found">
            {inspection.value ? (
              <Findings {...{ opened, chain, isBlank, change }} report={inspection.value.report} hasRate={!!rate} />
            ) : (
              <p class="muted">Inspecting…</p>
            )}
          </div>
        </div>
      </section>
      {spectrum && (
        <section class="half" aria-busy={filtered.busy}>
          <Chart figure={spectrum} viewport={frequencies} dragging={{ handles, change }} />
        </section>
      )}
    </>
  );
}

function rateWarning({ rate: own }: Opened, rate: number | undefined): string | undefined {
  if (own.hertz === undefined)
    return `the file gives no sample rate: ${own.lack}.${rate ? ` It is taken to be the filter's, ${rounded(rate)} Hz.` : ""}`;
  if (rate && Math.abs(rate / own.hertz - 1) < SAME_RATE) return undefined;
  return `the file's sample rate is ${rounded(own.hertz)} Hz, by ${own.source}, which is not the filter's.`;
}
