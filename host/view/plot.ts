import { findPeaks } from "../analysis/inspect/peaks.js";
import { segmentFor, type Density } from "../analysis/inspect/spectrum.js";
import { rounded } from "../core/words.js";
import { escapeMarkup } from "./markup.js";
import { themed } from "./palette.js";
import { type Curve, drawPanel, type Mark, type Range, rangeAround, text } from "./plot/panel.js";
import { rangeAfterStartUp } from "./plot/start-up.js";
import { type Excerpt, Trace } from "./plot/trace.js";

export interface PlotOptions {
  title: string;
  /** Such as the filter in one line. */
  subtitle?: string;
  /** A name for each channel. */
  channels: string[];
  /** Of the input, in Hz. Without it, time is in samples and frequency in cycles a sample. */
  sampleRate?: number;
  /** Output frames for each input frame (1). */
  rateRatio?: number;
  /** Whether samples are re, im pairs. The real part is drawn. */
  complexInput?: boolean;
  complexOutput?: boolean;
  /** Of which the first is drawn, where the others are its references (1). `channels` names the outputs. */
  inputsPerChannel?: number;
  /** Whether there is only an input. */
  unfiltered?: boolean;
}

const MOST_CHANNELS = 12;
/** In input frames. */
const CLOSE_UP_LENGTH = 1024;
const WIDTH = 960;
const LEFT = 68;
const INNER_WIDTH = WIDTH - LEFT - 24;
const CLOSE_UP_WIDTH = 270;
const HEADING_HEIGHT = 62;
const SIGNAL_HEIGHT = 116;
const SPECTRUM_HEIGHT = 150;
const SIGNAL_SPACING = SIGNAL_HEIGHT + 26;
/** Of a channel, but for its signals. */
const SPECTRUM_SPACING = 256;
const MOST_MARKS = 10;
const SPECTRUM_DEPTH_DB = 140;
const SIDES = ["before", "after"] as const;

type Side = (typeof SIDES)[number];

const STYLE =
  "text{font:12px system-ui,sans-serif}.title{font-size:17px}.title,.name{font-weight:600}" +
  ".end{text-anchor:end}.middle{text-anchor:middle}.grid,.curve{fill:none}.shade{opacity:.16}" +
  ".curve{stroke-width:4.5;stroke-linejoin:round;stroke-linecap:round}" +
  ".mark{font-size:11px;paint-order:stroke;stroke-width:3;stroke-linejoin:round}" +
  themed(
    ({ card, text, muted, grid, first, second }) =>
      `.card{fill:${card}}.mark{stroke:${card}}text,.shade{fill:${text}}.muted{fill:${muted}}.grid{stroke:${grid}}` +
      `path.before{stroke:${second}}text.before{fill:${second}}path.after{stroke:${first}}text.after{fill:${first}}`,
  );

/** Takes a recording and its filtered self piece by piece, in bounded memory, and draws signal and spectrum. */
export class SignalPlot {
  private readonly traces: Record<Side, Trace>[];
  private readonly rates: Record<Side, number>;
  private readonly sides: readonly Side[];

  constructor(private readonly options: PlotOptions) {
    const { channels, sampleRate = 1, rateRatio = 1 } = options;
    this.rates = { before: sampleRate, after: sampleRate * rateRatio };
    // A close-up of a slow output still needs some samples.
    const length = Math.max(CLOSE_UP_LENGTH, 32 / rateRatio);
    this.sides = options.unfiltered ? ["before"] : SIDES;
    const drawn = channels.slice(0, MOST_CHANNELS);
    const [before, after] = SIDES.map((side) => segmentFor(this.rates[side], drawn.length));
    this.traces = drawn.map(() => ({ before: new Trace(length, before), after: new Trace(length * rateRatio, after) }));
  }

  /** Whole interleaved frames. */
  addInput(samples: ArrayLike<number>): void {
    this.add("before", samples, (this.options.complexInput ? 2 : 1) * (this.options.inputsPerChannel ?? 1));
  }

  /** Whole interleaved frames, in the input's units. */
  addOutput(samples: ArrayLike<number>): void {
    this.add("after", samples, this.options.complexOutput ? 2 : 1);
  }

