// FilterGen's calls on one filter. Each returns one of its six codes, which are positive.
import { Record } from "../abi/header";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { Element } from "../chain/element";
import { prime } from "../runtime/control";
import { build } from "../compile/create";
import { sizesOf, withoutTrace } from "../compile/compile";
import { process } from "../runtime/process";
import { designStage } from "../stages";
import { Doubles } from "../support/doubles";
import { checkBuffer, overlap } from "../support/memory";
import { codeOf } from "./codes";
import { applyElement, startGain } from "./gain";
import { blockOf, checkParameters, Parameters } from "./parameters";

/** "PZDH", read as a little-endian word. */
const MAGIC: u32 = 0x48445a50;

/** The start of the caller's buffer. There follow the design as it was before lowering, and the running filter. */
@unmanaged
export class Handle {
  magic: u32; // 0
  bytes: u32; // 4
  /** FilterGen's `current_value`, which callers may read. */
  lastOutput: f64; // 8
  /** The last output before the gain, and the frame that the running filter works on. */
  sample: f64;
  gain: f64;
  elementsEnd: u32;
  filterOffset: u32;


  @inline get address(): usize {
    return changetype<usize>(this);
  }


  @inline get elements(): usize {
    return this.address + offsetof<Handle>();
  }


  @inline get running(): usize {
    return this.address + this.filterOffset;
  }


  @inline get frame(): usize {
    return this.address + offsetof<Handle>("sample");
  }
}

function checkHandle(filter: Handle): Status {
  const status = checkBuffer(filter.address, offsetof<Handle>());
  if (status) return codeOf(status);
  return filter.magic == MAGIC && !checkBuffer(filter.address, filter.bytes) ? Status.ok : Status.notSetUp;
}


@inline function checkWithOutput(filter: Handle, output: Doubles, count: u32): Status {
  const address = changetype<usize>(output);
  let status = checkHandle(filter);
  if (status || (status = checkBuffer(address, 8 * count))) return codeOf(status);
  return overlap(filter.address, filter.bytes, address, 8 * count) ? Status.error : Status.ok;
}

/** The length that `create` needs, or minus a status that names the parameter at fault. */
@inline export function size(parameters: Parameters): i32 {
  const status = checkParameters(parameters);
  if (status) return -status;
  const sizes = sizesOf(blockOf(parameters));
  return withoutTrace(sizes.bytes < 0 ? sizes.bytes : <i32>offsetof<Handle>() + <i32>sizes.elementBytes + sizes.bytes);
}

export function create(filter: Handle, length: u32, parameters: Parameters): Status {
  let status = checkBuffer(filter.address, length);
  if (status) return codeOf(status);
  const bytes = size(parameters);
  if (bytes < 0) return codeOf(-bytes);
  if (length < <u32>bytes) return Status.outOfMemory;

  const block = blockOf(parameters);
  filter.magic = 0;
  const elementBytes = sizesOf(block).elementBytes;
  filter.filterOffset = <u32>offsetof<Handle>() + elementBytes;
  // Its scratch lies where the running filter will be, whose size includes it.
  const chain = Chain.forDesign(block, 0, filter.elements, elementBytes);
  if ((status = designStage(chain, changetype<Record>(block.firstRecord)))) return withoutTrace(codeOf(status));
  filter.elementsEnd = <u32>offsetof<Handle>() + <u32>chain.elementBytes;
  if ((status = -build(filter.running, bytes - filter.filterOffset, block, true))) return codeOf(status);
  filter.magic = MAGIC;
  filter.bytes = bytes;
  filter.lastOutput = filter.sample = 0;
  filter.gain = 1;
  return Status.ok;
}

/** `output` may be null. */
export function filterSample(filter: Handle, input: f64, output: Doubles): Status {
  const wanted = changetype<usize>(output) != 0;
  const status = wanted ? checkWithOutput(filter, output, 1) : checkHandle(filter);
  if (status) return status;
  filter.sample = input;
  const frames = process(filter.running, filter.frame, filter.frame, 1);
  if (frames < 0) return codeOf(-frames);
  filter.lastOutput = filter.gain * filter.sample;
  if (wanted) output[0] = filter.lastOutput;
  return Status.ok;
}

/** The steady state for a constant input. As in FilterGen, the value also becomes the last output. */
export function initialize(filter: Handle, value: f64): Status {
  const status = checkHandle(filter);
  if (status) return status;
  if (!isFinite(value)) return Status.error;
  filter.sample = value;
  const result = prime(filter.running, filter.frame);
  filter.lastOutput = value;
  filter.sample = filter.gain == 0 ? value : value / filter.gain;
  return codeOf(-result);
}

/** The buffer is the caller's, so this only ends its use as a filter. */
export function free(filter: Handle): Status {
  const status = checkBuffer(filter.address, offsetof<Handle>());
  if (!status && filter.magic == MAGIC) filter.magic = 0;
  return filter.address ? codeOf(status) : Status.ok;
}

export function setGain(filter: Handle, gain: f64): Status {
  const status = checkHandle(filter);
  if (status) return status;
  if (!isFinite(gain)) return Status.error;
  filter.gain = gain;
  filter.lastOutput = gain * filter.sample;
  return Status.ok;
}

export function getGain(filter: Handle, output: Doubles): Status {
  const status = checkWithOutput(filter, output, 1);
  if (!status) output[0] = filter.gain;
  return status;
}

/** Writes the frequency, in cycles a sample, then the magnitude, then the phase in degrees. */
export function getGainAt(filter: Handle, frequency: f64, output: Doubles): Status {
  const status = checkWithOutput(filter, output, 3);
  if (status) return status;
  if (!isFinite(frequency)) return Status.error;
  const gain = startGain(filter.gain, frequency);
  const end = filter.address + filter.elementsEnd;
  for (let element = changetype<Element>(filter.elements); changetype<usize>(element) < end; element = element.next)
    applyElement(element, frequency);
  output[0] = frequency;
  output[1] = gain.magnitude;
  output[2] = Math.atan2(gain.im, gain.re) * (180 / Math.PI);
  return Status.ok;
}
