#include "sampler.h"

#include <math.h>
#include <string.h>

static const uint32_t SAMPLE_BYTES[] = {
    [PZ_FORMAT_F64] = 8, [PZ_FORMAT_F32] = 4, [PZ_FORMAT_Q31] = 4, [PZ_FORMAT_Q15] = 2};

int16_t pz_sampler_exchange(pz_sampler *sampler, int16_t input) {
  int16_t output = sampler->output[sampler->half][sampler->position];
  sampler->input[sampler->half][sampler->position] = input;
  if (++sampler->position < PZ_SAMPLER_FRAMES) return output;
  sampler->position = 0;
  if (sampler->waiting) {
    sampler->overruns = sampler->overruns + 1;
  } else {
    sampler->half ^= 1;
    sampler->waiting = true;
  }
  return output;
}

bool pz_sampler_waiting(const pz_sampler *sampler) { return sampler->waiting; }

static void put_sample(pz_filter *filter, size_t index, int16_t sample) {
  switch (filter->format) {
    case PZ_FORMAT_F64: ((double *)filter->input)[index] = sample / 32768.0; break;
    case PZ_FORMAT_F32: ((float *)filter->input)[index] = sample / 32768.0f; break;
    case PZ_FORMAT_Q31: ((int32_t *)filter->input)[index] = sample * 65536; break;
    default: ((int16_t *)filter->input)[index] = sample;
  }
}

// Rounds down, as the shift of a q31 does.
static int16_t saturate(float value) {
  return value >= 1 ? INT16_MAX : value > -1 ? (int16_t)floorf(value * 32768) : INT16_MIN;
}

static int16_t get_sample(const pz_filter *filter, size_t index) {
  switch (filter->format) {
    case PZ_FORMAT_F64: return saturate((float)((const double *)filter->output)[index]);
    case PZ_FORMAT_F32: return saturate(((const float *)filter->output)[index]);
    case PZ_FORMAT_Q31: return (int16_t)(((const int32_t *)filter->output)[index] >> 16);
    default: return ((const int16_t *)filter->output)[index];
  }
}

void pz_sampler_filter(pz_sampler *sampler, pz_filter *filter) {
  if (!sampler->waiting) return;
  uint32_t half = sampler->half ^ 1;
  for (size_t index = 0; index < PZ_SAMPLER_FRAMES; index++) put_sample(filter, index, sampler->input[half][index]);
  int written = pz_process(filter, filter->input, filter->output, PZ_SAMPLER_FRAMES);
  for (int index = 0; index < PZ_SAMPLER_FRAMES; index++)
    sampler->output[half][index] = index < written ? get_sample(filter, (size_t)index) : 0;
  sampler->frames += PZ_SAMPLER_FRAMES;
  sampler->waiting = false;
}

const char *pz_sampler_refusal(pz_filter *filter) {
  uint32_t sample_bytes = SAMPLE_BYTES[filter->format];
  if (filter->input_frame_bytes != sample_bytes || filter->output_frame_bytes != sample_bytes)
    return "it samples one channel of real numbers";
  memset(filter->input, 0, PZ_SAMPLER_FRAMES * sample_bytes);
  int written = pz_process(filter, filter->input, filter->output, PZ_SAMPLER_FRAMES);
  pz_reset(filter);
  return written == PZ_SAMPLER_FRAMES ? NULL : "it writes one sample for each that it reads, so the rate cannot change";
}
