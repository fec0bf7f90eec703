import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Figure } from "../../view/charts/figures.js";
import type { Chart as ChartData } from "../../view/charts/data.js";
import { Viewport } from "../../view/charts/viewport.js";
import { activeLinks, lineOf, specOf } from "../chain/chain.js";
import { numberStages } from "../chain/faults.js";
import { handlesOf } from "../chain/handles.js";
import type { Start } from "../start.js";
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
import { useFaults } from "./use-faults.js";
import { marksOf, useLatest } from "./use-latest.js";
import { useRecording } from "./use-recording.js";
import { useTypedValue } from "./use-typed-value.js";

/** Charts of one kind zoom together. */
type Viewports = Record<ChartData["kind"], Viewport>;

/** The formats are measured only once a drag rests. */
const REST_MILLISECONDS = 150;

export function App({ start, workers }: { start: Start; workers: Workers }): JSX.Element {
  const chains = useChain(start.line);
  const { state, change, refuseLine } = chains;
  const { chain, badLine } = state;
  const line = lineOf(chain);
  const spec = useMemo(() => specOf(chain), [line]);

  const designed = useLatest(async () => ({ spec, ...(await workers.response.call("response", spec)) }), [spec], {
    outlastsFault: true,
    typing: useTypedValue(),
    abandon: () => workers.response.restart(),
  });
  // While the line at the top does not read, nothing on the page is the result of it.
  const response = badLine ? { ...designed, current: undefined, stale: true } : designed;
  const good = response.value;
  const comparison = useLatest(async () => good && workers.formats.call("formats", good.spec), [good?.spec], {
    basis: [response],
    delay: REST_MILLISECONDS,
    abandon: () => workers.formats.restart(),
  });

  const recording = useRecording(workers.files, chains);
  const { opened, rows, actions } = recording;
  useLayoutEffect(() => {
    if (start.recording) actions.open(start.recording.name, sourceOf(start.recording), state.hasOwnRate);
  }, []);
  const faults = useFaults(chain, response, workers.response, opened?.peak);
  const [fault] = faults;

  const viewports = useMemo(newViewports, []);
  useLayoutEffect(() => resetZoom(viewports), [good?.spec.sampleRate]);
  useLayoutEffect(
    () => void (document.title = `${chain.links.map(({ type }) => type).join(" | ")} · polezero designer`),
    [chain],
  );
  const handles = useMemo(() => handlesOf(chain), [chain]);
  const figures = good?.figures ?? [];
  const magnitudes = figures.filter(({ id }) => id.startsWith("magnitude"));
  const handlesOn = ({ stages: [first, last] = [0, Infinity] }: Figure): typeof handles => {
    // The spec's indices do not count bypassed stages.
    const shown = activeLinks(chain).slice(first, last + 1);
    return handles.filter(({ place }) => shown.includes(chain.links[place]));
  };
  // The largest part of the page, which a drag leaves as it is.
  const formats = useMemo(() => <Formats {...{ comparison, chain, change }} />, [comparison]);

  return (
    <>
      <Header {...{ chain, badLine, fault, change, refuseLine }} />
      <Sidebar {...{ chain, faults, change }} peak={opened?.peak} />
      <main aria-busy={response.busy}>
        <Opener recording={recording} example={start.example} />
        {opened && (
          <Recording
            key={opened.serial}
            {...{ opened, chain, handles, viewports, change }}
            controls={recording}
            worker={workers.files}
            designed={response}
          />
        )}
        {magnitudes.map((figure) => (
          <section key={figure.id} class={opened ? "half" : ""} {...marksOf(response)}>
            <Chart figure={figure} viewport={viewports.frequency} dragging={{ handles: handlesOn(figure), change }} />
          </section>
        ))}
        {(magnitudes.length > 0 || opened) && <ZoomControls viewports={viewports} hasTags={handles.length > 0} />}
        {[response, comparison].map((result) =>
          result.value?.warnings.map((warning) => (
            <div class="remark" {...marksOf(result)}>
              <Notice kind="warning" text={numberStages(chain, warning)} />
            </div>
          )),
        )}
        {good ? (
          <section id="summary" {...marksOf(response)}>
            <h2>Summary</h2>
            <Facts rows={good.summary.map(([label, text, role]) => [label, numberStages(chain, text), role])} />
          </section>
        ) : (
          <p class="muted empty">{fault ? "The plots come once the filter is valid." : "Designing…"}</p>
        )}
        {figures
          .filter((figure) => !magnitudes.includes(figure))
          .sort((one, other) => Number(other.id === "roots") - Number(one.id === "roots"))
          .map((figure) => (
            <section key={figure.id} class={figure.id === "roots" ? "narrow" : "half"} {...marksOf(response)}>
              <Chart figure={figure} viewport={viewports[figure.chart.kind]} />
            </section>
          ))}
        {good && <div {...marksOf(comparison)}>{formats}</div>}
        <Downloads {...{ chain, spec, response, rows }} recording={opened} worker={workers.files} />
        <footer>
          The ECG example is record 208 of the MIT-BIH Arrhythmia Database (Moody and Mark, 2001), from PhysioNet.
          Charts by uPlot.
        </footer>
      </main>
      {good && (fault || badLine) && <p id="stale">The plots show the last valid filter.</p>}
      {recording.hovering && <div id="drop">Drop a recording, a spec, or both</div>}
    </>
  );
}

function newViewports(): Viewports {
  return { frequency: new Viewport(), time: new Viewport(), roots: new Viewport(), recording: new Viewport() };
}

function resetZoom(viewports: Viewports): void {
  for (const viewport of Object.values(viewports)) viewport.zoom();
}

function ZoomControls({ viewports, hasTags }: { viewports: Viewports; hasTags: boolean }): JSX.Element {
  const viewport = viewports.frequency;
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
      <button onClick={() => resetZoom(viewports)}>Reset zoom</button>
      <span class="muted">
        {hasTags && "Drag a tag to move its frequency. "}Drag across a plot to zoom, and double-click to go back.
      </span>
    </div>
  );
}
