// Stands in for wasm3's m3_exec_defs.h. Only the two units of wasm3 that run code see it.
//
// wasm3's operations share an integer and a double register, and wasm3_tuning.sed adds one for f32. This file says
// where the three live, and how one operation leads to the next. No choice here changes a bit of the output.
#define m3_exec_defs_h

#ifndef PZ_DISPATCH_LOOP
#ifdef __XTENSA__
#define PZ_DISPATCH_LOOP 1
#else
#define PZ_DISPATCH_LOOP 0
#endif
#endif

// These must come before any function.
#if !PZ_DISPATCH_LOOP && defined(__arm__) && defined(__ARM_PCS_VFP) && !defined(__clang__)
#define PZ_PINNED_REGISTERS 1
register long long _r0 __asm__("r10");  // and r11
register double _fp0 __asm__("d14");
#endif

#include "m3_core.h"

#define m3MemData(header) ((u8 *)((M3MemoryHeader *)(header) + 1))
#define m3MemRuntime(header) (((M3MemoryHeader *)(header))->runtime)
#define m3MemInfo(header) (&m3MemRuntime(header)->memory)

#define _fp_f64 _fp0
#define d_m3RetSig static inline m3ret_t
#define d_m3Op(name) d_m3RetSig op_##name(d_m3OpSig)

#if PZ_DISPATCH_LOOP
#include "wasm3_dispatch_loop.h"
#else
#include "wasm3_tail_calls.h"
#endif

// For a function's locals and constants. A small C library's memset and memcpy go byte by byte.
static inline void clear_slots(void *slots, size_t bytes) {
  for (u32 *slot = slots, *end = slot + bytes / 4; slot != end;) *slot++ = 0;
}

static inline void copy_slots(void *slots, const u32 *source, size_t bytes) {
  for (u32 *slot = slots, *end = slot + bytes / 4; slot != end;) *slot++ = *source++;
}
