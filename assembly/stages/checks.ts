// What stages share in checking their records. Comparisons are written so that NaN fails them.
import { Record } from "../abi/header";
import { Band, LARGE_FIELD, StageLimit } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { hasTwoEdges } from "../design/transform";
import { Chain } from "../chain/chain";
import { Doubles } from "../support/doubles";

/** Whether the record is as long as its struct. */
@inline export function isWhole<T extends Record>(stage: T): bool {
  return stage.bytes == offsetof<T>();
}

/** Whether the record is long enough for its struct to be read. */
@inline export function hasFields<T extends Record>(stage: T): bool {
  return stage.bytes >= offsetof<T>();
}

/** Whether exactly `count` values follow the struct. */
@inline export function hasValues<T extends Record>(stage: T, count: i32): bool {
  return stage.bytes == offsetof<T>() + 8 * count;
}


@inline export function valuesOf<T extends Record>(stage: T): Doubles {
  return Doubles.at(changetype<usize>(stage) + offsetof<T>());
}

/** Zeros, which stand for any tail that is absent. */
const NO_TAIL_BYTES: usize = 32;
const NO_TAIL = memory.data(<i32>NO_TAIL_BYTES, 8);

/** The optional fields after the struct and its `count` values. Null if the record's length fits neither case. */
@inline export function tailOf<T extends Record, Tail>(stage: T, count: i32 = 0): Tail | null {
  if (offsetof<Tail>() > NO_TAIL_BYTES) ERROR("NO_TAIL_BYTES is less than this tail");
  const start = <u32>offsetof<T>() + 8 * count;
  if (stage.bytes == start) return changetype<Tail>(NO_TAIL);
  return changetype<Tail | null>(stage.bytes == start + offsetof<Tail>() ? changetype<usize>(stage) + start : 0);
}


@inline export function isBetween(count: i32, least: i32, most: i32): bool {
  return <u32>(count - least) <= <u32>(most - least);
}


@inline export function isPositive(value: f64): bool {
  return value > 0 && value < Infinity;
}


@inline export function isModerate(value: f64): bool {
  return abs(value) < LARGE_FIELD;
}


@inline export function isLoss(decibels: f64): bool {
  return decibels > 0 && decibels <= <f64>StageLimit.decibels;
}

export function areFinite(values: Doubles, count: i32): bool {
  for (let index = 0; index < count; index++) if (!isFinite(values[index])) return false;
  return true;
}

/** Hz as cycles a sample. */
@inline export function cycles(chain: Chain, frequency: f64): f64 {
  return frequency / chain.sampleRate;
}

/** Returns `fault` unless the frequency lies between 0 and half the sample rate. */
export function checkFrequency(chain: Chain, frequency: f64, fault: Status): Status {
  if (chain.sampleRate == 0) return Status.needsSampleRate;
  return frequency > 0 && 2 * frequency < chain.sampleRate ? Status.ok : fault;
}

export function checkCutoff(chain: Chain, band: Band, low: f64, high: f64): Status {
  if (<u32>band > <u32>Band.bandstop) return Status.badBand;
  const status = checkFrequency(chain, low, Status.badCutoff);
  if (status || !hasTwoEdges(band)) return status;
  if (checkFrequency(chain, high, Status.badCutoff)) return Status.badCutoff;
  return low < high ? Status.ok : Status.swappedCutoff;
}
