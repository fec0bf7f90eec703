import { Law } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { Tuning } from "../chain/element";

/** Nearer to half the rate, rounded 32-bit coefficients could put a pole outside the unit circle. */
const HIGHEST_NATIVE = 0.4995;

/** The tail of a stage whose only optional field is `tune`. Other tails end in the same. */
@unmanaged
export class TuneTail {
  tune: f64; // in Hz; both 0 if the stage is fixed
  tuneHigh: f64;
}


@inline export function isTuned<T>(tail: T): bool {
  return (tail.tune != 0) | (tail.tuneHigh != 0);
}

/** Makes the sections that the stage adds next tunable. The rate has been checked. `q` is a resonator's. */
export function addTuning(chain: Chain, law: Law, frequency: f64, low: f64, high: f64, q: f64 = 1): Status {
  const top = <f64>(<f32>high);
  if (!(<f32>low >= f32.MIN_NORMAL_VALUE && low < high && low <= frequency && frequency <= high)) return Status.badTune;
  if (!(2 * top < chain.sampleRate * min(q, 1))) return Status.badTune;
  if (chain.native && high > HIGHEST_NATIVE * chain.sampleRate) return Status.badTune;
  const tuning = chain.addTuning();
  if (chain.sizing) return Status.ok;
  tuning.frequency = frequency;
  tuning.low = low;
  tuning.high = high;
  tuning.sampleRate = chain.sampleRate;
  tuning.q = q;
  tuning.direct = tuning.resonant = 0;
  tuning.law = law;
  return Status.ok;
}

/** The struct that `addTuning` has just filled in. */
@inline export function lastTuning(chain: Chain): Tuning {
  return changetype<Tuning>(changetype<usize>(chain.end) - offsetof<Tuning>());
}
