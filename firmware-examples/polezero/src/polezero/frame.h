// The framing of the board link. On the line a frame is 0x7e, its body, the body's CRC-32 (that of zlib, little-endian)
// and 0x7e. Between the two flags, 0x7e and 0x7d are sent as 0x7d and the byte xor 0x20. So a frame that was cut ends
// where the next begins, and the receiver needs no clock.
#ifndef POLEZERO_FRAME_H
#define POLEZERO_FRAME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "link_constants.h"

#ifdef __cplusplus
extern "C" {
#endif

#define PZ_FRAME_CHECKSUM_BYTES 4

// Start with it zeroed.
typedef struct {
  uint8_t body[PZ_LINK_BODY_BYTES + PZ_FRAME_CHECKSUM_BYTES];
  size_t length;  // of the body, once a frame is complete

  // Private.
  size_t filled;
  bool escaped, overlong;
} pz_frame_parser;

typedef enum { PZ_FRAME_PENDING, PZ_FRAME_COMPLETE, PZ_FRAME_DAMAGED } pz_frame_event;

typedef void pz_frame_writer(const uint8_t *bytes, size_t length);

// After PZ_FRAME_COMPLETE the body, and its checksum after it, are valid until the next call.
pz_frame_event pz_frame_parse(pz_frame_parser *parser, uint8_t byte);

void pz_frame_send(const uint8_t *body, size_t length, pz_frame_writer *write);

uint32_t pz_crc32(const uint8_t *bytes, size_t length);

static inline uint32_t pz_get_word(const uint8_t *bytes) {
  return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static inline void pz_put_word(uint8_t *bytes, uint32_t value) {
  for (int index = 0; index < 4; index++) bytes[index] = (uint8_t)(value >> 8 * index);
}

#ifdef __cplusplus
}
#endif

#endif
