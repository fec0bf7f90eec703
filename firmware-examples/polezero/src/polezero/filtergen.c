#include "filtergen.h"

#include <math.h>
#include <string.h>

#include "interpreter.h"

// The module flushes a filter's state once in this many frames.
#define FLUSH_PERIOD_FRAMES 256

// The parameters as the module reads them.
typedef struct {
  uint32_t type, order;
  double cutoff_low, cutoff_high, sample_rate, ripple;
} parameters;

// A filter's memory, from the module's base on.
typedef struct {
  parameters parameters;
  dh_frequency_response_t result;
  uint64_t handle[];
} filter_memory;

// The memory of one utility call.
typedef struct {
  pz_memory *memory;
  uint32_t end;
  int status;
} workspace;

static pz_module *chosen;
static const char *last_error = "no call has failed";

void dh_use_module(pz_module *module) { chosen = module; }

const char *dh_error_text(void) { return last_error; }

// The dh_ exports give FilterGen's codes as positive numbers, all else gives ours as negative ones.
static DH_FILTER_RETURN_VALUE code_of(const pz_module *module, int result) {
  int status = result < 0 ? -result : result;
  if (status) last_error = pz_error_text(module, -status);
  return status > DH_FILTER_ALLOCATION_FAILED ? DH_FILTER_ERROR : (DH_FILTER_RETURN_VALUE)status;
}

static parameters pack(const dh_filter_parameters *options) {
  uint32_t order = options->filter_order > INT32_MAX ? INT32_MAX : (uint32_t)options->filter_order;
  return (parameters){options->filter_type,           order,
                      options->cutoff_frequency_low,  options->cutoff_frequency_high,
                      options->sampling_frequency,    options->ripple};
}

static filter_memory *view(const dh_filter_data *filter) {
  return (filter_memory *)pz_memory_at(filter->memory, filter->module->base);
}

#define ADDRESS(filter, member) ((filter)->module->base + (uint32_t)offsetof(filter_memory, member))
#define CALL(filter, name, ...) \
  pz_call((filter)->module, (filter)->memory, name, ADDRESS(filter, handle), __VA_ARGS__)

static int filter_status(const dh_filter_data *filter) {
  return !filter ? PZ_STATUS_NULL_ARGUMENT : !filter->memory ? PZ_STATUS_NOT_SET_UP : 0;
}

// After a call that may have changed the last output.
static DH_FILTER_RETURN_VALUE finish(dh_filter_data *filter, int result) {
  if (!result) memcpy(&filter->current_value, &view(filter)->handle[1], sizeof(double));
  return code_of(result < 0 ? filter->module : NULL, result);
}

// For the reason given in warm_up.h.
static int warm_up(dh_filter_data *filter) {
  static const double SAMPLES[] = {1, NAN, 1e308, 1e-308};
  int result = 0;
  for (int frame = 0; !result && frame <= FLUSH_PERIOD_FRAMES; frame++)
    result = CALL(filter, "dh_filter", SAMPLES[frame % 4], ADDRESS(filter, result));
  if (!result) result = CALL(filter, "dh_filter_set_gain", 0.75);
  if (!result) result = CALL(filter, "dh_filter_get_gain", ADDRESS(filter, result));
  if (!result) result = CALL(filter, "dh_initialize_filter", 1.0);
  return result ? result : CALL(filter, "dh_filter", 1.0, ADDRESS(filter, result));
}

static int create(dh_filter_data *filter, const dh_filter_parameters *options) {
  int result = chosen ? pz_module_status(chosen) : -PZ_STATUS_NOT_SET_UP;
  if (result) return result;
  if (!(filter->memory = pz_memory_new(chosen, sizeof(filter_memory)))) return -PZ_STATUS_OUT_OF_MEMORY;
  view(filter)->parameters = pack(options);
  int size = pz_call(chosen, filter->memory, "dh_filter_size", ADDRESS(filter, parameters));
  if (size < 0) return size;
  if (!pz_memory_grow(chosen, &filter->memory, sizeof(filter_memory) + (uint32_t)size)) return -PZ_STATUS_OUT_OF_MEMORY;
  result = CALL(filter, "dh_create_filter", (uint32_t)size, ADDRESS(filter, parameters));
  if (!result) result = warm_up(filter);
  return result ? result : CALL(filter, "dh_create_filter", (uint32_t)size, ADDRESS(filter, parameters));
}

