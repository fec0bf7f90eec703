#include "embedded.h"

// Position-independent code has its addresses filled in as it loads.
#ifdef __PIC__
#define SECTION ".data.rel.ro."
#define FLAGS ", \"aw\""
#else
#define SECTION ".rodata."
#define FLAGS ", \"a\""
#endif

// Defines `name` over the bytes of a file.
#define EMBED(name, path)                                          \
  __asm__(".pushsection " SECTION #name FLAGS "\n"                 \
          ".balign 8\n"                                            \
          "1: .incbin \"" path "\"\n"                              \
          "2: .balign 8\n"                                         \
          ".global " #name "\n" #name ": .dc.a 1b\n"               \
          ".4byte 2b - 1b\n"                                       \
          ".popsection")

#ifdef PZ_MODULE_HEADER
#define PZ_EMBEDDING  // a header from `bake --name` then gives the usual names too
#include PZ_MODULE_HEADER
const pz_embedded pz_embedded_module = {polezero_module, sizeof polezero_module};
const double pz_embedded_sample_rate = POLEZERO_MODULE_SAMPLE_RATE;
#elif defined(PZ_MODULE_FILE)
EMBED(pz_embedded_module, PZ_MODULE_FILE);
const double pz_embedded_sample_rate = 0;
#else
#include "run_module.h"
const pz_embedded pz_embedded_module = {pz_run_module, sizeof pz_run_module};
const double pz_embedded_sample_rate = 0;
#endif

#ifdef PZ_BLOCK_FILE
EMBED(pz_embedded_block, PZ_BLOCK_FILE);
#else
const pz_embedded pz_embedded_block = {0};
#endif
