import { PolezeroError } from "../../core/errors.js";
import { labelOf } from "../columns.js";
import { markedEncoding, standardEncoding, startsWithMark, UTF_8 } from "../encoding.js";
import { FILE_LIMITS, inMebibytes } from "../limits.js";
import type { Lookahead } from "../lookahead.js";
import { isJson, jsonRefusal } from "../other-formats.js";
import type { FoundRate, Recording, Reporter } from "../recording.js";
import { listed, quoted, rounded } from "../../core/words.js";
import { BodyReader } from "./body.js";
import { CLOCK_TOLERANCE } from "./clock.js";
import { detectLayout, type Layout } from "./layout.js";
import { LineError } from "./line-error.js";
import { LineReader } from "./lines.js";
import { namesTime } from "./names.js";
import type { TableOptions } from "./options.js";
import { gridStep, Resampler } from "./resample.js";
import { isComment } from "./rows.js";
import type { StatedRate } from "./stated-rate.js";
import { describeTable, saidUnit, type Spelling, type Table } from "./table.js";
import { unitAtRatio } from "./time-column.js";

const SAMPLE_BYTES = 65536;
const SAMPLE_ROWS = 8;
/** How long a pipe may take to fill the sample, and to show its rate, in milliseconds. */
const PATIENCE = { layout: 250, rate: 1000 };

export async function openTable(source: Lookahead, options: TableOptions, reporter: Reporter): Promise<Recording> {
  const { name, size } = source.input;
  const warn = (message: string): void => reporter.warn(`${name}, ${message}`);
  const rethrow = (error: unknown): never => {
    throw error instanceof LineError ? new PolezeroError(`${name}, ${error.message}`) : error;
  };
  const { layout, spelling } = await readHead(source, options).catch(rethrow);
  layout.warnings.forEach(warn);
  if (layout.titleLines.length && !options.keepLayout)
    reporter.note(`Taken as a title, and left out: line ${listed(layout.titleLines.map(String))}`);
  const table = describeTable(layout, spelling, options, warn);
  const body = new BodyReader(table, warn);
  const stated = typeof layout.statedRate === "object" ? layout.statedRate : undefined;
  const statedRate = stated && stated.kind !== "rate" && body.clock ? undefined : stated;
  let measured: Promise<FoundRate | string> | undefined;
  const findRate = (): Promise<FoundRate | string> =>
    (measured ??= measureRate(source, table).then((rate) => settleRate(table, rate, stated, warn), rethrow));
  const observedRate = (): FoundRate | undefined => {
    const rate = body.clock?.rate();
    return typeof rate === "object" ? rate : undefined;
  };
  const grid = options.resample ? await gridOf(table, name, async () => statedRate ?? findRate()) : undefined;
  return {
    name,
    columns: table.columns,
    tuning: table.tuning,
    hasHeader: layout.hasHeader,
    table: { ...table, body },
    mostFrames: grid ? Infinity : (size ?? Infinity),
    statedRate: grid && options.rate ? undefined : statedRate,
    measureRate: findRate,
    observedRate: grid ? () => undefined : observedRate,
    timing: () => body.clock?.timing(),
    async *batches() {
      try {
        for await (const chunk of source.read())
          for (const batch of body.push(chunk)) yield* grid?.resampler.push(batch) ?? [batch];
        yield* grid ? [...grid.resampler.push(body.end()), ...grid.resampler.end()] : [body.end()];
      } catch (error) {
        rethrow(error);
      }
      body.warnings().forEach(warn);
      const own = observedRate()?.hertz ?? 0;
      if (grid && grid.hertz < 0.7 * own)
        warn(
          `--resample takes ${rounded(own, 4)} Hz down to ${rounded(grid.hertz, 4)} Hz with no filter, so what lies ` +
            `above ${rounded(grid.hertz / 2, 4)} Hz aliases; resample at the file's own rate, and use decimate`,
        );
    },
  };
}

/** Instruments round an interval, and a data rate is nominal, so a time column is more exact, unless its stamps are coarse. */
function settleRate(
  table: Table,
  measured: FoundRate | string | undefined,
  stated: StatedRate | undefined,
  warn: (message: string) => void,
): FoundRate | string {
  if (typeof measured !== "object") return stated ?? lackOfRate(table, measured);
  if (!stated) return measured;
  const difference = Math.abs(measured.hertz / stated.hertz - 1);
  if (difference <= measured.tolerance && measured.tolerance > CLOCK_TOLERANCE) return stated;
  if (difference > measured.tolerance + stated.tolerance)
    warn(`${stated.source} gives ${rounded(stated.hertz)} Hz, but ${measured.source} contradicts it, and is used`);
  return measured;
}

