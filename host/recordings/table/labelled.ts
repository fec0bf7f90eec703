// Serial logs whose values carry their names: `ax:1,ay:2` for the Arduino plotter, and `>ax:1` for Teleplot.
import { isMissing, isPlainNumber } from "./numbers.js";
import { isComment, MONITOR_STAMP, type CellChange, type Row, type RowSource } from "./rows.js";

/** Teleplot may put milliseconds before the value, and a unit and flags after it. */
const PAIR =
  /([\s,;|"]*>?)([\p{L}_][^:=,;"\t]{0,63}?)(\s*[:=]\s*)(?:([\d.]+):)?([^\s,;:|"§]+)(§[^|,;"]*)?(\|[a-z,]+$)?/guy;
/** No label can have these names, which are those of the time columns. */
const STAMP = "";
const MILLISECONDS = ":";

type Pair = [label: string, value: string];

/** Nothing unless the line is labelled values from end to end. Some must be numbers, unless it is marked for Teleplot. */
function pairsOf(line: string): Pair[] | undefined {
  const stamp = MONITOR_STAMP.exec(line);
  const rest = line.slice(stamp?.[0].length);
  const matches = [...rest.matchAll(PAIR)];
  const last = matches.at(-1);
  if (!last || /[^\s,;|"]/.test(rest.slice(last.index + last[0].length))) return undefined;
  const pairs = matches.map((match): Pair => [match[2], match[5]]);
  if (rest[0] !== ">" && !pairs.some(([, value]) => isPlainNumber(value) || isMissing(value))) return undefined;
  if (last[4]) pairs.unshift([MILLISECONDS, last[4]]);
  return stamp ? [[STAMP, stamp[1]], ...pairs] : pairs;
}

const isTime = (label: string): boolean => label === STAMP || label === MILLISECONDS;

export function nameOfLabel(label: string): string {
  return label === STAMP ? "time" : label === MILLISECONDS ? "time (ms)" : label;
}

/** The labels in their order, and the line on which they start. Nothing if the lines are an ordinary table. */
export function detectLabels(lines: string[]): { labels: string[]; firstLine: number } | undefined {
  const parsed = lines.map((line) => (isComment(line) ? undefined : pairsOf(line)));
  const labelled = parsed.flatMap((pairs, index) => (pairs ? [{ index, labels: pairs.map(([label]) => label) }] : []));
  if (!labelled.length) return undefined;
  const looksLikeRow = (line: string): boolean => /(?:^|[,;\t])[ "']*[-+.]?\d/.test(line.replace(MONITOR_STAMP, ""));
  const others = lines.flatMap((line, index) =>
    !parsed[index] && !isComment(line) && looksLikeRow(line) ? [index] : [],
  );
  // Settings such as "Gain: 2" stand above a table, and come once.
  const endsInTable = (others.at(-1) ?? -1) > labelled.at(-1)!.index;
  if (others.length * (endsInTable ? 20 : 1) >= labelled.length) return undefined;
  const counts = new Map<string, number>();
  for (const { labels } of labelled) for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  const recurs = (label: string): boolean => counts.get(label)! > 1;
  const leading = ({ labels }: (typeof labelled)[number]): string => labels.find((label) => !isTime(label))!;
  const first =
    labelled.find((line) => recurs(leading(line))) ??
    (endsInTable ? undefined : labelled.find(({ index, labels }) => labels.length > 1 || lines[index][0] === ">"));
  if (!first) return undefined;
  const body = labelled.slice(labelled.indexOf(first));
  // "x: 1 y: 2" on every line is a table with spaces between its cells.
  const isSpaced = ({ index, labels }: typeof first): boolean =>
    `${labels}` === `${first.labels}` &&
    !/[:=](?![\s\d])|[^\s\d][:=]\d|[,;|]/.test(lines[index]) &&
    !/\D\d[:=]\d/.test(lines[index]);
  if (body.every(isSpaced)) return undefined;
  const again = body.findIndex((line, place) => place > 0 && leading(line) === leading(first));
  const labels = body.flatMap((line, place) =>
    line.labels.filter((label) => again < 0 || place < again || recurs(label)),
  );
  return { labels: [...new Set(labels)], firstLine: first.index + 1 };
}

/** Gathers values into rows. A row ends with its last label, or when the labels start over; one that it lacks is missing. */
export class LabelledRows implements RowSource {
  private readonly places: Map<string, number>;
  private open?: Row;
  private lastPlace = -1;

  constructor(
    private readonly labels: string[],
    private line: number,
  ) {
    this.places = new Map(labels.map((label, place) => [label, place]));
  }

  push(lines: string[]): Row[] {
    const rows: Row[] = [];
    for (const text of lines) {
      const line = this.line++;
      const pairs = isComment(text) ? undefined : pairsOf(text);
      const places = pairs?.flatMap(([label]) => (isTime(label) ? [] : [this.places.get(label) ?? -1]));
      if (!pairs || !places || places.includes(-1) || new Set(places).size < places.length) {
        rows.push({ line, text, cells: /[^\s,;|"]/.test(text) ? [text] : [], stray: true });
        continue;
      }
      if (places.some((place) => place <= this.lastPlace)) rows.push(...this.end());
      if (this.open) this.open.text += `\n${text}`;
      else this.open = { line, text, cells: this.labels.map(() => "") };
      for (const [label, value] of pairs)
        if (this.places.has(label)) this.open.cells[this.places.get(label)!] ||= value;
      this.lastPlace = places.reduce((most, place) => Math.max(most, place));
      if (this.lastPlace === this.labels.length - 1) rows.push(...this.end());
    }
    return rows;
  }

  end(): Row[] {
    const rows = this.open ? [this.open] : [];
    [this.open, this.lastPlace] = [undefined, -1];
    return rows;
  }

  rewrite(text: string, _width: number, change: CellChange): string {
    const changed = (label: string, old: string): string =>
      this.places.has(label) ? change(this.places.get(label)!, old) : old;
    const rewriteLine = (line: string): string => {
      const stamp = MONITOR_STAMP.exec(line);
      const rest = line
        .slice(stamp?.[0].length)
        .replace(PAIR, (_, lead, label, mark, time, value, unit = "", flags = "") =>
          [lead, label, mark, time ? `${changed(MILLISECONDS, time)}:` : "", changed(label, value), unit, flags].join(
            "",
          ),
        );
      return stamp ? `${changed(STAMP, stamp[1])} -> ${rest}` : rest;
    };
    return text.split("\n").map(rewriteLine).join("\n");
  }
}