  toSvg(): string {
    const { title, subtitle, channels, sampleRate } = this.options;
    const channelHeight = SPECTRUM_SPACING + SIGNAL_SPACING * this.sides.length;
    const height = HEADING_HEIGHT + channelHeight * this.traces.length;
    const facts = [
      `${(this.traces[0]?.before.length ?? 0).toLocaleString("en")} frames` +
        (sampleRate ? ` at ${Number(sampleRate.toPrecision(6))} Hz` : ""),
      channels.length > MOST_CHANNELS && `the first ${MOST_CHANNELS} of ${channels.length} channels`,
      this.options.complexOutput && "real part",
      subtitle,
    ];
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
      `<title>${escapeMarkup(title)}</title><style>${STYLE}</style>`,
      `<rect class="card" width="${WIDTH}" height="${height}" rx="8"/>`,
      text(LEFT, 30, "title", shortened(title, 85)),
      text(LEFT, 50, "muted", shortened(facts.filter(Boolean).join(" · "), 135)),
      ...this.traces.flatMap((_, channel) => this.drawChannel(channel, HEADING_HEIGHT + channelHeight * channel)),
      "</svg>\n",
    ].join("\n");
  }

  private add(side: Side, samples: ArrayLike<number>, parts: number): void {
    const stride = parts * this.options.channels.length;
    this.traces.forEach((traces, channel) => {
      const trace = traces[side];
      for (let index = parts * channel; index < samples.length; index += stride) trace.add(samples[index]);
    });
  }

  private drawChannel(channel: number, top: number): string[] {
    return [
      ...this.sides.flatMap((side, row) => this.drawSignal(channel, side, top + 24 + row * SIGNAL_SPACING)),
      ...this.drawSpectra(channel, top + 24 + this.sides.length * SIGNAL_SPACING + 36),
    ];
  }

  private drawSignal(channel: number, side: Side, top: number): string[] {
    const traces = this.traces[channel];
    const { channels, sampleRate } = this.options;
    const xLabel = side === this.sides.at(-1) ? (sampleRate ? "Time (s)" : "Time (input samples)") : undefined;
    const settled = side === "after" ? rangeAfterStartUp(traces.after.whole.envelope) : undefined;
    const draw = ({ start, envelope }: Excerpt, left: number, width: number, x: Range, shaded?: Range): string => {
      const { lows, highs } = envelope;
      const times = lows.map((_, index) => (Math.ceil(start) + index * envelope.width) / this.rates[side]);
      const curves = [{ className: side, x: times, lows, highs }];
      const y = (start === 0 && settled) || rangeAround([...lows, ...highs]);
      return drawPanel({ left, top, width, height: SIGNAL_HEIGHT, x, y, xLabel, shaded, curves });
    };
    const name = shortened(channels[channel], settled ? 36 : 60) + (this.options.unfiltered ? "" : `, ${side}`);
    const heading = (right: number): string =>
      text(LEFT, top - 7, `name ${side}`, name) +
      (settled ? text(right, top - 7, "muted end", "The start-up runs off the scale") : "");
    const duration: Range = [0, Math.max(traces.before.length - 1, 1) / this.rates.before];
    const latest = Math.min(...this.sides.map((each) => traces[each].closeUps.length)) - 1;
    if (latest < 0) return [heading(LEFT + INNER_WIDTH), draw(traces[side].whole, LEFT, INNER_WIDTH, duration)];

    const { start } = traces.before.closeUps[latest];
    const stretch: Range = [start / this.rates.before, (start + traces.before.closeUpLength) / this.rates.before];
    const left = LEFT + INNER_WIDTH - CLOSE_UP_WIDTH;
    return [
      heading(left - LEFT),
      draw(traces[side].whole, LEFT, left - 2 * LEFT, duration, stretch),
      text(left, top - 7, "muted", "Close-up of the shaded stretch"),
      draw(traces[side].closeUps[latest], left, CLOSE_UP_WIDTH, stretch),
    ];
  }

  private drawSpectra(channel: number, top: number): string[] {
    const densities = this.sides.map((side) => this.traces[channel][side].spectrum.density(this.rates[side]));
    const curves = densities.map(({ powers, binWidth }, index): Curve => {
      const levels = Array.from(powers.subarray(1), decibels);
      return {
        className: this.sides[index],
        x: levels.map((_, bin) => (bin + 1) * binWidth),
        lows: levels,
        highs: levels,
      };
    });
    const highest = Math.max(this.rates.before, this.rates.after) / 2;
    const lowest = Math.min(highest / 10, ...curves.flatMap(({ x }) => x.slice(0, 1)));
    const levels = curves.flatMap(({ highs }) => highs).filter(Number.isFinite);
    const floor = levels.reduce((most, level) => Math.max(most, level), -Infinity) - SPECTRUM_DEPTH_DB;
    const inHertz = this.options.sampleRate !== undefined;
    const marks = peakMarks(densities[0], inHertz);
    const [low, high] = rangeAround(levels.map((level) => Math.max(level, floor)));
    const legend = this.options.unfiltered ? [] : SIDES;
    return [
      text(LEFT, top - 7, "name", `Spectrum (${inHertz ? "dB/Hz" : "dB"})`),
      ...legend.map((side, index) => text(LEFT + INNER_WIDTH - 46 * (1 - index), top - 7, `name end ${side}`, side)),
      drawPanel({
        left: LEFT,
        top,
        width: INNER_WIDTH,
        height: SPECTRUM_HEIGHT,
        x: [lowest, highest],
        // With room for a label above the highest peak.
        y: [low, high + (marks.length ? (high - low) / 10 : 0)],
        logarithmic: true,
        xLabel: inHertz ? "Frequency (Hz)" : "Frequency (cycles per input sample)",
        curves,
        marks,
      }),
    ];
  }
}

function decibels(power: number): number {
  return 10 * Math.log10(power);
}

/** The peaks first, and then their harmonics. */
function peakMarks(density: Density, inHertz: boolean): Mark[] {
  const peaks = findPeaks(density, inHertz);
  const harmonics = peaks.flatMap((peak) => peak.harmonics).sort((one, other) => other.amplitude - one.amplitude);
  return [...peaks, ...harmonics].slice(0, MOST_MARKS).map(({ frequency, wander }) => {
    const [bin, reach] = [frequency / density.binWidth, 1 + (2 * wander) / density.binWidth];
    const top = density.powers
      .subarray(Math.max(bin - reach, 1), bin + reach + 1)
      .reduce((most, power) => Math.max(most, power));
    return { x: frequency, y: decibels(top), label: `${rounded(frequency, 3)}${inHertz ? " Hz" : ""}` };
  });
}

function shortened(content: string, most: number): string {
  const characters = [...content];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : content;
}
