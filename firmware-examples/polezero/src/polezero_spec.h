// A spec as C fills it in. Frequencies are in Hz. Unused fields are 0. Values that follow a stage are doubles.
// Generated from assembly/abi/ and host/core/stages/ by `npm run headers`.
#ifndef POLEZERO_SPEC_H
#define POLEZERO_SPEC_H

#include <stdint.h>

enum {
  // "PZBK", read as a little-endian word.
  PZ_BLOCK_MAGIC = 0x4b425a50,
  PZ_BLOCK_VERSION = 1,
  PZ_BLOCK_HEADER_BYTES = 56,
};

// What the records after a block's header are.
enum {
  // Filters still to be designed.
  PZ_CONTENT_STAGES = 0,
  // Kernels with finished coefficients.
  PZ_CONTENT_STEPS = 1,
};

enum {
  PZ_FORMAT_F64 = 0,
  PZ_FORMAT_F32 = 1,
  PZ_FORMAT_Q31 = 2,
  PZ_FORMAT_Q15 = 3,
};

enum {
  PZ_BLOCK_FLAG_COMPLEX_INPUT = 1,
  PZ_BLOCK_FLAG_STEADY_START = 2,
  // Work in f64 even where the format's own arithmetic would do.
  PZ_BLOCK_FLAG_WIDE_PRECISION = 4,
  // Set by the design when the input or a coefficient is complex.
  PZ_BLOCK_FLAG_COMPLEX_OUTPUT = 8,
  // Use only what a small processor has in hardware: f32, or 32-bit words. A finished f64 block does not have it.
  PZ_BLOCK_FLAG_NATIVE_PRECISION = 16,
  // Set by the design when a stage is tunable.
  PZ_BLOCK_FLAG_TUNABLE = 32,
};

// Offsets, from a filter's handle, of the fields that a caller may read.
enum {
  // u32: a `Format`
  PZ_FILTER_FIELD_FORMAT = 4,
  // u32
  PZ_FILTER_FIELD_INPUT_FRAME_BYTES = 8,
  // u32
  PZ_FILTER_FIELD_OUTPUT_FRAME_BYTES = 12,
  // u32: no call writes more than this many frames for each frame it reads.
  PZ_FILTER_FIELD_GROWTH = 16,
  // u32
  PZ_FILTER_FIELD_CHANNELS = 20,
  // u64: NaN and infinite input samples that were replaced.
  PZ_FILTER_FIELD_HELD = 24,
  // u64: output samples that did not fit the format.
  PZ_FILTER_FIELD_CLIPPED = 32,
  // f64
  PZ_FILTER_FIELD_GAIN = 40,
  // u32: the low 16 bits are those of `BlockFlag`.
  PZ_FILTER_FIELD_FLAGS = 56,
  // u64: frequencies for `pz_tune` that were NaN or out of range. Only in modules with that export.
  PZ_FILTER_FIELD_LIMITED = 112,
};

enum {
  PZ_LIMIT_CHANNELS = 65536,
  PZ_LIMIT_STAGES = 64,
  // Of a designed IIR filter; band filters have twice as many poles.
  PZ_LIMIT_ORDER = 64,
  // In one stage.
  PZ_LIMIT_SECTIONS = 256,
  // Also the length of `b` and `a`, and of a median.
  PZ_LIMIT_TAPS = 16384,
  // Of an interpolator's filter, all phases together.
  PZ_LIMIT_UPSAMPLE_TAPS = 32768,
  PZ_LIMIT_AVERAGE_LENGTH = 16777216,
  PZ_LIMIT_FACTOR = 1024,
  // The product of a filter's interpolation factors.
  PZ_LIMIT_GROWTH = 4096,
  // Of one block, and of one filter.
  PZ_LIMIT_BYTES = 0x20000000,
};

