import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { Viewport } from "../../view/charts/viewport.js";
import { type Chain, lineOf, specOf, startingChain } from "../chain/chain.js";
import { withSetting } from "../chain/edits.js";
import { numberStages, placeFault } from "../chain/faults.js";
import { handlesOf } from "../chain/handles.js";
import type { Start } from "../start.js";
import type { Opened } from "../worker/load-recording.js";
import { sourceOf } from "./attached.js";
import { Chart, useViewport } from "./chart.js";
import { Downloads } from "./downloads.js";
import { Formats } from "./formats.js";
import { Header } from "./header.js";
import { Facts, Notice } from "./notice.js";
import { Opener } from "./opener.js";
import { Recording } from "./recording.js";
import type { Workers } from "./remote.js";
import { Sidebar } from "./sidebar.js";
import { useChain } from "./use-chain.js";
import { useLatest } from "./use-latest.js";
import { useRecording } from "./use-recording.js";

/** The formats are measured only once a drag rests. */
const REST_MILLISECONDS = 150;

export function App({ start, workers }: { start: Start; workers: Workers }): JSX.Element {
  const chains = useChain(start.line);
  const { state, change, refuseLine } = chains;
  const { chain, badLine } = state;
  const line = lineOf(chain);
  const spec = useMemo(() => specOf(chain), [line]);

  const response = useLatest(async () => ({ spec, ...(await workers.response.call("response", spec)) }), [spec], {
    abandon: () => workers.response.restart(),
  });
  const good = response.value;
  const comparison = useLatest(async () => good && workers.formats.call("formats", good.spec), [good?.spec], {
    delay: REST_MILLISECONDS,
    abandon: () => workers.formats.restart(),
  });

  const onOpened = ({ rate: { hertz } }: Opened, keepsRate: boolean): void => {
    if (hertz === undefined || (keepsRate && chains.state.hasOwnRate)) return;
    const withRate = (now: Chain): Chain => withSetting(now, "sampleRate", hertz);
    change((now) => (isStartingChain(now) ? startingChain(withRate(now).settings) : withRate(now)));
  };
  const recording = useRecording(workers.files, { line, onOpened, onSpec: (read) => change(() => read) });
  useLayoutEffect(() => start.recording && recording.open(start.recording.name, sourceOf(start.recording), true), []);
  const { opened } = recording;
  const fault = response.fault && placeFault(chain, response.fault, opened?.peak);

  const viewports = useRef({ frequency: new Viewport(), time: new Viewport(), roots: new Viewport() }).current;
  useLayoutEffect(() => Object.values(viewports).forEach((view) => view.range && view.zoom()), [good?.spec.sampleRate]);
  useLayoutEffect(
    () => void (document.title = `${chain.links.map(({ type }) => type).join(" | ")} · polezero designer`),
    [chain],
  );
  const handles = useMemo(() => handlesOf(chain), [chain]);
  const figures = good?.figures ?? [];
  const magnitude = figures.find(({ id }) => id === "magnitude");
  const warnings = [...(good?.warnings ?? []), ...(comparison.value?.warnings ?? [])];
  // The largest part of the page, which a drag leaves as it is.
  const formats = useMemo(() => <Formats {...{ comparison, chain, change }} />, [comparison]);

  return (
    <>
      <Header {...{ chain, badLine, fault, change, refuseLine }} />
      <Sidebar {...{ chain, fault, change }} peak={opened?.peak} />
      <main aria-busy={response.busy}>
        <Opener recording={recording} example={start.example} />
        {opened && (
          <Recording
            key={opened.serial}
            {...{ opened, chain, handles, change }}
            controls={recording}
            worker={workers.files}
            isBlank={isStartingChain(chain)}
            spec={good?.spec}
            frequencies={viewports.frequency}
          />
        )}
        {magnitude && (
          <section class={opened ? "half" : ""} aria-busy={response.busy}>
            <Chart figure={magnitude} viewport={viewports.frequency} dragging={{ handles, change }} />
          </section>
        )}
        {(magnitude || opened) && <FrequencyControls viewport={viewports.frequency} hasTags={handles.length > 0} />}
        {warnings.map((warning) => (
          <Notice kind="warning" text={numberStages(chain, warning)} />
        ))}
        {good ? (
          <section id="summary">
            <h2>Summary</h2>
            <Facts rows={good.summary.map(([label, text]) => [label, numberStages(chain, text)])} />
          </section>
        ) : (
          <p class="muted empty">{fault ? "The plots come once the filter is valid." : "Designing…"}</p>
        )}
        {figures
          .filter((figure) => figure !== magnitude)
          .sort((one, other) => Number(other.id === "roots") - Number(one.id === "roots"))
          .map((figure) => (
            <section key={figure.id} class={figure.id === "roots" ? "narrow" : "half"}>
              <Chart figure={figure} viewport={viewports[figure.chart.kind as keyof typeof viewports]} />
            </section>
          ))}
        {good && formats}
        <Downloads spec={spec} isBad={!!(fault || badLine)} recording={opened} worker={workers.files} />
        <footer>
          The ECG example is record 208 of the MIT-BIH Arrhythmia Database (Moody and Mark, 2001), from PhysioNet.
          Charts by uPlot.
        </footer>
      </main>
      {good && (fault || badLine) && <p id="stale">The plots show the last valid filter.</p>}
      {recording.hovering && <div id="drop">Drop the recording to open it</div>}
    </>
  );
}

function isStartingChain(chain: Chain): boolean {
  return JSON.stringify(chain.links) === JSON.stringify(startingChain(chain.settings).links);
}

function FrequencyControls({ viewport, hasTags }: { viewport: Viewport; hasTags: boolean }): JSX.Element {
  useViewport(viewport);
  return (
    <div class="controls">
      <label class="check">
        <input
          type="checkbox"
          checked={viewport.logarithmic}
          onChange={() => viewport.setLogarithmic(!viewport.logarithmic)}
        />
        Logarithmic frequency
      </label>
      <button disabled={!viewport.range} onClick={() => viewport.zoom()}>
        Reset zoom
      </button>
      <span class="muted">
        {hasTags && "Drag a tag to move its frequency. "}Drag across a plot to zoom, and double-click to go back.
      </span>
    </div>
  );
}
