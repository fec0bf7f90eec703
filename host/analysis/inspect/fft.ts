/** The Fourier transform of one length, a power of two, with its own work space. */
export class Fft {
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** Of one turn. */
  readonly cosines: Float64Array;
  /** Bin k lands at `reversed[k]`. */
  readonly reversed: Uint32Array;

  private constructor(readonly length: number) {
    this.re = new Float64Array(length);
    this.im = new Float64Array(length);
    this.cosines = new Float64Array(length).map((_, index) => Math.cos((2 * Math.PI * index) / length));
    this.reversed = new Uint32Array(length);
    for (let index = 1; index < length; index++)
      this.reversed[index] = (this.reversed[index >> 1] + (index & 1) * length) >> 1;
  }

  private static readonly known = new Map<number, Fft>();

  /** All channels share one. */
  static of(length: number): Fft {
    if (!Fft.known.has(length)) Fft.known.set(length, new Fft(length));
    return Fft.known.get(length)!;
  }

  /** Transforms `re` and `im` in place, by decimation in frequency. */
  transform(): void {
    const { re, im, cosines, length } = this;
    for (let half = length / 2, stride = 1; half >= 1; half >>= 1, stride <<= 1) {
      for (let start = 0; start < length; start += 2 * half) {
        for (let top = start, angle = 0; top < start + half; top++, angle += stride) {
          const cosine = cosines[angle];
          const minusSine = cosines[angle + (length >> 2)];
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
}
