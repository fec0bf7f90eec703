// Filters the same noise with each block of blocks.h on RV32, and sends the instructions that it took, the CRC-32 of the
// output, and the stack used so far. QEMU counts instructions only with -icount.
#include "blocks.h"
#include "program.h"

static uint32_t instructions(void) {
  uint32_t count;
  __asm__ volatile("csrr %0, minstret" : "=r"(count)::"memory");
  return count;
}

static const char *run(void) {
  for (size_t index = 0; index < sizeof JOBS / sizeof *JOBS; index++) {
    pz_filter filter;
    pz_paint_stack();
    CHECK(!load_anew() && !pz_create(&filter, &module, JOBS[index].block, JOBS[index].block_bytes, FRAMES));
    memcpy(filter.input, JOBS[index].input, FRAMES * filter.input_frame_bytes);
    uint32_t start = instructions();
    CHECK(pz_process(&filter, filter.input, filter.output, FRAMES) == FRAMES);
    uint32_t count = instructions() - start;
    const uint32_t figures[] = {count, pz_crc32(filter.output, FRAMES * filter.output_frame_bytes), pz_stack_bytes()};
    send(figures, sizeof figures);
    pz_destroy(&filter);
  }
  return NULL;
}
