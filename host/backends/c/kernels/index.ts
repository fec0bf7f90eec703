import { StepKind } from "../../../../assembly/abi/kernels.js";
import type { KernelWriter } from "../part.js";
import { writeAverage } from "./average.js";
import { writeCascade } from "./cascade.js";
import { writeClamp } from "./clamp.js";
import { writeComplexDirect } from "./complex-direct.js";
import { writeDirect } from "./direct.js";
import { writeDownsample } from "./downsample.js";
import { writeEnvelope } from "./envelope.js";
import { writeFir, writeUpsample } from "./fir.js";
import { writeHampel } from "./hampel.js";
import { writeHysteresis } from "./hysteresis.js";
import { writeIntegrator } from "./integrator.js";
import { writeMedian } from "./median.js";
import { writeStateVariable } from "./state-variable.js";
import { writeNlms } from "./nlms.js";
import { writeOneEuro } from "./one-euro.js";
import { writeRms } from "./rms.js";
import { writeScale } from "./scale.js";
import { writeSlewLimit } from "./slew-limit.js";
import { writeTunable } from "./tunable.js";
import { writeWindowMean } from "./window-mean.js";

/** A kind that is missing here fails the build. */
export const KERNEL_WRITERS: Record<StepKind, KernelWriter> = {
  [StepKind.Cascade]: writeCascade,
  [StepKind.Fir]: writeFir,
  [StepKind.Direct]: writeDirect,
  [StepKind.ComplexDirect]: writeComplexDirect,
  [StepKind.Average]: writeAverage,
  [StepKind.Median]: writeMedian,
  [StepKind.Hysteresis]: writeHysteresis,
  [StepKind.Downsample]: writeDownsample,
  [StepKind.Upsample]: writeUpsample,
  [StepKind.StateVariable]: writeStateVariable,
  [StepKind.WindowMean]: writeWindowMean,
  [StepKind.Integrator]: writeIntegrator,
  [StepKind.Tunable]: writeTunable,
  [StepKind.Clamp]: writeClamp,
  [StepKind.Scale]: writeScale,
  [StepKind.SlewLimit]: writeSlewLimit,
  [StepKind.Hampel]: writeHampel,
  [StepKind.Envelope]: writeEnvelope,
  [StepKind.Rms]: writeRms,
  [StepKind.OneEuro]: writeOneEuro,
  [StepKind.Nlms]: writeNlms,
};
