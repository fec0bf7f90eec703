import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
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
/** A pointer that has moved less than this since it was pressed leaves the frequency as it was. */
const SLACK_PIXELS = 3;

interface Drag {
  /** The handle, its position on the plot and the pointer's, as they were when the drag began. */
  handle: Handle;
  position: number;
  clientX: number;
  zoom?: Range;
}

/** A line with a tag at each frequency of the chain, to drag or to move with the arrow keys. */
export function Handles({ plot, viewport, handles, change }: HandlesProps): JSX.Element {
  const drag = useRef<Drag>();
  const gesture = useRef({});
  const [left, top, width, height] = (["left", "top", "width", "height"] as const).map(
    (side) => plot.bbox[side] / devicePixelRatio,
  );
  const positions = handles.map(({ hertz }) => plot.valToPos(hertz, "x"));
  const rows = rowsOf(positions);

  // A handle covers the plot, so it moves the plot's cursor itself while it has the pointer or the focus.
  const [readKey, setReadKey] = useState<string>();
  const readPosition = positions[handles.map(keyOf).indexOf(readKey!)] as number | undefined;
  useLayoutEffect(() => {
    if (readPosition === undefined) return;
    plot.setCursor({ left: readPosition, top: 0 });
    return () => plot.setCursor({ left: -10, top: -10 });
  }, [plot, plot.data, readPosition]);

  const grab = (event: PointerEvent, handle: Handle, position: number): void => {
    // A finger is too wide to aim at the line, and one that lands on it is meant to scroll the page.
    if (event.button !== 0 || (event.pointerType === "touch" && event.target === event.currentTarget)) return;
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    gesture.current = {};
    drag.current = { handle, position, clientX: event.clientX, zoom: viewport.range };
    // A logarithmic axis starts under the lowest cutoff, and would move along with it.
    if (viewport.logarithmic) viewport.range = [plot.scales.x.min!, plot.scales.x.max!];
  };
  /** Without a position of the pointer, it puts the handle back where the drag began. */
  const pull = (clientX?: number): void => {
    if (!drag.current) return;
    const { handle } = drag.current;
    const distance = clientX === undefined ? 0 : clientX - drag.current.clientX;
    const position = Math.max(0, Math.min(drag.current.position + distance, width));
    const [hertz, next] = [position, position + 4].map((pixels) => plot.posToVal(pixels, "x"));
    const wanted = Math.abs(distance) < SLACK_PIXELS ? handle.hertz : hertz;
    change((chain) => withHandleAt(chain, handle, wanted, next - hertz), gesture.current);
  };
  const release = (): void => {
    if (drag.current && viewport.logarithmic) viewport.zoom(drag.current.zoom);
    drag.current = undefined;
  };
  const press = (event: KeyboardEvent, handle: Handle): void => {
    if (!Object.hasOwn(STEPS, event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    setReadKey(keyOf(handle));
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
            key={keyOf(handle)}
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
            onPointerDown={(event) => grab(event, handle, position)}
            onPointerMove={({ clientX }) => pull(clientX)}
            onPointerCancel={() => pull()}
            onPointerEnter={() => setReadKey(keyOf(handle))}
            onPointerLeave={({ pointerType }) => pointerType === "touch" || setReadKey(undefined)}
            onLostPointerCapture={release}
            onKeyDown={(event) => press(event, handle)}
            onFocus={() => setReadKey(keyOf(handle))}
            onBlur={() => {
              gesture.current = {};
              setReadKey(undefined);
            }}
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

function keyOf({ place, field, item }: Handle): string {
  return `${place} ${field} ${item}`;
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