DH_FILTER_RETURN_VALUE dh_create_filter(dh_filter_data *filter, const dh_filter_parameters *options) {
  if (filter) *filter = (dh_filter_data){.module = chosen};
  int result = filter && options ? create(filter, options) : PZ_STATUS_NULL_ARGUMENT;
  if (result) dh_free_filter(filter);
  return code_of(chosen, result);
}

DH_FILTER_RETURN_VALUE dh_free_filter(dh_filter_data *filter) {
  if (!filter) return DH_FILTER_OK;
  pz_memory_free(filter->memory);
  filter->memory = NULL;
  return DH_FILTER_OK;
}

DH_FILTER_RETURN_VALUE dh_filter(dh_filter_data *filter, double input, double *output) {
  int status = filter_status(filter);
  DH_FILTER_RETURN_VALUE code = finish(filter, status ? status : CALL(filter, "dh_filter", input, (uint32_t)0));
  if (!code && output) *output = filter->current_value;
  return code;
}

DH_FILTER_RETURN_VALUE dh_initialize_filter(dh_filter_data *filter, double value) {
  int status = filter_status(filter);
  return finish(filter, status ? status : CALL(filter, "dh_initialize_filter", value));
}

DH_FILTER_RETURN_VALUE dh_filter_set_gain(dh_filter_data *filter, double gain) {
  int status = filter_status(filter);
  return finish(filter, status ? status : CALL(filter, "dh_filter_set_gain", gain));
}

DH_FILTER_RETURN_VALUE dh_filter_get_gain(const dh_filter_data *filter, double *gain) {
  int result = gain ? filter_status(filter) : PZ_STATUS_NULL_ARGUMENT;
  if (result) return code_of(NULL, result);
  result = CALL(filter, "dh_filter_get_gain", ADDRESS(filter, result));
  if (!result) memcpy(gain, &view(filter)->result, sizeof *gain);
  return code_of(filter->module, result);
}

DH_FILTER_RETURN_VALUE dh_filter_get_gain_at(const dh_filter_data *filter, double frequency,
                                             dh_frequency_response_t *response) {
  int result = response ? filter_status(filter) : PZ_STATUS_NULL_ARGUMENT;
  if (!result) result = pz_module_status(filter->module);
  if (result) return code_of(NULL, result);
  result = CALL(filter, "dh_filter_get_gain_at", frequency, ADDRESS(filter, result));
  if (!result) *response = view(filter)->result;
  return code_of(filter->module, result);
}

static workspace open_workspace(void) {
  return (workspace){.status = chosen ? pz_module_status(chosen) : -PZ_STATUS_NOT_SET_UP};
}

// The address of `count` zeroed doubles.
static uint32_t reserve(workspace *work, uint64_t count) {
  if (work->status) return 0;
  uint32_t start = work->end;
  if (count > PZ_LIMIT_BYTES || !pz_memory_grow(chosen, &work->memory, start + 8 * count))
    work->status = -PZ_STATUS_OUT_OF_MEMORY;
  else work->end += 8 * (uint32_t)count;
  return chosen->base + start;
}

static uint32_t copy_in(workspace *work, const void *values, uint64_t count) {
  if (!values && count) work->status = PZ_STATUS_NULL_ARGUMENT;
  uint32_t address = reserve(work, count);
  if (!work->status && count) memcpy(pz_memory_at(work->memory, address), values, 8 * (size_t)count);
  return address;
}

static void copy_out(workspace *work, void *values, uint32_t address, uint64_t count) {
  if (!values) work->status = PZ_STATUS_NULL_ARGUMENT;
  if (!work->status) memcpy(values, pz_memory_at(work->memory, address), 8 * (size_t)count);
}

#define RUN(work, ...) \
  if (!(work).status) (work).status = pz_call(chosen, (work).memory, __VA_ARGS__)

static DH_FILTER_RETURN_VALUE close_workspace(workspace *work) {
  pz_memory_free(work->memory);
  return code_of(chosen, work->status);
}

