// The module's one table of kernel kinds. Each has a row of sizes in `kindOf`, and a line in `withKernel`.
//
// A kernel is a class without fields. Its methods are generic in the step's type S and the number type W:
//   run(step, filter, work, frames)     Filters the work buffer in place, and returns how many frames it then holds.
//   stream(step, filter, source, target, frames) and streamFrame(step, filter, source, target)
//                                       In place of `run`, where it can read and write the caller's samples itself.
//   prime(step, filter, lane, sample)   Optional. Sets the state that the number at `sample` would leave in the lane if
//                                       it had always been the input, and replaces it by the output. The lane may have
//                                       run before, and the step's position may be any.
//   flush(step, filter)                 Optional, for floats. See `kernels/flush.ts`.
//   tune(step, filter, bits)            Optional. Moves it to the frequency whose f32 has these bits.
//   isSmall                             Optional getter. `run` is inline, and shares a function with others.
import { Arithmetic, Limit } from "../abi/constants";
import { StepKind, StepLayout } from "../abi/kernels";
import { Average } from "../kernels/average";
import { Cascade } from "../kernels/cascade/cascade";
import { Clamp } from "../kernels/clamp";
import { ComplexDirect } from "../kernels/complex-direct";
import { Direct } from "../kernels/direct";
import { Downsample } from "../kernels/downsample";
import { Fir } from "../kernels/fir/fir";
import { Upsample } from "../kernels/fir/upsample";
import { Envelope } from "../kernels/envelope";
import { Hampel } from "../kernels/hampel";
import { Hysteresis } from "../kernels/hysteresis";
import { Integrator } from "../kernels/integrator";
import { Median } from "../kernels/median";
import { Nlms } from "../kernels/nlms";
import { OneEuro } from "../kernels/one-euro";
import { Rms } from "../kernels/rms";
import { Scale } from "../kernels/scale";
import { SlewLimit } from "../kernels/slew-limit";
import { StateVariable } from "../kernels/state-variable/state-variable";
import { Step } from "../kernels/step";
import { Tunable } from "../kernels/tunable/tunable";
import { WindowMean } from "../kernels/window-mean";
import { isDouble } from "../support/numbers";

// For baked modules, which name their kernels.
export { Average, Cascade, ComplexDirect, Direct, Downsample, Fir, Hysteresis, Median, Upsample };
export { Integrator, StateVariable, Tunable, WindowMean };
export { Clamp, Envelope, Hampel, Nlms, OneEuro, Rms, Scale, SlewLimit };

export const enum Trait {
  /** The arithmetics that it has kernels for. */
  f64 = 1 << Arithmetic.f64,
  f32 = 1 << Arithmetic.f32,
  i64 = 1 << Arithmetic.i64,
  i32 = 1 << Arithmetic.i32,
  /** It has `stream` and `streamFrame`. */
  streams = 1 << 4,
  /** It takes real samples only. */
  nonlinear = 1 << 5,
  complex = 1 << 6,
  /** It may hold half of a list of taps. */
  folds = 1 << 7,
  upsamples = 1 << 8,
  downsamples = 1 << 9,
  /** Its count is the number of channels. */
  perChannel = 1 << 10,
  /** Its `shape` is bytes of `Form`, not a `Shape`. */
  hasForms = 1 << 11,
  /** Each two lanes become one. Its step's `lanes` are those that it gives, and `prime` is called for those. */
  mergesPairs = 1 << 13,
}

const AUTO = Trait.f64 | Trait.f32 | Trait.i64;
const NATIVE = Trait.f32 | Trait.i32;
const ANY = AUTO | NATIVE;
/** For the kernels that work on levels, which `auto` runs in floats. */
const LEVELS = Trait.f64 | NATIVE;

/** A step's length is its count, over its factor, rounded up to a multiple of 4. Sizes are in numbers of type W. */
@unmanaged
export class Kind {
  kind: u16;
  traits: u16;
  /** The count is at most 2 to this power. */
  countBits: u16;
  /** For each unit of length, in each phase. */
  values: u16;
  /** Whatever the length; an even number. */
  fixedValues: u16;
  /** For each unit of length, in each lane. */
  states: u16;
  /** In each lane, whatever the length. */
  fixedStates: u16;
}

