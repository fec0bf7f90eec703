import { RemezStage } from "../abi/stage";
import { StageLimit } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { Bands } from "../design/remez/grid";
import { remez, remezDoubles } from "../design/remez/remez";
import { chain } from "../plan/chain";
import { hasFields, hasValues, isBetween, isPositive, valuesOf } from "./checks";

export function remezStage(stage: RemezStage): Status {
  if (!hasFields(stage)) return Status.badBlock;
  const count = stage.bands;
  if (!isBetween(count, 1, StageLimit.remezBands)) return Status.badBands;
  if (!hasValues(stage, 4 * count)) return Status.badBlock;
  if (!isBetween(stage.taps, 2, StageLimit.remezTaps)) return Status.badTaps;
  const bands = changetype<Bands>(valuesOf(stage));
  const status = checkBands(bands, count);
  if (status) return status;
  const passesNyquist = 2 * bands.high(count - 1) == chain.sampleRate && bands.gain(count - 1, count) != 0;
  if (passesNyquist && stage.taps % 2 == 0) return Status.needsOddTaps;
  const taps = chain.addTaps(stage.taps);
  const work = chain.scratch(remezDoubles(stage.taps, count));
  if (chain.sizing) return Status.ok;
  return remez(taps, stage.taps, bands, count, chain.sampleRate, work) ? Status.ok : Status.notConverged;
}


@inline function checkBands(bands: Bands, count: i32): Status {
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
