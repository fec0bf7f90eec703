import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type Plot from "uplot";
import { rounded } from "../../core/words.js";
import type { Range } from "../../view/charts/data.js";
import type { Viewport } from "../../view/charts/viewport.js";
import { type Handle, withHandleAt } from "../chain/handles.js";
import type { Change } from "./use-chain.js";

export interface HandlesProps {
  plot: Plot;
  viewport: Viewport;
  handles: Handle[];
  change: Change;
}

const STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
};
/** Of a handle's tag, in pixels. */
const TAG = { width: 84, height: 24, rows: 6 };

/** A line with a tag at each frequency of the chain, to drag or to move with the arrow keys. */
export function Handles({ plot, viewport, handles, change }: HandlesProps): JSX.Element {
  const drag = useRef<{ offset: number; zoom?: Range }>();
  const gesture = useRef({});
  const [left, top, width, height] = (["left", "top", "width", "height"] as const).map(
    (side) => plot.bbox[side] / devicePixelRatio,
  );
  const positions = handles.map(({ hertz }) => plot.valToPos(hertz, "x"));
  const rows = rowsOf(positions);

  const grab = (event: PointerEvent, position: number): void => {
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    gesture.current = {};
    drag.current = { offset: event.clientX - position, zoom: viewport.range };
    // A logarithmic axis starts under the lowest cutoff, and would move along with it.
    if (viewport.logarithmic) viewport.range = [plot.scales.x.min!, plot.scales.x.max!];
  };
  const pull = ({ clientX }: PointerEvent, handle: Handle): void => {
    if (!drag.current) return;
    const position = Math.max(0, Math.min(clientX - drag.current.offset, width));
    const [hertz, next] = [position, position + 4].map((pixels) => plot.posToVal(pixels, "x"));
    change((chain) => withHandleAt(chain, handle, hertz, next - hertz), gesture.current);
  };
  const release = (): void => {
    if (drag.current && viewport.logarithmic) viewport.zoom(drag.current.zoom);
    drag.current = undefined;
  };
  const press = (event: KeyboardEvent, handle: Handle): void => {
    if (!Object.hasOwn(STEPS, event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    // One in the third digit from 10 to 19.9, and in the second from 20 to 99.
    const step = 10 ** Math.floor(Math.log10(handle.hertz / 20));
    const hertz = handle.hertz + STEPS[event.key] * (event.shiftKey ? 10 : 1) * step;
    change((chain) => withHandleAt(chain, handle, hertz, 1.5 * step), gesture.current);
  };

  return (
    <div class="handles" style={{ left, top, width, height }}>
      {handles.map(({ range }) => {
        const [from, to] = range?.map((hertz) => Math.max(0, Math.min(plot.valToPos(hertz, "x") || 0, width))) ?? [];
        return range && <div class="tuning-range" style={{ left: from, width: to - from }} />;
      })}
      {handles.map((handle, index) => {
        const position = positions[index];
        if (!(position >= -1 && position <= width + 1)) return null;
        const nudge = Math.max(0, TAG.width / 2 - position) - Math.max(0, position + TAG.width / 2 - width - 12);
        return (
          <div
            key={`${handle.place} ${handle.field} ${handle.item}`}
            class="handle"
            style={{ left: position }}
            role="slider"
            tabindex={0}
            title={`${handle.label}: drag it, or use the arrow keys`}
            aria-label={handle.label}
            aria-valuenow={handle.hertz}
            aria-valuemin={handle.range?.[0] ?? handle.above}
            aria-valuemax={handle.range?.[1] ?? handle.below}
            aria-valuetext={`${handle.hertz} Hz`}
            onPointerDown={(event) => grab(event, position)}
            onPointerMove={(event) => pull(event, handle)}
            onLostPointerCapture={release}
            onKeyDown={(event) => press(event, handle)}
            onBlur={() => (gesture.current = {})}
          >
            <span class="tag" style={{ bottom: 4 + rows[index] * TAG.height, marginLeft: nudge }}>
              <span class="number">{handle.place + 1}</span>
              {rounded(handle.hertz, 5)} Hz
            </span>
          </div>
        );
      })}
    </div>
  );
}

/** A row for each tag, so that near ones do not cover each other. */
function rowsOf(positions: number[]): number[] {
  const ends: number[] = [];
  const rows: number[] = [];
  for (const index of [...positions.keys()].sort((one, other) => positions[one] - positions[other])) {
    const middle = Math.max(positions[index], TAG.width / 2);
    const free = ends.findIndex((end) => end <= middle);
    const row = free < 0 ? ends.length : free;
    ends[row] = middle + TAG.width;
    rows[index] = row % TAG.rows;
  }
  return rows;
}
