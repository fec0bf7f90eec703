const SEGMENT = 4096;
const COSINES = Float64Array.from({ length: SEGMENT }, (_, index) => Math.cos((2 * Math.PI * index) / SEGMENT));

/** Welch's estimate of a signal's power density: Hann windows that overlap by half, each with its mean removed. */
export class Spectrum {
  private readonly recent = new Float64Array(SEGMENT);
  private readonly total = new Float64Array(SEGMENT / 2 + 1);
  private segments = 0;
  private count = 0;

  add(value: number): void {
    this.recent[this.count++ % SEGMENT] = value;
    if (this.count % (SEGMENT / 2) !== 0 || this.count < SEGMENT) return;
    this.addLatestSegment(this.total);
    this.segments++;
  }

  /** One-sided density in dB for a signal of the given rate, from the lowest frequency that its length resolves. */
  density(rate: number): { frequencies: number[]; decibels: number[] } {
    const total = this.total.slice();
    const unfinished = this.count < SEGMENT || this.count % (SEGMENT / 2) !== 0;
    if (unfinished) this.addLatestSegment(total);
    const segments = this.segments + Number(unfinished);
    const first = Math.ceil(SEGMENT / Math.min(this.count, SEGMENT));
    const powers = Array.from(total.subarray(first));
    return {
      frequencies: powers.map((_, index) => ((first + index) * rate) / SEGMENT),
      decibels: powers.map((power) => 10 * Math.log10((2 * power) / (segments * rate))),
    };
  }

  private addLatestSegment(total: Float64Array): void {
    const length = Math.min(this.count, SEGMENT);
    const mean = this.recent.reduce((sum, value) => sum + value, 0) / length;
    re.fill(0);
    im.fill(0);
    let energy = 0;
    for (let index = 0; index < length; index++) {
      const weight = 1 - COSINES[Math.floor((index * SEGMENT) / length)];
      re[index] = weight * (this.recent[(this.count - length + index) % SEGMENT] - mean);
      energy += weight * weight;
    }
    transform();
    for (let bin = 0; bin < total.length; bin++) {
      const place = REVERSED[bin];
      total[bin] += (re[place] * re[place] + im[place] * im[place]) / energy;
    }
  }
}

const re = new Float64Array(SEGMENT);
const im = new Float64Array(SEGMENT);
const REVERSED = new Uint16Array(SEGMENT);
for (let index = 1; index < SEGMENT; index++) REVERSED[index] = (REVERSED[index >> 1] + (index & 1) * SEGMENT) >> 1;

/** The Fourier transform of `re` and `im` in place, by decimation in frequency: bin k lands at `REVERSED[k]`. */
function transform(): void {
  for (let half = SEGMENT / 2, stride = 1; half >= 1; half >>= 1, stride <<= 1) {
    for (let offset = 0; offset < half; offset++) {
      const cosine = COSINES[offset * stride];
      const minusSine = COSINES[offset * stride + SEGMENT / 4];
      for (let top = offset; top < SEGMENT; top += 2 * half) {
        const differenceRe = re[top] - re[top + half];
        const differenceIm = im[top] - im[top + half];
        re[top] += re[top + half];
        im[top] += im[top + half];
        re[top + half] = differenceRe * cosine - differenceIm * minusSine;
        im[top + half] = differenceRe * minusSine + differenceIm * cosine;
      }
    }
  }
}
