// Every number that decides a filter's arithmetic or scaling. They fix output bits, so a released one never changes.

/** A filter with more sections works in f64: it bounds the time and the scratch that finding norms takes. */
export const MOST_BOUNDED_SECTIONS: u32 = 64;

/** An impulse response that lasts longer gives no bound, and its filter works in f64. */
export const MOST_SIMULATED_SAMPLES = 32768;

/** Poles beyond these two, a2 and 1 + a2 - |a1|, ring for longer than that, so they are not tried. */
export const MOST_A2 = 0.999;
export const LEAST_REAL_MARGIN = 5e-5;

/** An impulse response has died away once it adds less than this share to its norm. */
export const NEGLIGIBLE_TAIL = 1e-9;

/** Room above a signal's bound, for the rounding errors that ride on it. */
export const HEADROOM = 1.125;

/** A signal above this many full scales, or as far below one, is left to f64: its shifts would not fit a word. */
export const MOST_LEVEL = 1e7;
export const LEAST_LEVEL = 1e-7;

/** Products that cancel to less than this share of their size would overflow sums that are scaled for the result. */
export const MOST_CANCELLATION = 65536.0;

/** -80 dB of full scale: the error that `auto` allows f32, and the rounded coefficients of q31. */
export const AUTO_ERROR = 1e-4;

/** An f32 output that exceeds full scale by more than this is judged by its own size. */
export const LARGE_OUTPUT = 16.0;

/** Rounded sums stay under half an LSB of q31, so silence ends in zeros. q15 has bits to spare, and keeps an eighth. */
export const Q31_ROUNDING_EXPONENT = -32;
export const Q15_ROUNDING_EXPONENT = -18;

/** Fraction bits of i64 coefficients. More would gain nothing that the format can show; fewer, too coarse a filter. */
export const MOST_Q31_FRACTION_BITS = 30;
export const MOST_Q15_FRACTION_BITS = 40;
export const LEAST_FRACTION_BITS = 16;

/** An average's i64 sum takes the room of the fraction bits. */
export const MOST_I64_AVERAGE = 1 << LEAST_FRACTION_BITS;

/** A step's gain moves to its input only if it is within this factor of 1, far from overflow and subnormal numbers. */
export const MONIC_RANGE_F32 = 1e15;
export const MONIC_RANGE_F64 = 1e100;

/** With b1 this many times b0, dividing by b0 would inflate the section's states. */
export const MOST_MONIC_B1 = 1e6;

/** Fewer symmetric taps are not folded: padded to four, their half would be as long as the whole. */
export const LEAST_FOLDED_TAPS = 8;

/** An f32 sum that carries its rounding error still loses digits of a change that is a smaller share of it. */
export const LEAST_F32_STEP = 1e-8;

// Native precision.

/** A word between two steps stays under 2^30, so that a kernel may add two. Inside a section it may reach 2^31. */
export const STEP_WORD_BITS = 30;
export const SECTION_WORD_BITS = 31;

/** A fainter signal gets no finer scale, which keeps every shift under 64. */
export const MOST_SCALE_BITS = 46;

/** An f32 `low` stalls once its increments are under its LSB. Below these, 1 + a1 + a2 and 1 + a1, it is carried. */
export const CARRIED_LOW = 0.04;
export const CARRIED_FIRST_ORDER = 0.2;

/** Below about a thousandth of the sample rate, the roundings of `band` add up to more than -100 dB too. */
export const CARRIED_BAND = 4e-5;

/** With 1 + a1 + a2 under this there is a pole near 1 as well as one near -1, and mirroring would gain nothing. */
export const LEAST_MIRRORED_SUM = 0.0625;

/** Damping over this is moved into `bandGain`, so that all three integer coefficients stay under 2. */
export const MOST_DAMPING = 1.5;

/** An integer coefficient of the poles that is smaller would move them by more than 0.2%. */
export const LEAST_POLE_COEFFICIENT = 256.0;

/** A small first-order coefficient is shifted up until it has this many bits. */
export const FIRST_ORDER_BITS = 24;

/** How many values of `bandGain` are tried for the best product with `lowGain`. They win 8 bits. */
export const GAIN_CANDIDATES = 256;

/** With a gain of exactly 1 on `low`, the other mixes must fit Q30 and their sum 64 bits; floats must not cancel much. */
export const MOST_WORD_MIXES = 1.99;
export const MOST_FLOAT_MIXES = 64.0;

/** A gain this close to 1 is what rounded coefficients leave of exactly 1, and is taken for it. */
export const UNIT_GAIN_TOLERANCE = 3e-8;

/** The peak gain up to any section stays within 2 to this power of 1, far from overflow and from being flushed. */
export const LEVEL_RANGE_BITS = 12;

/** The simulation for an L1 bound ends once the bound on the rest is this share of it, or after so many section steps. */
export const TAIL_SHARE = 0.0625;
export const SIMULATION_BUDGET = 1 << 24;

/** Noise under this share of a signal's bound is not worth a simulation to bound it more closely. */
export const NEGLIGIBLE_NOISE = 0.0625;

/** A section's own rounding noise may take this share of a word's range at worst, which `HEADROOM` leaves free. */
export const MOST_NOISE = 0.1;

/** Taps this close to mirrored, as a share of their sum, are folded. With fewer than four there is no half to store. */
export const FOLD_TOLERANCE = 1e-13;
export const LEAST_NATIVE_FOLDED_TAPS = 4;

/** An integrator in words has room for at least this many full scales of the output, and then saturates. */
export const INTEGRATOR_RANGE = 8.0;

// Tunable stages in 32 bits.

/** Between sections, room for this many times the L1 bound at the spec's frequency, which varies a little with it. */
export const TUNED_HEADROOM = 2.0;

/** A section's states get room for this many times Q times its input: the L1 norm of a resonance is 4/π times its peak. */
export const RESONANCE_HEADROOM = 1.5;

/** At both ends of the range, the damping is at least this share of `bandLoss`, and this many LSB, so rounding cannot undo it. */
export const LEAST_TUNED_DAMPING = 1e-6;
export const LEAST_TUNED_WORD = 16.0;
