import { type Coefficients, coefficientsOf } from "../analysis/coefficients.js";
import { type FrequencyResponse, frequencyResponse } from "../analysis/response.js";
import { impulseResponse, stepResponse } from "../analysis/time-response.js";
import type { Design } from "../core/design/design.js";
import { Filter as RunningFilter } from "../core/filter.js";
import type { Format } from "../core/samples.js";

/** A running filter that can also describe itself. Frames are interleaved channels, and its state carries from call to call. */
export class Filter<F extends Format = Format> extends RunningFilter<F> {
  /** The whole filter as one b and a, with its gain. `design.steps` has it in the safer form in which it runs. */
  get coefficients(): Coefficients {
    return coefficientsOf(this.module, this.liveDesign);
  }

  /** At frequencies in Hz, or in cycles a sample if the spec has no sample rate. */
  frequencyResponse(frequencies: ArrayLike<number>): FrequencyResponse {
    return frequencyResponse(this.module, this.liveDesign, frequencies);
  }

  impulseResponse(frames: number): Float64Array {
    return impulseResponse(this.module, this.liveDesign, frames);
  }

  stepResponse(frames: number): Float64Array {
    return stepResponse(this.module, this.liveDesign, frames);
  }

  private get liveDesign(): Design {
    return { ...this.design, spec: { ...this.design.spec, gain: this.gain } };
  }
}
