// Whether a stretch of rows holds several series that take turns, as opposed to one series with labels beside it.

/** A row, as far as it matters for telling series apart. */
export interface LabelledSample {
  label: string;
  /** NaN where the table has neither a time nor a counter. */
  time: number;
  values: ArrayLike<number>;
}

/** A row, the one before it, and the last one with the same label. */
interface Neighbours {
  row: LabelledSample;
  previous: LabelledSample;
  own: LabelledSample;
}

/** Labels must come back this often before anything is concluded from them. */
const LEAST_RETURNS = 4;
/** Series that take turns are this many times smoother apart than together. Noise labelled by its sign reaches 1.7. */
const SMOOTHER = 5;

/** `lanes` are the places in `values` of the signals that may show it. */
export function areInterleaved(rows: LabelledSample[], lanes: number[]): boolean {
  const latest = new Map<string, LabelledSample>();
  const all: Neighbours[] = [];
  rows.forEach((row, index) => {
    const own = latest.get(row.label);
    if (own) all.push({ row, previous: rows[index - 1], own });
    latest.set(row.label, row);
  });
  const returns = all.filter(({ previous, own }) => previous !== own);
  if (shareStamps(rows, all, latest.size)) return true;
  if (returns.length < LEAST_RETURNS) return false;
  return (
    keepsPace(all, returns) || (3 * returns.length >= all.length && lanes.some((lane) => isSmootherApart(all, lane)))
  );
}

/** Whether the labels come in a fixed order, again and again. */
export function rotate(labels: string[]): boolean {
  const period = labels.indexOf(labels[0], 1);
  const repeats = labels.filter((label, index) => label === labels[index - period]).length;
  return period > 1 && repeats >= 0.9 * (labels.length - period);
}

/** Rows share their stamps, but those of one label do not. Stamps that are merely coarse repeat within a label too. */
function shareStamps(rows: LabelledSample[], all: Neighbours[], labelCount: number): boolean {
  let [shared, group, largestGroup] = [0, 1, 1];
  for (let index = 1; index < rows.length; index++) {
    group = rows[index].time === rows[index - 1].time ? group + 1 : 1;
    if (group > 1) shared++;
    largestGroup = Math.max(largestGroup, group);
  }
  const sharedInLabel = all.filter(({ row, own }) => row.time === own.time).length;
  return shared >= Math.max(2, rows.length / 10) && 10 * sharedInLabel <= shared && labelCount <= largestGroup;
}

/** A fast series goes on at its even pace across the rows of a slow one. In one series, those rows would take time. */
function keepsPace(all: Neighbours[], returns: Neighbours[]): boolean {
  const stepOf = ({ row, own }: Neighbours): number => row.time - own.time;
  const unbroken = all
    .filter(({ previous, own }) => previous === own)
    .sort((one, other) => stepOf(one) - stepOf(other));
  if (unbroken.length < LEAST_RETURNS) return false;
  const usual = unbroken[unbroken.length >> 1];
  const areUsual = (some: Neighbours[]): boolean =>
    some.filter((each) => Math.abs(stepOf(each) / stepOf(usual) - 1) < 0.3).length >= 0.9 * some.length;
  const broken = returns.filter(({ row }) => row.label === usual.row.label);
  return broken.length >= LEAST_RETURNS && areUsual(unbroken) && areUsual(broken);
}

/** A signal that never changes within a label is only what the label stands for, as 1 is for "on". */
function isSmootherApart(all: Neighbours[], lane: number): boolean {
  let [apart, together] = [0, 0];
  for (const { row, previous, own } of all) {
    apart += Math.abs(row.values[lane] - own.values[lane]) || 0;
    together += Math.abs(row.values[lane] - previous.values[lane]) || 0;
  }
  return apart > 0 && SMOOTHER * apart < together;
}