enum {
  PZ_STATUS_OK = 0,
  // FilterGen's five.
  PZ_STATUS_ERROR = 1,
  PZ_STATUS_NULL_ARGUMENT = 2,
  PZ_STATUS_NOT_SET_UP = 3,
  PZ_STATUS_UNKNOWN_TYPE = 4,
  PZ_STATUS_OUT_OF_MEMORY = 5,
  // Arguments and blocks.
  PZ_STATUS_BAD_ADDRESS = 6,
  PZ_STATUS_OVERLAPPING_BUFFERS = 7,
  PZ_STATUS_BAD_FRAME_COUNT = 8,
  PZ_STATUS_BAD_BLOCK = 9,
  PZ_STATUS_BAD_VERSION = 10,
  PZ_STATUS_NEEDS_DESIGN = 11,
  PZ_STATUS_TOO_LARGE = 12,
  // Top-level fields.
  PZ_STATUS_BAD_FORMAT = 13,
  PZ_STATUS_BAD_CHANNELS = 14,
  PZ_STATUS_BAD_SAMPLE_RATE = 15,
  PZ_STATUS_BAD_GAIN = 16,
  PZ_STATUS_BAD_COMPLEX = 17,
  PZ_STATUS_BAD_STAGE_COUNT = 18,
  PZ_STATUS_SILENT = 19,
  PZ_STATUS_NEEDS_REAL_SAMPLES = 20,
  // Native precision has no kernel for a direct form, or for complex samples.
  PZ_STATUS_NOT_NATIVE = 21,
  // Native precision needs poles inside the unit circle.
  PZ_STATUS_NOT_STABLE = 22,
  // The signal's range or a coefficient does not fit 32 bits.
  PZ_STATUS_BEYOND_WORDS = 23,
  // The filter has no tunable stage of that index.
  PZ_STATUS_BAD_INDEX = 24,
  // Fields of stages.
  PZ_STATUS_NEEDS_SAMPLE_RATE = 32,
  // A form, norm, shape, window, method or flag that does not exist.
  PZ_STATUS_BAD_OPTION = 33,
  PZ_STATUS_BAD_BAND = 34,
  PZ_STATUS_BAD_ORDER = 35,
  PZ_STATUS_BAD_CUTOFF = 36,
  PZ_STATUS_SWAPPED_CUTOFF = 37,
  PZ_STATUS_BAD_PASSBAND = 38,
  PZ_STATUS_BAD_STOPBAND = 39,
  // The pass band and the stop band touch or overlap.
  PZ_STATUS_BAD_TRANSITION = 40,
  PZ_STATUS_BAD_RIPPLE = 41,
  PZ_STATUS_BAD_ATTENUATION = 42,
  // No order within the limit meets the pass band and the stop band.
  PZ_STATUS_ORDER_TOO_HIGH = 43,
  // Rounded to f64, the coefficients would be unstable or miss the design.
  PZ_STATUS_BEYOND_PRECISION = 44,
  PZ_STATUS_BAD_FREQUENCY = 45,
  PZ_STATUS_BAD_Q = 46,
  PZ_STATUS_BAD_RADIUS = 47,
  PZ_STATUS_BAD_GAIN_DB = 48,
  PZ_STATUS_BAD_TAPS = 49,
  // A symmetric filter with an even number of taps is 0 at half the sample rate.
  PZ_STATUS_NEEDS_ODD_TAPS = 50,
  PZ_STATUS_BAD_BETA = 51,
  PZ_STATUS_BAD_BANDS = 52,
  PZ_STATUS_BAD_GAINS = 53,
  PZ_STATUS_BAD_WEIGHTS = 54,
  PZ_STATUS_NOT_CONVERGED = 55,
  PZ_STATUS_BAD_LENGTH = 56,
  PZ_STATUS_BAD_DEGREE = 57,
  PZ_STATUS_BAD_DERIVATIVE = 58,
  PZ_STATUS_BAD_DELTA = 59,
  PZ_STATUS_BAD_COEFFICIENT = 60,
  // a0 is 0.
  PZ_STATUS_ZERO_LEADING_COEFFICIENT = 61,
  PZ_STATUS_BAD_ALPHA = 62,
  PZ_STATUS_BAD_THRESHOLD = 63,
  PZ_STATUS_BAD_OFF_WINDOW = 64,
  PZ_STATUS_BAD_FACTOR = 65,
  // Any other field that is out of range, or does not go with the rest.
  PZ_STATUS_BAD_FIELD = 66,
  PZ_STATUS_BAD_TUNE = 67,
};

