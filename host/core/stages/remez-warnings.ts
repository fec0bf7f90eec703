/** A remez response may rise this far between bands, in dB above its highest within them. */
const ALLOWED_PEAK = 1;
/** It may miss its gains by this share of the largest. */
const ALLOWED_ERROR = 0.25;

export function remezWarnings(
  stage: { bands: number[]; gains: number[]; response?: string },
  taps: number[],
  rate: number,
): string[] {
  const last = 4 * taps.length + 64;
  const angles = Float64Array.from({ length: last + 1 }, (_, index) => (Math.PI * index) / last);
  const gainAt = (band: number, frequency: number): number =>
    Math.abs(stage.gains[band]) * (stage.response === "differentiator" ? frequency / rate : 1);
  const largestGain = Math.max(...stage.gains.map((_, band) => gainAt(band, stage.bands[2 * band + 1])));
  let error = 0;
  let peak = { magnitude: 0, frequency: 0 };
  angles
    .map((angle) => magnitudeAt(taps, angle))
    .forEach((magnitude, index) => {
      const frequency = (rate * index) / (2 * last);
      const band = stage.gains.findIndex(
        (_, at) => frequency >= stage.bands[2 * at] && frequency <= stage.bands[2 * at + 1],
      );
      if (band >= 0) error = Math.max(error, Math.abs(magnitude - gainAt(band, frequency)));
      else if (magnitude > peak.magnitude) peak = { magnitude, frequency };
    });
  const warnings: string[] = [];
  const decibels = 20 * Math.log10(peak.magnitude);
  if (decibels > 20 * Math.log10(largestGain + error) + ALLOWED_PEAK)
    warnings.push(
      `the response peaks at ${decibels < 0 ? "" : "+"}${decibels.toFixed(1)} dB between bands, near ` +
        `${Number(peak.frequency.toPrecision(3))} Hz. Narrow the widest gap between bands, or use fewer taps`,
    );
  if (error > ALLOWED_ERROR * largestGain)
    warnings.push(
      `the response misses its gains by up to ${error.toPrecision(2)}. Use more taps, or wider gaps between bands`,
    );
  return warnings;
}

/** |Σ taps[k]·e^(−ik·angle)|, by Goertzel's recurrence. */
export function magnitudeAt(taps: number[], angle: number): number {
  const cosine = Math.cos(angle);
  let current = 0;
  let previous = 0;
  for (const tap of taps) {
    const next = tap + 2 * cosine * current - previous;
    previous = current;
    current = next;
  }
  return Math.hypot(current - cosine * previous, Math.sin(angle) * previous);
}
