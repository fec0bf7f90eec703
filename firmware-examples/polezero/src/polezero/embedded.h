// What the build puts in flash: the module that MODULE names, or else polezero-run.wasm, and the block that BLOCK names.
#ifndef POLEZERO_EMBEDDED_H
#define POLEZERO_EMBEDDED_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  const uint8_t *bytes;
  uint32_t length;
} pz_embedded;

extern const pz_embedded pz_embedded_module;
extern const pz_embedded pz_embedded_block;  // of length 0 if there is none
extern const double pz_embedded_sample_rate;  // of a baked header, or 0

#ifdef __cplusplus
}
#endif

#endif
