import { PolezeroError } from "../../errors.js";
import { markedEncoding } from "../encoding.js";
import { FILE_LIMITS, inMebibytes } from "../limits.js";
import type { Lookahead } from "../lookahead.js";
import type { FoundRate, Recording, Reporter } from "../recording.js";
import { listed, quoted } from "../words.js";
import { BodyReader, type Table } from "./body.js";
import { detectLayout, type Layout } from "./layout.js";
import { LineError } from "./line-error.js";
import { LineReader } from "./lines.js";
import { namesTime } from "./names.js";
import { numberReader } from "./numbers.js";
import type { TableOptions } from "./options.js";
import { assignRoles } from "./roles.js";
import { isComment } from "./rows.js";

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
  const { layout, encoding } = await readHead(source, options).catch(rethrow);
  layout.warnings.forEach(warn);
  if (layout.titleLines.length)
    reporter.note(`Taken as a title, and left out: line ${listed(layout.titleLines.map(String))}`);
  const readNumber = numberReader(layout.decimal, layout.hasGroups);
  const columns = assignRoles(layout, options, readNumber, warn);
  const table: Table = { layout, columns, options, encoding, readNumber };
  const body = new BodyReader(table, warn);
  const stated = layout.statedRate;
  return {
    name,
    columns,
    hasHeader: layout.hasHeader,
    mostFrames: size ?? Infinity,
    statedRate: typeof stated === "object" ? stated : undefined,
    async measureRate() {
      const rate = await measureRate(source, table).catch(rethrow);
      if (typeof rate === "object") return rate;
      return (
        [stated, rate ?? unreadableTime(layout)].filter(Boolean).join(", and ") ||
        "it has no time column and no comment that states a rate"
      );
    },
    observedRate() {
      const rate = body.clock?.rate();
      return typeof rate === "object" ? rate : undefined;
    },
    async *batches() {
      try {
        for await (const chunk of source.read()) yield* body.push(chunk);
        yield body.end();
      } catch (error) {
        rethrow(error);
      }
      body.warnings().forEach(warn);
    },
  };
}

function unreadableTime({ columns, sample: [first] }: Layout): string | undefined {
  const index = columns.findIndex(({ name, content }) => content === "text" && namesTime(name));
  if (index < 0) return undefined;
  const cell = `${quoted(first.cells[index] ?? "")} in column ${quoted(columns[index].name)}`;
  return `${cell} on line ${first.line} is neither a plain number nor a date in a known form`;
}

async function readHead(source: Lookahead, options: TableOptions): Promise<{ layout: Layout; encoding?: string }> {
  for (; ; await source.extend(source.bytes + 1)) {
    const wanted = Math.min(Math.max(SAMPLE_BYTES, 2 * source.bytes), FILE_LIMITS.headBytes);
    await source.extend(wanted, PATIENCE.layout);
    const encoding = options.encoding ?? markedEncoding(Buffer.concat(source.head, 4).subarray(0, source.bytes));
    const reader = new LineReader(encoding);
    const lines = source.head.flatMap((chunk) => reader.push(chunk)).concat(source.ended ? reader.end() : []);
    const layout = detectLayout(lines, options);
    const isAll = source.ended || source.bytes >= FILE_LIMITS.headBytes;
    const isSlow = source.bytes < wanted;
    if (layout && (isAll || isSlow || layout.sample.length >= SAMPLE_ROWS)) return { layout, encoding };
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
  const body = new BodyReader(table);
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