function lackOfRate({ layout, columns, filteredTime }: Table, clockFault: string | undefined): string {
  const index = layout.columns.findIndex(({ name, content }) => content === "text" && namesTime(name));
  const [{ line, cells }] = layout.sample;
  const timeFault =
    filteredTime >= 0
      ? `--columns names its time, ${labelOf(columns, filteredTime)}, as a signal to filter; leave that out of the list`
      : index >= 0 &&
        `${quoted(cells[index] ?? "")} in ${labelOf(columns, index)} on line ${line} is neither a plain number nor a date in a known form`;
  const reasons = [layout.statedRate, clockFault ?? timeFault].filter((reason) => typeof reason === "string");
  return reasons.join(", and ") || "it has no time column and no comment that states a rate";
}

async function gridOf(
  table: Table,
  name: string,
  ownRate: () => Promise<FoundRate | string>,
): Promise<{ hertz: number; resampler: Resampler }> {
  const { layout, columns, clock, options } = table;
  if (clock < 0)
    throw new PolezeroError(`--resample needs a time column, and ${name} has none; --time-column names one`);
  const unit = saidUnit(table, clock) ?? unitAtRatio(layout.columns[clock], table.trendOf(clock), 1);
  if (!unit)
    throw new PolezeroError(`--resample needs the unit of ${labelOf(columns, clock)} in ${name}; --time-unit names it`);
  const rate = options.rate ? { hertz: options.rate } : await ownRate();
  if (typeof rate === "string") throw new PolezeroError(`--resample needs the sample rate of ${name}, but ${rate}`);
  return { hertz: rate.hertz, resampler: new Resampler(table, gridStep(rate.hertz, unit)) };
}

async function readHead(source: Lookahead, options: TableOptions): Promise<{ layout: Layout; spelling: Spelling }> {
  const named = typeof options.encoding === "string" ? standardEncoding(options.encoding) : options.encoding;
  for (; ; await source.extend(source.bytes + 1)) {
    const wanted = Math.min(Math.max(SAMPLE_BYTES, 2 * source.bytes), FILE_LIMITS.headBytes);
    await source.extend(wanted, PATIENCE.layout);
    const encoding = named ?? markedEncoding(source.start(4));
    const start = (encoding ?? UTF_8).decoder().write(source.start(SAMPLE_BYTES));
    if (isJson(start)) {
      // In a slow pipe, a table may yet follow a first line of JSON.
      if (!source.ended && source.bytes < SAMPLE_BYTES && !start.trim().includes("\n")) continue;
      throw jsonRefusal(source.input.name);
    }
    const reader = new LineReader(encoding, options.strayLines === "skip");
    const lines = source.head.flatMap((chunk) => reader.push(chunk)).concat(source.ended ? reader.end() : []);
    const layout = detectLayout(lines, options);
    const isAll = source.ended || source.bytes >= FILE_LIMITS.headBytes;
    // One line of words and numbers may be a board's greeting, and all rows after it would be skipped.
    const mayBeStray =
      options.strayLines === "skip" &&
      layout?.sample.length === 1 &&
      layout.columns.some(({ content }) => content === "text");
    const isSlow = source.bytes < wanted && !mayBeStray;
    if (layout && (isAll || isSlow || layout.sample.length >= SAMPLE_ROWS)) {
      const hasByteOrderMark = !!encoding && startsWithMark(source.start(4), encoding);
      return { layout, spelling: { encoding, hasByteOrderMark, lineEnd: reader.lineEnd } };
    }
    if (!isAll) continue;
    const last = lines.findLastIndex((line) => line.trim() !== "" && !isComment(line));
    throw new PolezeroError(
      `${source.input.name} has no rows of numbers` +
        (source.ended ? "" : ` in its first ${inMebibytes(FILE_LIMITS.headBytes)}`) +
        (last < 0 ? "" : `; line ${last + 1} is ${quoted(lines[last])}`),
    );
  }
}

/** A file is read once more for its whole span. A pipe is judged by what arrives soon. */
async function measureRate(source: Lookahead, table: Table): Promise<FoundRate | string | undefined> {
  const body = new BodyReader({ ...table, options: { ...table.options, keepLayout: false, resample: false } });
  const { clock } = body;
  if (!clock) return undefined;
  if (source.input.size !== undefined) {
    for await (const chunk of source.input.read()) Array.from(body.push(chunk));
    body.end();
    return clock.rate();
  }
  for (let seen = 0; ; await source.extend(source.bytes + 1)) {
    await source.extend(FILE_LIMITS.headBytes, PATIENCE.rate);
    while (seen < source.head.length) Array.from(body.push(source.head[seen++]));
    if (source.ended) body.end();
    if (source.ended || clock.running || source.bytes >= FILE_LIMITS.headBytes) return clock.rate(!source.ended);
  }
}
