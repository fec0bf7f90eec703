#include "embedded.h"

// Defines `name` over the bytes of a file, for a 32-bit target.
#define EMBED(name, path)                                          \
  __asm__(".pushsection .rodata." #name ", \"a\"\n"                \
          ".balign 8\n"                                            \
          "1: .incbin \"" path "\"\n"                              \
          "2: .balign 4\n"                                         \
          ".global " #name "\n" #name ": .4byte 1b, 2b - 1b\n"     \
          ".popsection")

#ifdef PZ_MODULE_HEADER
#include PZ_MODULE_HEADER
const pz_embedded pz_embedded_module = {polezero_module, sizeof polezero_module};
const double pz_embedded_sample_rate = POLEZERO_MODULE_SAMPLE_RATE;
#else
EMBED(pz_embedded_module, PZ_MODULE_FILE);
const double pz_embedded_sample_rate = 0;
#endif

#ifdef PZ_BLOCK_FILE
EMBED(pz_embedded_block, PZ_BLOCK_FILE);
#else
const pz_embedded pz_embedded_block = {0};
#endif
