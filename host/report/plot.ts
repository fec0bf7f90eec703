import { escapeMarkup } from "./markup.js";
import { themed } from "./palette.js";
import { type Curve, drawPanel, type Range, rangeAround, text } from "./plot/panel.js";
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
const CHANNEL_HEIGHT = 540;
const SPECTRUM_DEPTH_DB = 140;
const SIDES = ["before", "after"] as const;

type Side = (typeof SIDES)[number];

const STYLE =
  "text{font:12px system-ui,sans-serif}.title{font-size:17px}.title,.name{font-weight:600}" +
  ".end{text-anchor:end}.middle{text-anchor:middle}.grid,.curve{fill:none}.shade{opacity:.16}" +
  ".curve{stroke-width:4.5;stroke-linejoin:round;stroke-linecap:round}" +
  themed(
    ({ card, text, muted, grid, first, second }) =>
      `.card{fill:${card}}text,.shade{fill:${text}}.muted{fill:${muted}}.grid{stroke:${grid}}` +
      `path.before{stroke:${second}}text.before{fill:${second}}path.after{stroke:${first}}text.after{fill:${first}}`,
  );

/** Takes a recording and its filtered self piece by piece, in bounded memory, and draws signal and spectrum. */
export class SignalPlot {
  private readonly traces: Record<Side, Trace>[];
  private readonly rates: Record<Side, number>;

  constructor(private readonly options: PlotOptions) {
    const { channels, sampleRate = 1, rateRatio = 1 } = options;
    this.rates = { before: sampleRate, after: sampleRate * rateRatio };
    // A close-up of a slow output still needs some samples.
    const length = Math.max(CLOSE_UP_LENGTH, 32 / rateRatio);
    this.traces = channels
      .slice(0, MOST_CHANNELS)
      .map(() => ({ before: new Trace(length), after: new Trace(length * rateRatio) }));
  }

  /** Whole interleaved frames. */
  addInput(samples: ArrayLike<number>): void {
    this.add("before", samples, this.options.complexInput ? 2 : 1);
  }

  /** Whole interleaved frames, in the input's units. */
  addOutput(samples: ArrayLike<number>): void {
    this.add("after", samples, this.options.complexOutput ? 2 : 1);
  }

  toSvg(): string {
    const { title, subtitle, channels, sampleRate } = this.options;
    const height = HEADING_HEIGHT + CHANNEL_HEIGHT * this.traces.length;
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
      ...this.traces.flatMap((_, channel) => this.drawChannel(channel, HEADING_HEIGHT + CHANNEL_HEIGHT * channel)),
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
    const spacing = SIGNAL_HEIGHT + 26;
    return [
      ...SIDES.flatMap((side, row) => this.drawSignal(channel, side, top + 24 + row * spacing)),
      ...this.drawSpectra(channel, top + 24 + 2 * spacing + 36),
    ];
  }

  private drawSignal(channel: number, side: Side, top: number): string[] {
    const traces = this.traces[channel];
    const { channels, sampleRate } = this.options;
    const xLabel = side === "after" ? (sampleRate ? "Time (s)" : "Time (input samples)") : undefined;
    const draw = ({ start, envelope }: Excerpt, left: number, width: number, x: Range, shaded?: Range): string => {
      const { lows, highs } = envelope;
      const times = lows.map((_, index) => (Math.ceil(start) + index * envelope.width) / this.rates[side]);
      const curves = [{ className: side, x: times, lows, highs }];
      const y = rangeAround([...lows, ...highs]);
      return drawPanel({ left, top, width, height: SIGNAL_HEIGHT, x, y, xLabel, shaded, curves });
    };
    const heading = text(LEFT, top - 7, `name ${side}`, `${shortened(channels[channel], 60)}, ${side}`);
    const duration: Range = [0, Math.max(traces.before.length - 1, 1) / this.rates.before];
    const latest = Math.min(...SIDES.map((each) => traces[each].closeUps.length)) - 1;
    if (latest < 0) return [heading, draw(traces[side].whole, LEFT, INNER_WIDTH, duration)];

    const { start } = traces.before.closeUps[latest];
    const stretch: Range = [start / this.rates.before, (start + traces.before.closeUpLength) / this.rates.before];
    const left = LEFT + INNER_WIDTH - CLOSE_UP_WIDTH;
    return [
      heading,
      draw(traces[side].whole, LEFT, left - 2 * LEFT, duration, stretch),
      text(left, top - 7, "muted", "Close-up of the shaded stretch"),
      draw(traces[side].closeUps[latest], left, CLOSE_UP_WIDTH, stretch),
    ];
  }

  private drawSpectra(channel: number, top: number): string[] {
    const curves = SIDES.map((side): Curve => {
      const { frequencies, decibels } = this.traces[channel][side].spectrum.density(this.rates[side]);
      return { className: side, x: frequencies, lows: decibels, highs: decibels };
    });
    const highest = Math.max(this.rates.before, this.rates.after) / 2;
    const lowest = Math.min(highest / 10, ...curves.flatMap(({ x }) => x.slice(0, 1)));
    const levels = curves.flatMap(({ highs }) => highs).filter(Number.isFinite);
    const floor = Math.max(...levels) - SPECTRUM_DEPTH_DB;
    const inHertz = this.options.sampleRate !== undefined;
    return [
      text(LEFT, top - 7, "name", `Spectrum (${inHertz ? "dB/Hz" : "dB"})`),
      ...SIDES.map((side, index) => text(LEFT + INNER_WIDTH - 46 * (1 - index), top - 7, `name end ${side}`, side)),
      drawPanel({
        left: LEFT,
        top,
        width: INNER_WIDTH,
        height: SPECTRUM_HEIGHT,
        x: [lowest, highest],
        y: rangeAround(levels.map((level) => Math.max(level, floor))),
        logarithmic: true,
        xLabel: inHertz ? "Frequency (Hz)" : "Frequency (cycles per input sample)",
        curves,
      }),
    ];
  }
}

function shortened(content: string, most: number): string {
  const characters = [...content];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : content;
}
