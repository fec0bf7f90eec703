// The baseline filters in native C, as one would write them for a Cortex-M4F. They round as assembly/baseline.ts does.
#include <stdint.h>
#include <string.h>

typedef struct {
  uint32_t sections, taps, feedback;  // either sections, or taps without feedback
  float coefficients[];
} native_block;

static size_t native_state_length(const native_block *block, uint32_t frames) {
  return block->sections ? 2 * block->sections : block->taps + frames;
}

// Transposed direct form II, one section at a time over the block.
static void native_sections(const native_block *block, float *state, const float *input, float *output, uint32_t frames) {
  for (uint32_t section = 0; section < block->sections; section++, input = output, state += 2) {
    const float *row = block->coefficients + 5 * section;
    float b0 = row[0], b1 = row[1], b2 = row[2], a1 = row[3], a2 = row[4], first = state[0], second = state[1];
    for (uint32_t frame = 0; frame < frames; frame++) {
      float x = input[frame], y = b0 * x + first;
      first = b1 * x - a1 * y + second;
      second = b2 * x - a2 * y;
      output[frame] = y;
    }
    state[0] = first;
    state[1] = second;
  }
}

static void native_fir(const native_block *block, float *history, const float *input, float *output, uint32_t frames) {
  uint32_t taps = block->taps;
  memcpy(history + taps, input, frames * sizeof(float));
  for (uint32_t frame = 0; frame < frames; frame++) {
    float sum = 0;
#pragma GCC unroll 8
    for (uint32_t tap = 0; tap < taps; tap++) sum += block->coefficients[tap] * history[taps + frame - tap];
    output[frame] = sum;
  }
  for (uint32_t tap = 0; tap < taps; tap++) history[tap] = history[frames + tap];
}

static void native_process(const native_block *block, float *state, const float *input, float *output, uint32_t frames) {
  (block->sections ? native_sections : native_fir)(block, state, input, output, frames);
}
