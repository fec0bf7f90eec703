// Part of wasm3_tuning.h. Each operation ends in a tail call of the next, as in wasm3 itself.

#ifdef PZ_PINNED_REGISTERS
// ARM has too few argument registers, so the integer would end up on the stack. It and the double live in processor
// registers that the ABI preserves.
#define d_m3OpSig pc_t _pc, m3stack_t _sp, M3MemoryHeader *_mem, float _fp_f32
#define d_m3OpArgs _sp, _mem, _fp_f32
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

#else
// On RV32 these fill the eight argument registers exactly.
#define d_m3OpSig pc_t _pc, m3stack_t _sp, M3MemoryHeader *_mem, float _fp_f32, m3reg_t _r0, double _fp0
#define d_m3OpArgs _sp, _mem, _fp_f32, _r0, _fp0
#define d_m3OpDefaultArgs 0.0f, 0, 0.0
#define d_m3ClearRegisters _fp_f32 = 0, _r0 = 0, _fp0 = 0;
#endif

typedef m3ret_t (*IM3Operation)(d_m3OpSig);

#define jumpOpImpl(pc) ((IM3Operation)*(pc))((pc) + 1, d_m3OpArgs)
#define nextOpImpl() jumpOpImpl(_pc)
#define jumpOpDirect(pc) return jumpOpImpl((pc_t)(pc))
#define nextOpDirect() return nextOpImpl()
#define callFunction Call
#define trapped(trap) trap

d_m3RetSig RunCode(d_m3OpSig) {
  d_m3ClearRegisters;
  return nextOpImpl();
}
