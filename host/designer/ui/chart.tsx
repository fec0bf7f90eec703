import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { ChartView } from "../../view/charts/chart-view.js";
import type { Figure } from "../../view/charts/figures.js";
import type { Viewport } from "../../view/charts/viewport.js";
import { Handles, type HandlesProps } from "./handles.js";

interface ChartProps {
  figure: Figure;
  viewport: Viewport;
  dragging?: Pick<HandlesProps, "handles" | "change">;
}

/** A chart that is out of sight waits for a drag to rest. */
const OUT_OF_SIGHT_MILLISECONDS = 150;

const ZOOM_KEYS = "Plus and minus zoom, and the arrow keys pan. ";
const READOUT_KEYS = "Shift with the left or right arrow key reads out the values.";

/** A figure as the report shows it, redrawn in place when it changes. */
export function Chart({ figure: { id, title, remark, chart }, viewport, dragging }: ChartProps): JSX.Element {
  const [place, readout] = [useRef<HTMLDivElement>(null), useRef<HTMLOutputElement>(null)];
  const view = useRef<ChartView>();
  const isInSight = useRef(true);
  const [, setDrawings] = useState(0);
  useLayoutEffect(() => {
    const made = (view.current = new ChartView(place.current!, readout.current!, viewport));
    if (dragging) made.onDraw = () => setDrawings((count) => count + 1);
    const sight = new IntersectionObserver((entries) => (isInSight.current = entries.at(-1)!.isIntersecting));
    sight.observe(place.current!);
    return () => {
      sight.disconnect();
      made.destroy();
    };
  }, []);
  useLayoutEffect(() => {
    if (isInSight.current) return view.current!.show(chart);
    const timer = setTimeout(() => view.current!.show(chart), OUT_OF_SIGHT_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [chart]);
  const keys = "lines" in chart && chart.lines.length > 1 ? chart.lines : [];
  return (
    <figure id={id}>
      <figcaption class="caption">
        <h2>{title}</h2>
        {keys.map(({ label, role = "" }) => (
          <span class={`key ${role}`}>{label}</span>
        ))}
      </figcaption>
      <div class="remarks">
        <output ref={readout} aria-live="off" />
        <span class="muted" title={remark}>
          {remark}
        </span>
      </div>
      <div class="plot">
        <div
          ref={place}
          class="chart"
          role="img"
          tabindex={0}
          aria-label={`${title}. ${chart.kind === "roots" ? "" : ZOOM_KEYS}${READOUT_KEYS}`}
        />
        {dragging && view.current?.plot && <Handles {...dragging} plot={view.current.plot} viewport={viewport} />}
      </div>
    </figure>
  );
}

/** Draws the component again whenever the viewport changes. */
export function useViewport(viewport: Viewport): void {
  const [, setChanges] = useState(0);
  useLayoutEffect(() => viewport.listen(() => setChanges((count) => count + 1)), [viewport]);
}