// The `kind` of a stage record.
enum {
  PZ_STAGE_TYPE_BUTTERWORTH = 1,
  PZ_STAGE_TYPE_CHEBYSHEV1 = 2,
  PZ_STAGE_TYPE_CHEBYSHEV2 = 3,
  PZ_STAGE_TYPE_ELLIPTIC = 4,
  PZ_STAGE_TYPE_BESSEL = 5,
  PZ_STAGE_TYPE_NOTCH = 6,
  PZ_STAGE_TYPE_PEAK = 7,
  PZ_STAGE_TYPE_EQUALIZER = 8,
  PZ_STAGE_TYPE_FIR = 9,
  PZ_STAGE_TYPE_REMEZ = 10,
  PZ_STAGE_TYPE_SAVITZKY_GOLAY = 11,
  PZ_STAGE_TYPE_SOS = 12,
  PZ_STAGE_TYPE_TRANSFER = 13,
  PZ_STAGE_TYPE_ZPK = 14,
  PZ_STAGE_TYPE_MOVING_AVERAGE = 15,
  PZ_STAGE_TYPE_EXPONENTIAL = 16,
  PZ_STAGE_TYPE_RC = 17,
  PZ_STAGE_TYPE_MEDIAN = 18,
  PZ_STAGE_TYPE_HYSTERESIS = 19,
  PZ_STAGE_TYPE_INTEGRATOR = 20,
  PZ_STAGE_TYPE_ANALYTIC_BANDPASS = 21,
  PZ_STAGE_TYPE_DECIMATE = 22,
  PZ_STAGE_TYPE_INTERPOLATE = 23,
  PZ_STAGE_TYPE_FILTERGEN = 24,
  PZ_STAGE_TYPE_BIQUAD = 25,
  PZ_STAGE_TYPE_SCALE = 26,
  PZ_STAGE_TYPE_CLAMP = 27,
  PZ_STAGE_TYPE_SLEW_LIMIT = 28,
  PZ_STAGE_TYPE_HAMPEL = 29,
  PZ_STAGE_TYPE_ENVELOPE = 30,
  PZ_STAGE_TYPE_RMS = 31,
  PZ_STAGE_TYPE_ONE_EURO = 32,
  PZ_STAGE_TYPE_NLMS = 33,
};

enum {
  PZ_BAND_LOWPASS = 0,
  PZ_BAND_HIGHPASS = 1,
  PZ_BAND_BANDPASS = 2,
  PZ_BAND_BANDSTOP = 3,
};

// How an `IirStage` describes its filter.
enum {
  // By `order` and `cutoff`.
  PZ_IIR_FORM_ORDER = 0,
  // The lowest order that meets `ripple` and `attenuation`; `cutoff` is the pass band's edge. Not Bessel.
  PZ_IIR_FORM_LOWEST_ORDER = 1,
  // Butterworth of order 1: `cutoff` is cot(π·cutoff/sampleRate).
  PZ_IIR_FORM_COEFFICIENT = 2,
  // Chebyshev 1: `ripple` is a fraction of the peak, and `cutoff` lies 3 dB below the peak.
  PZ_IIR_FORM_RIPPLE_FRACTION = 3,
};

enum {
  PZ_BESSEL_NORM_PHASE = 0,
  PZ_BESSEL_NORM_MAGNITUDE = 1,
  PZ_BESSEL_NORM_DELAY = 2,
};

enum {
  PZ_EQUALIZER_SHAPE_PEAKING = 0,
  PZ_EQUALIZER_SHAPE_LOWSHELF = 1,
  PZ_EQUALIZER_SHAPE_HIGHSHELF = 2,
  PZ_EQUALIZER_SHAPE_ALLPASS = 3,
};

enum {
  PZ_FIR_WINDOW_HAMMING = 0,
  PZ_FIR_WINDOW_HANN = 1,
  PZ_FIR_WINDOW_BLACKMAN = 2,
  PZ_FIR_WINDOW_RECTANGULAR = 3,
  PZ_FIR_WINDOW_KAISER = 4,
};

enum {
  // Symmetric taps. The others are antisymmetric.
  PZ_REMEZ_RESPONSE_BANDPASS = 0,
  // A gain is a slope, for frequency in cycles a sample.
  PZ_REMEZ_RESPONSE_DIFFERENTIATOR = 1,
  PZ_REMEZ_RESPONSE_HILBERT = 2,
};

enum {
  PZ_RC_METHOD_EXACT = 0,
  PZ_RC_METHOD_EULER = 1,
};

enum {
  // Taps if there is no feedback, a section up to order 2, else the direct form.
  PZ_TRANSFER_FORM_AUTO = 0,
  PZ_TRANSFER_FORM_DIRECT = 1,
};

