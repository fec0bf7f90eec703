// The two filters that the headline figures are for, at 1000 Hz.

/** @type {(order?: number) => string} */
export const iir = (order = 8) => `butterworth lowpass order=${order} cutoff=100`;

/** @type {(taps?: number) => string} */
export const fir = (taps = 64) => `fir lowpass taps=${taps} cutoff=100`;

/** @type {(line: string, format?: string, channels?: number) => string} */
export const specOf = (line, format = "f64", channels = 1) =>
  `sampleRate=1000 format=${format} channels=${channels} | ${line}`;
