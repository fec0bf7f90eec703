// Part of wasm3_tuning.h, for a compiler without tail calls, where each operation would open a frame on top of the last.
// Here an operation returns the address of the next, or NULL when its function ends, and only calls nest.

typedef struct {
  m3reg_t integer;
  double wide;
  float narrow;
  M3MemoryHeader *memory;
  m3ret_t trap;
} machine_registers;

#define _r0 (_registers->integer)
#define _fp0 (_registers->wide)
#define _fp_f32 (_registers->narrow)
#define _mem (_registers->memory)

#define d_m3OpSig pc_t _pc, m3stack_t _sp, machine_registers *restrict _registers
#define d_m3OpDefaultArgs 0
#define d_m3ClearRegisters

typedef m3ret_t (*IM3Operation)(d_m3OpSig);

#define jumpOpDirect(pc) return (m3ret_t)(pc)
#define nextOpDirect() return _pc
// wasm3 runs the body of a function or a loop with this, and waits for it. There is nothing to wait for: a branch back
// returns its loop's address, which the dispatch loop takes as a jump.
#define nextOpImpl() ({ return _pc; NULL; })
#define callFunction RunCode
#define trapped(reason) (_registers->trap = (reason), NULL)

d_m3RetSig RunCode(pc_t pc, m3stack_t stack, M3MemoryHeader *memory, int unused) {
  machine_registers registers;
  registers.memory = memory;
  registers.trap = m3Err_none;
  do pc = (pc_t)((IM3Operation)*pc)(pc + 1, stack, &registers);
  while (pc);
  return registers.trap;
}