// FilterGen's numbers and names.
enum pz_filter_gen_type {
  DH_NO_FILTER = 0,
  DH_FIR_MOVING_AVERAGE_LOWPASS = 1,
  DH_FIR_MOVING_AVERAGE_HIGHPASS = 2,
  DH_FIR_EXPONENTIAL_MOVING_AVERAGE_LOWPASS = 3,
  DH_FIR_BRICKWALL_LOWPASS = 4,
  DH_FIR_BRICKWALL_HIGHPASS = 5,
  DH_FIR_BRICKWALL_BANDPASS = 6,
  DH_FIR_BRICKWALL_BANDSTOP = 7,
  DH_IIR_EXPONENTIAL_LOWPASS = 8,
  DH_IIR_BUTTERWORTH_LOWPASS = 9,
  DH_IIR_BUTTERWORTH_HIGHPASS = 10,
  DH_IIR_BUTTERWORTH_BANDPASS = 11,
  DH_IIR_BUTTERWORTH_BANDSTOP = 12,
  DH_IIR_CHEBYSHEV_LOWPASS = 13,
  DH_IIR_CHEBYSHEV_HIGHPASS = 14,
  DH_IIR_CHEBYSHEV_BANDPASS = 15,
  DH_IIR_CHEBYSHEV_BANDSTOP = 16,
  DH_IIR_CHEBYSHEV2_LOWPASS = 17,
  DH_IIR_CHEBYSHEV2_HIGHPASS = 18,
  DH_IIR_CHEBYSHEV2_BANDPASS = 19,
  DH_IIR_CHEBYSHEV2_BANDSTOP = 20,
};

enum {
  // Of any field in dB.
  PZ_STAGE_LIMIT_DECIBELS = 300,
  PZ_STAGE_LIMIT_BETA = 100,
  PZ_STAGE_LIMIT_REMEZ_TAPS = 4096,
  PZ_STAGE_LIMIT_REMEZ_BANDS = 64,
  PZ_STAGE_LIMIT_HARMONICS = 64,
  PZ_STAGE_LIMIT_OFF_WINDOW = 0x7fffffff,
  // Of a Hampel filter's threshold.
  PZ_STAGE_LIMIT_DEVIATIONS = 1000000,
};

// The start of every block. Its records follow without gaps, each a multiple of 8 bytes long.
typedef struct {
  uint32_t magic;
  uint32_t version;
  uint32_t bytes;  // of the whole block
  uint32_t content;
  uint32_t format;
  uint32_t channels;
  uint32_t flags;
  uint32_t records;
  double sample_rate;  // 0 if not stated
  double gain;
  uint32_t arithmetic;  // finished blocks only
  uint32_t guard_bits;  // the bits below the LSB that the last integer step gives; in i32 it is signed
} pz_header;

// What every record starts with.
typedef struct {
  uint32_t kind;  // a stage's type or a step's kind
  uint32_t bytes;  // of the whole record
} pz_record;

// For butterworth, chebyshev1, chebyshev2, elliptic, bessel.
typedef struct {
  pz_record record;
  uint32_t band;  // a `Band`
  int32_t order;
  uint32_t form;  // an `IirForm`
  uint32_t norm;  // a `BesselNorm`
  double cutoff;  // the only edge, or the lower of two
  double cutoff_high;
  double ripple;  // dB
  double attenuation;  // dB
  double stopband;
  double stopband_high;
} pz_iir_stage;

// For notch, peak.
typedef struct {
  pz_record record;
  double frequency;
  double q;
  double radius;  // of a notch's poles, in place of `q`
} pz_resonator_stage;

// May end a `ResonatorStage`, whose `bytes` then count it. All zeros are the same as none.
typedef struct {
  int32_t harmonics;  // of a notch; 0 means 1
  uint32_t padding;
  double depth;  // of a notch, in dB; 0 means a null
  double tune;  // in Hz; both 0 if the stage is fixed
  double tune_high;
} pz_resonator_tail;

// For equalizer.
typedef struct {
  pz_record record;
  uint32_t shape;  // an `EqualizerShape`
  uint32_t padding;
  double frequency;
  double q;
  double gain_db;
} pz_equalizer_stage;

// For fir.
typedef struct {
  pz_record record;
  uint32_t band;  // a `Band`
  int32_t taps;
  uint32_t window;  // a `FirWindow`
  uint32_t padding;
  double cutoff;
  double cutoff_high;
  double beta;
} pz_fir_stage;

// For remez. Followed by two edges for each band, then a gain for each, then a weight for each.
typedef struct {
  pz_record record;
  int32_t taps;
  int32_t bands;
} pz_remez_stage;

// May end a `RemezStage`, whose `bytes` then count it. All zeros are the same as none.
typedef struct {
  uint32_t response;  // a `RemezResponse`
  uint32_t padding;
} pz_remez_tail;

// For savitzky-golay.
typedef struct {
  pz_record record;
  int32_t length;
  int32_t degree;
  int32_t derivative;
  uint32_t padding;
  double delta;  // the spacing of samples that a derivative refers to
} pz_savitzky_golay_stage;