/** The row of a kind; for an unknown one, a row without traits. It is data, as code costs a board four times its size. */
export function kindOf(kind: u32): Kind {
  // prettier-ignore
  let row = memory.data<u16>([
    // kind, traits, countBits, values, fixedValues, states, fixedStates
    <u16>StepKind.Cascade, <u16>(AUTO | Trait.streams), <u16>ctz(StepLayout.sections), 5, 0, 2, 0,
    <u16>StepKind.Fir, <u16>(ANY | Trait.folds), <u16>ctz(Limit.taps), 1, 0, 2, 8,
    <u16>StepKind.Direct, <u16>Trait.f64, <u16>ctz(Limit.taps), 2, 0, 1, 0,
    <u16>StepKind.ComplexDirect, <u16>(Trait.f64 | Trait.complex), <u16>ctz(Limit.taps), 4, 0, 1, 0,
    <u16>StepKind.Average, <u16>AUTO, <u16>ctz(Limit.averageLength), 0, 0, 1, 3,
    <u16>StepKind.Median, <u16>(ANY | Trait.nonlinear), <u16>ctz(Limit.taps), 0, 0, 2, 0,
    <u16>StepKind.Hysteresis, <u16>(ANY | Trait.nonlinear | Trait.perChannel), <u16>ctz(Limit.channels), 4, 0, 0, 1,
    <u16>StepKind.Downsample, <u16>(ANY | Trait.downsamples), 0, 0, 0, 0, 0,
    <u16>StepKind.Upsample, <u16>(ANY | Trait.upsamples), <u16>ctz(Limit.upsampleTaps), 1, 0, 2, 8,
    <u16>StepKind.StateVariable, <u16>(NATIVE | Trait.streams | Trait.hasForms), <u16>ctz(StepLayout.sections), 8, 0, 4, 0,
    <u16>StepKind.WindowMean, <u16>NATIVE, <u16>ctz(Limit.averageLength), 0, 2, 1, 5,
    <u16>StepKind.Integrator, <u16>NATIVE, 0, 0, 2, 0, 2,
    <u16>StepKind.Scale, <u16>(LEVELS | Trait.nonlinear), 1, 0, 4, 0, 0,
    <u16>StepKind.Clamp, <u16>(LEVELS | Trait.nonlinear), 1, 0, 2, 0, 0,
    <u16>StepKind.SlewLimit, <u16>(LEVELS | Trait.nonlinear), 0, 0, 4, 0, 2,
    <u16>StepKind.Hampel, <u16>(LEVELS | Trait.nonlinear), <u16>ctz(Limit.taps), 0, 2, 2, 0,
    <u16>StepKind.Envelope, <u16>(LEVELS | Trait.nonlinear), 0, 0, 4, 0, 2,
    <u16>StepKind.Rms, <u16>(LEVELS | Trait.nonlinear), <u16>ctz(Limit.averageLength), 0, 2, 1, 5,
    <u16>StepKind.OneEuro, <u16>(LEVELS | Trait.nonlinear), 0, 0, 8, 0, 4,
    <u16>StepKind.Nlms, <u16>(Trait.f64 | Trait.f32 | Trait.nonlinear | Trait.mergesPairs), <u16>ctz(Limit.taps), 0, 2, 2, 0,
    <u16>StepKind.Tunable, <u16>(NATIVE | Trait.f64), <u16>ctz(Limit.sections), 14, 8, 9, 1,
    0, 0, 0, 0, 0, 0, 0,
  ]);
  while (changetype<Kind>(row).kind) {
    if (changetype<Kind>(row).kind == kind) break;
    row += offsetof<Kind>();
  }
  return changetype<Kind>(row);
}

