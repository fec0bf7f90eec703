/* Stand-ins with the signatures of CMSIS-DSP and ESP-DSP, written from the equations and layouts that those libraries
 * document (docs/export.md names the pages). They assert the libraries' limits, and use all the state they may. */
#include <assert.h>
#include <stdint.h>
#include <string.h>

typedef float float32_t;
typedef int32_t q31_t;
typedef int16_t q15_t;

/* A total becomes a sample: truncated, then wrapped in q31 and saturated in q15. */
static inline float finish_f32(float total, int shift) { (void)shift; return total; }
static inline q31_t finish_q31(__int128 total, int shift) { return (q31_t)(total >> (31 - shift)); }
static inline q15_t finish_q15(int64_t total, int shift) {
  total >>= 15 - shift;
  return total > INT16_MAX ? INT16_MAX : total < INT16_MIN ? INT16_MIN : (q15_t)total;
}

/* Sections: y[n] = b0 x[n] + b1 x[n-1] + b2 x[n-2] + a1 y[n-1] + a2 y[n-2], with GAP zeros after b0.
 * FIR: the taps are b[N-1] ... b[0]. */
#define CMSIS(F, Sample, Total, GAP, TAP_MULTIPLE)                                                                     \
  typedef struct { int stages, shift; const Sample *c; Sample *state; } arm_biquad_casd_df1_inst_##F;                  \
  static inline void cascade_##F(arm_biquad_casd_df1_inst_##F *f, uint8_t stages, const Sample *c, Sample *state,      \
                                 int8_t shift) {                                                                       \
    *f = (arm_biquad_casd_df1_inst_##F){stages, shift, c, state};                                                      \
    memset(state, 0, 4 * stages * sizeof *state);                                                                      \
  }                                                                                                                    \
  static inline void arm_biquad_cascade_df1_##F(const arm_biquad_casd_df1_inst_##F *f, const Sample *x, Sample *y,     \
                                                uint32_t count) {                                                      \
    for (int stage = 0; stage < f->stages; stage++, x = y) {                                                           \
      const Sample *c = f->c + (5 + GAP) * stage;                                                                      \
      Sample *past = f->state + 4 * stage;                                                                             \
      assert(!GAP || c[1] == 0);                                                                                       \
      for (uint32_t n = 0; n < count; n++) {                                                                           \
        Total total = (Total)c[0] * x[n];                                                                              \
        for (int k = 0; k < 4; k++) total += (Total)c[1 + GAP + k] * past[k];                                          \
        past[1] = past[0], past[0] = x[n], past[3] = past[2];                                                          \
        y[n] = past[2] = finish_##F(total, f->shift);                                                                  \
      }                                                                                                                \
    }                                                                                                                  \
  }                                                                                                                    \
  typedef struct { int taps; const Sample *c; Sample *state; } arm_fir_instance_##F;                                   \
  static inline void arm_fir_init_##F(arm_fir_instance_##F *f, uint16_t taps, const Sample *c, Sample *state,          \
                                      uint32_t block) {                                                                \
    assert(taps >= 4 && taps % TAP_MULTIPLE == 0);                                                                     \
    *f = (arm_fir_instance_##F){taps, c, state};                                                                       \
    memset(state, 0, (taps + 8 * ((block + 3) / 4) + block - 1) * sizeof *state);                                      \
  }                                                                                                                    \
  static inline void arm_fir_##F(const arm_fir_instance_##F *f, const Sample *x, Sample *y, uint32_t count) {          \
    memcpy(f->state + f->taps - 1, x, count * sizeof *x);                                                              \
    for (uint32_t n = 0; n < count; n++) {                                                                             \
      Total total = 0;                                                                                                 \
      for (int k = 0; k < f->taps; k++) total += (Total)f->c[k] * f->state[n + k];                                     \
      y[n] = finish_##F(total, 0);                                                                                     \
    }                                                                                                                  \
    memmove(f->state, f->state + count, (f->taps - 1) * sizeof *x);                                                    \
  }

CMSIS(f32, float, float, 0, 4)
CMSIS(q31, q31_t, __int128, 0, 4)
CMSIS(q15, q15_t, int64_t, 1, 8)
#define arm_biquad_cascade_df1_init_f32(f, stages, c, state) cascade_f32(f, stages, c, state, 0)
#define arm_biquad_cascade_df1_init_q31 cascade_q31
#define arm_biquad_cascade_df1_init_q15 cascade_q15

/* Direct form II, with c = b0 b1 b2 a1 a2 and a0 = 1. */
static inline void dsps_biquad_f32(const float *x, float *y, int count, float *c, float *w) {
  for (int n = 0; n < count; n++) {
    float inner = x[n] - c[3] * w[0] - c[4] * w[1];
    y[n] = c[0] * inner + c[1] * w[0] + c[2] * w[1];
    w[1] = w[0], w[0] = inner;
  }
}

typedef struct { int taps; float *c, *delay; } fir_f32_t;

static inline void dsps_fir_init_f32(fir_f32_t *f, float *c, float *delay, int taps) {
  assert(taps % 4 == 0 && (uintptr_t)c % 16 == 0 && (uintptr_t)delay % 16 == 0);
  *f = (fir_f32_t){taps, c, delay};
  memset(delay, 0, (taps + 4) * sizeof *delay);
}

/* The first coefficient meets the oldest sample. */
static inline void dsps_fir_f32(fir_f32_t *f, const float *x, float *y, int count) {
  for (int n = 0; n < count; n++) {
    memmove(f->delay, f->delay + 1, (f->taps - 1) * sizeof *x);
    f->delay[f->taps - 1] = x[n];
    y[n] = 0;
    for (int k = 0; k < f->taps; k++) y[n] += f->c[k] * f->delay[k];
  }
}
