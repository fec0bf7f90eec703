// What one would write without counting wasm3's operations: a call for each f32 sample, and all values in memory.

/** Followed by b0 b1 b2 a1 a2 of each section, or by b and then a1, a2, ... In a filter, the state comes after them. */
@unmanaged
class Block {
  sections: u32;
  taps: u32;
  feedback: u32;

  get length(): u32 {
    return 5 * this.sections + this.taps + this.feedback;
  }
}

const HEADER_BYTES = 12;

function at(array: usize, index: u32): f32 {
  return load<f32>(array + 4 * index);
}


@unmanaged
class Section {
  b0: f32;
  b1: f32;
  b2: f32;
  a1: f32;
  a2: f32;
}

function stepSections(block: Block, row: usize, state: usize, x: f32): f32 {
  for (let left = block.sections; left; left--, row += offsetof<Section>(), state += 8) {
    const section = changetype<Section>(row);
    const y = section.b0 * x + load<f32>(state);
    store<f32>(state, section.b1 * x - section.a1 * y + load<f32>(state, 4));
    store<f32>(state, section.b2 * x - section.a2 * y, 4);
    x = y;
  }
  return x;
}

/** Direct form I. The state is the position in a ring, the ring of inputs, and one of outputs that is as long. */
function stepRing(block: Block, b: usize, state: usize, x: f32): f32 {
  const length = block.taps;
  const position = (load<u32>(state) + length - 1) % length;
  const inputs = state + 4;
  const outputs = inputs + 4 * length;
  store<u32>(state, position);
  store<f32>(inputs + 4 * position, x);
  let y: f32 = 0;
  for (let k: u32 = 0; k < length; k++) y += at(b, k) * at(inputs, (position + k) % length);
  for (let k: u32 = 0; k < block.feedback; k++) y -= at(b, length + k) * at(outputs, (position + k + 1) % length);
  store<f32>(outputs + 4 * position, y);
  return y;
}

export function pz_memory_base(): usize {
  return __heap_base;
}

export function pz_size(block: Block): u32 {
  return HEADER_BYTES + 4 * (block.length + 2 * block.sections + 2 * block.taps + 1);
}

/** The buffer must be zeroed. */
export function pz_create(buffer: usize, length: u32, block: Block): i32 {
  for (let offset: u32 = 0; offset < min(length, HEADER_BYTES + 4 * block.length); offset += 4)
    store<u32>(buffer + offset, load<u32>(changetype<usize>(block) + offset));
  return 0;
}

export function pz_process(block: Block, input: usize, output: usize, frames: u32): u32 {
  const coefficients = changetype<usize>(block) + HEADER_BYTES;
  const state = coefficients + 4 * block.length;
  for (let frame: u32 = 0; frame < frames; frame++) {
    const x = at(input, frame);
    const y = block.sections ? stepSections(block, coefficients, state, x) : stepRing(block, coefficients, state, x);
    store<f32>(output + 4 * frame, y);
  }
  return frames;
}
