// Runs plain C filters for the engines c, c-stm32 and c-rv32, as host/engines/c/runner.ts asks. filters.h includes
// their source, and defines FILTERS(X) with a row for each.
#include "filters.h"

#include "platform.h"

enum { START, PROCESS, PROCESS_IN_PLACE, STEP, TUNE, SELF_TEST, PROCESS_TUNED };
enum { DONE, NO_ROOM, NO_SUCH_CALL };
enum { FAILED, PASSED, NOT_RUN };

typedef struct {
  uint32_t call, number;
  float hz;
} request;

typedef struct {
  uint32_t status, result, counts[3];
} reply;

typedef struct {
  size_t state_bytes, input_frame_bytes, output_frame_bytes, counts_offset;
  unsigned tunable_stages;
  size_t (*output_bytes)(size_t frames);
  void (*reset)(void *state);
  size_t (*process)(void *state, const void *input, void *output, size_t frames);
  void (*step)(void *state, const void *input, void *output);
  void (*tune)(void *state, unsigned index, float hz);
  bool (*self_test)(void);
} calls;

// A row names one of these two for each call that a filter may lack.
#define WITH(present, absent) present
#define WITHOUT(present, absent) absent

#define WRAPPERS(name, NAME, sample, STEPS, TUNES)                                                                  \
  static size_t output_bytes_##name(size_t frames) { return NAME##_OUTPUT_SAMPLES(frames) * sizeof(sample); }       \
  static void reset_##name(void *state) { name##_reset((name##_state *)state); }                                    \
  static size_t process_##name(void *state, const void *input, void *output, size_t frames) {                       \
    return name##_process((name##_state *)state, (const sample *)input, (sample *)output, frames);                  \
  }                                                                                                                 \
  STEPS(static void step_##name(void *state, const void *input, void *output) {                                     \
    *(sample *)output = name##_step((name##_state *)state, *(const sample *)input);                                 \
  }, )                                                                                                              \
  TUNES(static void tune_##name(void *state, unsigned index, float hz) {                                            \
    name##_tune((name##_state *)state, index, hz);                                                                  \
  }, )
FILTERS(WRAPPERS)

#define ROW(name, NAME, sample, STEPS, TUNES)                                                                       \
  {sizeof(name##_state), NAME##_INPUT_WIDTH * sizeof(sample), NAME##_OUTPUT_WIDTH * sizeof(sample),                 \
   offsetof(name##_state, held), TUNES(NAME##_TUNABLE_STAGES, 0), output_bytes_##name, reset_##name,                \
   process_##name, STEPS(step_##name, NULL), TUNES(tune_##name, NULL), name##_self_test},
static const calls CALLS[] = {FILTERS(ROW)};

static void answer(const calls *filter, const char *state, uint32_t status, size_t result) {
  reply answered = {status, (uint32_t)result, {0, 0, 0}};
  if (state) memcpy(answered.counts, state + filter->counts_offset, sizeof answered.counts);
  send(&answered, sizeof answered);
}

// The frequencies follow the input: for each frame, one for each tunable stage.
static size_t process_tuned(const calls *filter, char *state, const char *input, char *output, size_t frames) {
  size_t written = 0;
  for (size_t frame = 0; frame < frames; frame++, input += filter->input_frame_bytes) {
    for (unsigned index = 0; index < filter->tunable_stages; index++) {
      float hz;
      receive(&hz, sizeof hz);
      filter->tune(state, index, hz);
    }
    written += filter->process(state, input, output + written * filter->output_frame_bytes, 1);
  }
  return written;
}

// Each buffer has its exact size, so that a sanitizer sees any overrun.
static void filter_frames(const calls *filter, char *state, uint32_t call, size_t frames) {
  char *input = (char *)claim(frames * filter->input_frame_bytes);
  char *room = (char *)claim(filter->output_bytes(frames));
  char *output = call == PROCESS_IN_PLACE ? input : room;
  size_t written = 0;
  if (!input || !room) stop("a frame does not fit in RAM beside the filter's state\n");
  receive(input, frames * filter->input_frame_bytes);
  if (call == PROCESS_TUNED) written = process_tuned(filter, state, input, output, frames);
  else if (call != STEP) written = filter->process(state, input, output, frames);
  for (; call == STEP && filter->step && written < frames; written++)
    filter->step(state, input + written * filter->input_frame_bytes, output + written * filter->output_frame_bytes);
  answer(filter, state, call == STEP && !filter->step ? NO_SUCH_CALL : DONE, written);
  send(output, written * filter->output_frame_bytes);
  release(room);
  release(input);
}

// The self-test keeps a state and a frame on the stack. It takes five frames only if they are too small to matter.
static size_t run_self_test(const calls *filter) {
  const size_t stack_bytes = filter->state_bytes + filter->input_frame_bytes + filter->output_bytes(1);
  if (stack_bytes > free_stack_bytes()) return NOT_RUN;
  return filter->self_test() ? PASSED : FAILED;
}

int main(void) {
  const calls *filter = CALLS;
  char *state = NULL;
  for (request asked;;) {
    receive(&asked, sizeof asked);
    if (asked.call == START) {
      filter = CALLS + asked.number;
      release(state);
      state = (char *)claim(filter->state_bytes);
      if (state) filter->reset(state);
      answer(filter, state, state ? DONE : NO_ROOM, filter->state_bytes);
    } else if (asked.call == TUNE) {
      if (filter->tune) filter->tune(state, asked.number, asked.hz);
      answer(filter, state, filter->tune ? DONE : NO_SUCH_CALL, 0);
    } else if (asked.call == SELF_TEST) {
      answer(filter, state, DONE, run_self_test(filter));
    } else {
      filter_frames(filter, state, asked.call, asked.number);
    }
  }
}
