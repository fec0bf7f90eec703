import { Record } from "../abi/header";
import { RemezResponse, StageLimit } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { Bands, isZeroAtNyquist } from "../design/remez/grid";
import { remez, remezDoubles } from "../design/remez/remez";
import { Chain } from "../chain/chain";
import { hasFields, isBetween, isPositive, tailOf, valuesOf } from "./checks";

/** Followed by two edges for each band, then a gain for each, then a weight for each. */
@unmanaged
export class RemezStage extends Record {
  taps: i32; // 8
  bands: i32; // 12
}


@unmanaged
class RemezTail {
  response: u32; // a `RemezResponse`
  padding: u32;
}

export function remezStage(chain: Chain, stage: RemezStage): Status {
  if (!hasFields(stage)) return Status.badBlock;
  const count = stage.bands;
  if (!isBetween(count, 1, StageLimit.remezBands)) return Status.badBands;
  const tail = tailOf<RemezStage, RemezTail>(stage, 4 * count);
  if (!tail) return Status.badBlock;
  if (tail.response > <u32>RemezResponse.hilbert) return Status.badOption;
  const response = <RemezResponse>tail.response;
  if (!isBetween(stage.taps, 2, StageLimit.remezTaps)) return Status.badTaps;
  const bands = changetype<Bands>(valuesOf(stage));
  const status = checkBands(chain, bands, count);
  if (status) return status;
  const passesNyquist = 2 * bands.high(count - 1) == chain.sampleRate && bands.gain(count - 1, count) != 0;
  if (passesNyquist && isZeroAtNyquist(stage.taps, response))
    return response == RemezResponse.bandpass ? Status.needsOddTaps : Status.badField;
  // Antisymmetric taps sum to 0.
  if (response == RemezResponse.hilbert && bands.low(0) == 0 && bands.gain(0, count) != 0) return Status.badField;
  const taps = chain.addTaps(stage.taps);
  const work = chain.scratch(remezDoubles(stage.taps, count));
  if (chain.sizing) return Status.ok;
  return remez(taps, stage.taps, response, bands, count, chain.sampleRate, work) ? Status.ok : Status.notConverged;
}


@inline function checkBands(chain: Chain, bands: Bands, count: i32): Status {
  if (chain.sampleRate == 0) return Status.needsSampleRate;
  let passes = false;
  let width = 0.0;
  for (let band = 0; band < count; band++) {
    const low = bands.low(band);
    const high = bands.high(band);
    if (!((band ? low > bands.high(band - 1) : low >= 0) && high >= low && 2 * high <= chain.sampleRate))
      return Status.badBands;
    if (!isFinite(bands.gain(band, count))) return Status.badGains;
    if (!isPositive(bands.weight(band, count))) return Status.badWeights;
    if (bands.gain(band, count) != 0) passes = true;
    width += high - low;
  }
  if (width == 0) return Status.badBands;
  return passes ? Status.ok : Status.badGains;
}