/** Leaves no code where the action A has nothing to do with the kernel K. */
@inline function picks<A, K>(step: Step, kind: StepKind): bool {
  if (changetype<A>(0).concerns<K>()) return step.kind == kind;
  else return false;
}

/** Does the action A, one of `actions.ts`, with the kernel of a step in the library. */
// prettier-ignore
@inline function withKernel<A, W>(step: Step, filter: usize, source: usize, target: usize, count: u32): u32 {
  const action = changetype<A>(0);
  if (picks<A, Cascade>(step, StepKind.Cascade)) return action.apply<Cascade, Step, W>(step, filter, source, target, count);
  if (picks<A, Fir>(step, StepKind.Fir)) return action.apply<Fir, Step, W>(step, filter, source, target, count);
  if (picks<A, Average>(step, StepKind.Average)) return action.apply<Average, Step, W>(step, filter, source, target, count);
  if (picks<A, Median>(step, StepKind.Median)) return action.apply<Median, Step, W>(step, filter, source, target, count);
  if (picks<A, Hysteresis>(step, StepKind.Hysteresis)) return action.apply<Hysteresis, Step, W>(step, filter, source, target, count);
  if (picks<A, Downsample>(step, StepKind.Downsample)) return action.apply<Downsample, Step, W>(step, filter, source, target, count);
  if (picks<A, Upsample>(step, StepKind.Upsample)) return action.apply<Upsample, Step, W>(step, filter, source, target, count);
  if (picks<A, Clamp>(step, StepKind.Clamp)) return action.apply<Clamp, Step, W>(step, filter, source, target, count);
  if (picks<A, Scale>(step, StepKind.Scale)) return action.apply<Scale, Step, W>(step, filter, source, target, count);
  if (picks<A, SlewLimit>(step, StepKind.SlewLimit)) return action.apply<SlewLimit, Step, W>(step, filter, source, target, count);
  if (picks<A, Hampel>(step, StepKind.Hampel)) return action.apply<Hampel, Step, W>(step, filter, source, target, count);
  if (picks<A, Envelope>(step, StepKind.Envelope)) return action.apply<Envelope, Step, W>(step, filter, source, target, count);
  if (picks<A, Rms>(step, StepKind.Rms)) return action.apply<Rms, Step, W>(step, filter, source, target, count);
  if (picks<A, OneEuro>(step, StepKind.OneEuro)) return action.apply<OneEuro, Step, W>(step, filter, source, target, count);
  if (picks<A, Nlms>(step, StepKind.Nlms)) return action.apply<Nlms, Step, W>(step, filter, source, target, count);
  if (picks<A, Tunable>(step, StepKind.Tunable)) return action.apply<Tunable, Step, W>(step, filter, source, target, count);
  if (isDouble<W>()) {
    if (picks<A, Direct>(step, StepKind.Direct)) return action.apply<Direct, Step, W>(step, filter, source, target, count);
    if (picks<A, ComplexDirect>(step, StepKind.ComplexDirect)) return action.apply<ComplexDirect, Step, W>(step, filter, source, target, count);
  } else {
    if (picks<A, StateVariable>(step, StepKind.StateVariable)) return action.apply<StateVariable, Step, W>(step, filter, source, target, count);
    if (picks<A, WindowMean>(step, StepKind.WindowMean)) return action.apply<WindowMean, Step, W>(step, filter, source, target, count);
    if (picks<A, Integrator>(step, StepKind.Integrator)) return action.apply<Integrator, Step, W>(step, filter, source, target, count);
  }
  if (isDefined(action.otherwise)) return action.otherwise<W>(step, filter, source, count);
  // Every kernel runs, so a kind with a row and no line is a fault of this table.
  if (isDefined(action.isLastResort)) unreachable();
  return count;
}

/** A baked step names its kernel; the library looks it up. */
@inline export function dispatch<A, S, W>(step: S, filter: usize, source: usize, target: usize, count: u32): u32 {
  if (isDefined(step.withKernel)) return step.withKernel<A, W>(filter, source, target, count);
  else return withKernel<A, W>(step, filter, source, target, count);
}
