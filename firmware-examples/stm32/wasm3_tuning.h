// Stands in for wasm3's m3_exec_defs.h on a Cortex-M4F. Only the two units of wasm3 that run code see it.
//
// wasm3 hands its registers from one operation to the next as arguments. ARM has too few argument registers, so the
// integer one ends up on the stack. Here they live in processor registers that the ABI preserves.
#define m3_exec_defs_h

register long long _r0 __asm__("r10");  // and r11
register double _fp0 __asm__("d14");
#define _fp_f64 _fp0

#include "m3_core.h"

#define m3MemData(header) ((u8 *)((M3MemoryHeader *)(header) + 1))
#define m3MemRuntime(header) (((M3MemoryHeader *)(header))->runtime)
#define m3MemInfo(header) (&m3MemRuntime(header)->memory)

// The register for f32, which wasm3_tuning.sed brings into use, is an argument.
#define d_m3OpSig pc_t _pc, m3stack_t _sp, M3MemoryHeader *_mem, float _fp_f32
#define d_m3OpDefaultArgs 0.0f

typedef struct {
  long long integer;
  double wide;
} saved_registers;

static inline void restore_registers(const saved_registers *saved) {
  _r0 = saved->integer;
  _fp0 = saved->wide;
}

// wasm3 uses this where a function or a loop begins. Its caller expects to find the registers as it left them.
#define d_m3ClearRegisters __attribute__((cleanup(restore_registers))) saved_registers saved = {_r0, _fp0};

typedef m3ret_t (*IM3Operation)(d_m3OpSig);

#define d_m3RetSig static inline m3ret_t
#define d_m3Op(name) d_m3RetSig op_##name(d_m3OpSig)
#define jumpOpImpl(pc) ((IM3Operation)*(pc))((pc) + 1, _sp, _mem, _fp_f32)
#define nextOpImpl() jumpOpImpl(_pc)
#define jumpOpDirect(pc) return jumpOpImpl((pc_t)(pc))
#define nextOpDirect() return nextOpImpl()

d_m3RetSig RunCode(d_m3OpSig) {
  d_m3ClearRegisters;
  return nextOpImpl();
}

// For a function's locals and constants. The small C library's memset and memcpy go byte by byte.
static inline void clear_slots(void *slots, size_t bytes) {
  for (u32 *slot = slots, *end = slot + bytes / 4; slot != end;) *slot++ = 0;
}

static inline void copy_slots(void *slots, const u32 *source, size_t bytes) {
  for (u32 *slot = slots, *end = slot + bytes / 4; slot != end;) *slot++ = *source++;
}
