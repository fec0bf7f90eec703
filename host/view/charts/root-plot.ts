import type Plot from "uplot";
import type { Complex } from "../../core/design/design.js";
import type { Colour } from "../palette.js";
import { axes, colour, FONT, show } from "./axes.js";
import type { Point, Range, RootChart } from "./data.js";
import type { Setting } from "./line-plot.js";

interface Root {
  name: "Pole" | "Zero";
  at: Complex;
  count: number;
}

const SAME_PLACE = 1e-6;

/** Each root once, with how often it is repeated. */
function distinctRoots({ poles, zeros }: RootChart): Root[] {
  const counted = (name: Root["name"], places: Complex[]): Root[] => {
    const roots: Root[] = [];
    for (const [re, im] of places) {
      const same = roots.find(({ at }) => Math.abs(at[0] - re) + Math.abs(at[1] - im) < SAME_PLACE);
      if (same) same.count++;
      else roots.push({ name, at: [re, im], count: 1 });
    }
    return roots;
  };
  return [...counted("Zero", zeros), ...counted("Pole", poles)];
}

/** The outer taps of an FIR filter can be tiny, which throws a zero far out of sight. */
function reachOf({ poles, zeros }: RootChart): number {
  return 1.12 * Math.max(1, ...[...poles, ...zeros].map((at) => Math.hypot(...at)).filter((radius) => radius < 4));
}

/** Only the corners: the roots are drawn by a hook. */
export function rootData(chart: RootChart): Plot.AlignedData {
  const ends = [-reachOf(chart), reachOf(chart)];
  return [ends, ends];
}

export function rootSetting(current: () => RootChart, readout: HTMLElement): Setting {
  let roots: Root[] = [];
  // The real axis takes its scale from the imaginary one, so that the circle stays round.
  const realRange = (plot: Plot, low: number, high: number): Range => {
    const reach = reachOf(current());
    const half = (reach * (plot.width - 86)) / (plot.height - 54);
    return low === -reach && high === reach ? [-half, half] : [low, high];
  };
  const [real, imaginary] = axes("Real part", "Imaginary part");
  return {
    scales: { x: { time: false, range: realRange }, y: { range: () => [-reachOf(current()), reachOf(current())] } },
    axes: [real, { ...imaginary, size: 52 }],
    series: [{}, { paths: () => null, points: { show: false } }],
    cursor: { drag: { x: true, y: true }, points: { show: false } },
    hooks: {
      draw: [(plot) => draw(plot, (roots = distinctRoots(current())))],
      setCursor: [(plot) => (readout.textContent = reading(plot, roots))],
    },
  };
}

/** The places at which the keyboard stops the cursor. */
export function rootStops(plot: Plot, chart: RootChart): Point[] {
  return distinctRoots(chart).map(({ at }) => ({ left: plot.valToPos(at[0], "x"), top: plot.valToPos(at[1], "y") }));
}

function draw(plot: Plot, roots: Root[]): void {
  const { ctx: pen, bbox } = plot;
  const place = (re: number, im: number): Range => [plot.valToPos(re, "x", true), plot.valToPos(im, "y", true)];
  const size = 4 * devicePixelRatio;
  const stroke = (name: Colour, width: number, trace: () => void): void => {
    pen.beginPath();
    trace();
    pen.strokeStyle = pen.fillStyle = colour(name)();
    pen.lineWidth = width * devicePixelRatio;
    pen.stroke();
  };
  pen.save();
  pen.beginPath();
  pen.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  pen.clip();
  pen.font = FONT.replace(/\d+/, (pixels) => `bold ${Number(pixels) * devicePixelRatio}`);
  const [centre, corner] = [place(0, 0), place(1, -1)];
  stroke("muted", 1, () => pen.ellipse(...centre, corner[0] - centre[0], corner[1] - centre[1], 0, 0, 2 * Math.PI));
  for (const { name, at, count } of roots) {
    const [x, y] = place(...at);
    if (name === "Zero") stroke("first", 1.5, () => pen.arc(x, y, size, 0, 2 * Math.PI));
    else
      for (const slope of [size, -size])
        stroke("second", 1.75, () => {
          pen.moveTo(x - size, y - slope);
          pen.lineTo(x + size, y + slope);
        });
    if (count === 1) continue;
    // On the side of the centre, where there is room.
    pen.textAlign = at[0] > 0 ? "right" : "left";
    pen.textBaseline = name === "Zero" ? "bottom" : "top";
    pen.fillText(`${count}`, x + (at[0] > 0 ? -1.5 : 1.5) * size, y + (name === "Zero" ? -size : size));
  }
  pen.restore();
}

function reading(plot: Plot, roots: Root[]): string {
  const { left = -1, top = -1 } = plot.cursor;
  if (left < 0 || roots.length === 0) return "";
  const distance = ({ at }: Root): number =>
    Math.hypot(plot.valToPos(at[0], "x") - left, plot.valToPos(at[1], "y") - top);
  const { name, at, count } = roots.reduce((best, root) => (distance(root) < distance(best) ? root : best));
  return (
    `${name} ${show(at[0], 6)} ${at[1] < 0 ? "-" : "+"} ${show(Math.abs(at[1]), 6)}j${count > 1 ? `, ${count} times` : ""}\n` +
    `radius ${show(Math.hypot(...at), 8)}, angle ${show((180 * Math.atan2(at[1], at[0])) / Math.PI)}°`
  );
}