// For sos. Followed by b0 b1 b2 a0 a1 a2 for each section.
typedef struct {
  pz_record record;
  int32_t sections;
  uint32_t padding;
} pz_sos_stage;

// For transfer. Followed by b, then a.
typedef struct {
  pz_record record;
  int32_t b_length;
  int32_t a_length;  // 0 means a = 1
  uint32_t is_complex;  // if 1, each coefficient is re, im
  uint32_t form;  // a `TransferForm`
} pz_transfer_stage;

// For zpk. Followed by re, im of each zero, then of each pole.
typedef struct {
  pz_record record;
  int32_t zeros;
  int32_t poles;
  double gain;
} pz_zpk_stage;

// For moving-average. Followed by `length` weights, oldest first, if `weighted` is 1.
typedef struct {
  pz_record record;
  int32_t length;
  uint32_t weighted;
} pz_moving_average_stage;

// For exponential.
typedef struct {
  pz_record record;
  double alpha;
} pz_exponential_stage;

// For rc.
typedef struct {
  pz_record record;
  uint32_t method;  // an `RcMethod`
  uint32_t padding;
  double cutoff;
} pz_rc_stage;

// May end a `RcStage`, whose `bytes` then count it. All zeros are the same as none.
typedef struct {
  uint32_t band;  // a `Band`: low-pass or high-pass
  uint32_t padding;
  double tune;  // in Hz; both 0 if the stage is fixed
  double tune_high;
} pz_rc_tail;

// For median.
typedef struct {
  pz_record record;
  int32_t length;
  uint32_t padding;
} pz_median_stage;

// For hysteresis. Followed by the thresholds, then the off-windows.
typedef struct {
  pz_record record;
  int32_t thresholds;  // 1, or as many as there are channels
  int32_t off_windows;  // likewise
  uint32_t gate;  // 0 or 1
  uint32_t padding;
} pz_hysteresis_stage;

// For analytic-bandpass.
typedef struct {
  pz_record record;
  int32_t order;
  uint32_t padding;
  double cutoff;
  double cutoff_high;
} pz_analytic_bandpass_stage;

// For decimate, interpolate.
typedef struct {
  pz_record record;
  int32_t factor;
  uint32_t padding;
} pz_rate_stage;

// For filtergen.
typedef struct {
  pz_record record;
  uint32_t filter_type;  // a `FilterGenType`
  int32_t order;
  double cutoff_low;
  double cutoff_high;
  double ripple;  // negative dB
} pz_filter_gen_stage;

// For biquad.
typedef struct {
  pz_record record;
  uint32_t band;  // a `Band`
  uint32_t padding;
  double frequency;
  double q;
} pz_biquad_stage;

// May end a `IirStage` or `EqualizerStage` or `BiquadStage`, whose `bytes` then count it. All zeros are the same as none.
typedef struct {
  double tune;  // in Hz; both 0 if the stage is fixed
  double tune_high;
} pz_tune_tail;

// For scale.
typedef struct {
  pz_record record;
  double factor;
  double offset;
} pz_scale_stage;

// For clamp.
typedef struct {
  pz_record record;
  double low;  // minus infinity if there is none
  double high;  // infinity if there is none
} pz_clamp_stage;

// For slew-limit.
typedef struct {
  pz_record record;
  double rise;  // levels a second
  double fall;
} pz_slew_limit_stage;

// For hampel.
typedef struct {
  pz_record record;
  int32_t length;  // odd
  uint32_t padding;
  double threshold;
} pz_hampel_stage;

// For envelope.
typedef struct {
  pz_record record;
  double attack;  // seconds
  double release;
} pz_envelope_stage;

// For rms.
typedef struct {
  pz_record record;
  int32_t length;
  uint32_t padding;
} pz_rms_stage;

// For one-euro.
typedef struct {
  pz_record record;
  double min_cutoff;
  double beta;  // Hz for each level a second
  double derivative_cutoff;
} pz_one_euro_stage;

// For nlms.
typedef struct {
  pz_record record;
  int32_t taps;
  uint32_t padding;
  double mu;
  double epsilon;
} pz_nlms_stage;

// For a spec that is a struct of a pz_header and then `count` stages:
//   .header = {PZ_HEADER(spec, 1), .format = PZ_FORMAT_F32, .channels = 1, .sample_rate = 1000, .gain = 1}
#define PZ_HEADER(spec, count) \
  .magic = PZ_BLOCK_MAGIC, .version = PZ_BLOCK_VERSION, .bytes = sizeof(spec), .content = PZ_CONTENT_STAGES, \
  .records = (count)

#endif