DH_FILTER_RETURN_VALUE dh_compute_poles_on_s_plane(COMPLEX *poles, size_t count) {
  workspace work = open_workspace();
  uint32_t output = reserve(&work, 2ull * count);
  RUN(work, "dh_compute_poles_on_s_plane", output, (uint32_t)count);
  copy_out(&work, poles, output, 2ull * count);
  return close_workspace(&work);
}

DH_FILTER_RETURN_VALUE dh_compute_polynomial_coefficients_from_roots(const COMPLEX *roots, size_t length,
                                                                     COMPLEX *coefficients) {
  workspace work = open_workspace();
  uint32_t input = copy_in(&work, roots, length ? 2ull * (length - 1) : 0), output = reserve(&work, 2ull * length);
  RUN(work, "dh_compute_polynomial_coefficients_from_roots", input, (uint32_t)length, output);
  copy_out(&work, coefficients, output, 2ull * length);
  return close_workspace(&work);
}

COMPLEX dh_gain_at(const double *b, size_t b_length, const double *a, size_t a_length, double frequency) {
  COMPLEX gain = NAN;
  workspace work = open_workspace();
  uint32_t numerator = copy_in(&work, b, b_length), denominator = copy_in(&work, a, a_length);
  uint32_t output = reserve(&work, 2);
  RUN(work, "dh_gain_at", numerator, (uint32_t)b_length, denominator, (uint32_t)a_length, frequency, output);
  copy_out(&work, &gain, output, 2);
  close_workspace(&work);
  return gain;
}

DH_FILTER_RETURN_VALUE dh_normalize_gain_at(double *b, size_t b_length, const double *a, size_t a_length,
                                            double frequency) {
  workspace work = open_workspace();
  uint32_t numerator = copy_in(&work, b, b_length), denominator = copy_in(&work, a, a_length);
  RUN(work, "dh_normalize_gain_at", numerator, (uint32_t)b_length, denominator, (uint32_t)a_length, frequency);
  copy_out(&work, b, numerator, b_length);
  return close_workspace(&work);
}

DH_FILTER_RETURN_VALUE dh_convolve_parameters(const double *first, const double *second, size_t length,
                                              double *output) {
  uint64_t count = length ? 2ull * length - 1 : 0;
  workspace work = open_workspace();
  uint32_t left = copy_in(&work, first, length), right = copy_in(&work, second, length), result = reserve(&work, count);
  RUN(work, "dh_convolve_parameters", left, right, (uint32_t)length, result);
  copy_out(&work, output, result, count);
  return close_workspace(&work);
}

DH_FILTER_RETURN_VALUE dh_compute_transfer_function_polynomials(dh_filter_data *filter,
                                                                const dh_filter_parameters *options,
                                                                dh_transfer_function_callbacks callbacks) {
  if (!filter || !options || !callbacks.poles) return code_of(NULL, PZ_STATUS_NULL_ARGUMENT);
  parameters packed = pack(options);
  size_t order = packed.order, zero_count = 0;
  uint64_t length = (callbacks.characteristic >= DH_BANDPASS ? 2ull * order : order) + 1;
  if (filter->number_coefficients_in < length || filter->number_coefficients_out < length)
    return code_of(NULL, PZ_STATUS_OUT_OF_MEMORY);

  workspace work = open_workspace();
  uint32_t settings = copy_in(&work, &packed, sizeof packed / 8);
  uint32_t zeros = reserve(&work, 2ull * order), poles = reserve(&work, 2ull * order);
  uint32_t output = reserve(&work, 8 * length);  // b, a, and scratch
  if (!work.status) {
    if (callbacks.zeros)
      zero_count = callbacks.zeros((COMPLEX *)pz_memory_at(work.memory, zeros), order, order, callbacks.user_data);
    if (callbacks.poles((COMPLEX *)pz_memory_at(work.memory, poles), order, order, callbacks.user_data) != order)
      work.status = PZ_STATUS_ERROR;
  }
  RUN(work, "dh_compute_transfer_function_polynomials", settings, (uint32_t)callbacks.characteristic, zeros,
      (uint32_t)zero_count, poles, output);
  copy_out(&work, filter->coefficients_in, output, length);
  copy_out(&work, filter->coefficients_out, output + 8 * (uint32_t)length, length);
  return close_workspace(&work);
}
