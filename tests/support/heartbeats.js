// The MIT-BIH record at other rates, with added spikes, and what a filter does to both. It uses nothing of polezero's.
import { readFileSync } from "node:fs";
import { noise } from "./waves.js";

const RATE = 360;
const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const record = Float64Array.from(read("../../examples/ecg/mitbih-208.csv").match(/^\d+/gm), Number);

/** Made by tests/vectors/heartbeats.py. */
export const scipy = JSON.parse(read("../vectors/heartbeats.json"));

function besselI0(x) {
  let sum = 1;
  for (let k = 1, term = 1; k < 30; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

/** As SciPy's `resample_poly(record, rate, 360, padtype="edge")`: a sinc of 10 lobes a side, in a Kaiser window. */
export function resampled(rate) {
  if (rate === RATE) return record;
  const divisor = (a, b) => (b ? divisor(b, a % b) : a);
  const [up, down] = [rate, RATE].map((each) => each / divisor(rate, RATE));
  const half = 10 * down;
  const taps = Float64Array.from({ length: 2 * half + 1 }, (_, index) => {
    const phase = (Math.PI * (index - half)) / down;
    return (phase ? Math.sin(phase) / phase : 1) * besselI0(5 * Math.sqrt(1 - (index / half - 1) ** 2));
  });
  const gain = up / taps.reduce((sum, tap) => sum + tap);
  return Float64Array.from({ length: Math.ceil((record.length * up) / down) }, (_, n) => {
    let sum = 0;
    for (let k = Math.ceil((n * down - half) / up); k * up <= n * down + half; k++)
      sum += taps[n * down - k * up + half] * record[Math.max(0, Math.min(record.length - 1, k))];
    return gain * sum;
  });
}

/** A part of the record at a rate, with the positions of its beats. */
export function excerptOf(values, rate, start = 0, seconds = 300) {
  const clean = values.slice(start * rate, (start + seconds) * rate);
  const beats = scipy.beats.map((beat) => Math.round((beat * rate) / RATE) - start * rate);
  return { rate, clean, values: clean, beats: beats.filter((beat) => beat >= 0 && beat < clean.length), spikes: [] };
}

/** Adds spikes at random places, which may be on a beat. A `sign` of 0 gives both signs. */
export function withSpikes(ecg, { count, height, width, sign, seed = 1 }) {
  const values = ecg.clean.slice();
  const spikes = [];
  for (const random of noise(20 * count, 0.5, Math.imul(seed, 0x9e3779b1))) {
    const start = 20 + Math.floor((random + 0.5) * (values.length - 40));
    if (spikes.length === count || spikes.some((other) => Math.abs(other.start - start) < 12)) continue;
    for (let at = start; at < start + width; at++) values[at] += height * (sign || (spikes.length % 2 ? -1 : 1));
    spikes.push({ start, width, height });
  }
  return { ...ecg, values, spikes };
}

/**
 * Compares the output of a suggestion with the clean record. `beatChanges` has the largest change within 60 ms of each
 * beat that no spike lies on, as a share of that beat's height. A spike is removed if less than half of it is left.
 */
export function effectOf({ rate, clean, beats, spikes }, suggestion, output) {
  const delay = [...`${suggestion}`.matchAll(/hampel length=(\d+)/g)].reduce(
    (sum, [, length]) => sum + (length - 1) / 2,
    0,
  );
  const errorIn = (start, end) =>
    Math.max(0, ...output.subarray(start + delay, end + delay).map((value, at) => Math.abs(value - clean[start + at])));
  const reach = Math.ceil(0.06 * rate);
  const beatChanges = beats
    .filter((beat) => beat >= reach && spikes.every(({ start }) => Math.abs(start - beat) > reach + 3))
    .map((beat) => {
      const around = clean.subarray(beat - reach, beat + reach + 1);
      return errorIn(beat - reach, beat + reach + 1) / (Math.max(...around) - Math.min(...around));
    });
  const spikesRemoved = spikes.filter(({ start, width, height }) => errorIn(start, start + width) < height / 2).length;
  return { beatChanges, spikesRemoved };
}
