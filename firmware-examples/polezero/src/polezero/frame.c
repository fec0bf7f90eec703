#include "frame.h"

#define FLAG 0x7e
#define ESCAPE 0x7d
#define FLIP 0x20

uint32_t pz_crc32(const uint8_t *bytes, size_t length) {
  uint32_t remainder = 0xffffffff;
  while (length--) {
    remainder ^= *bytes++;
    for (int bit = 0; bit < 8; bit++) remainder = remainder >> 1 ^ (remainder & 1 ? 0xedb88320 : 0);
  }
  return ~remainder;
}

static pz_frame_event finish(pz_frame_parser *parser) {
  size_t filled = parser->filled;
  bool broken = parser->escaped || parser->overlong;
  parser->filled = 0;
  parser->escaped = parser->overlong = false;
  if (!filled && !broken) return PZ_FRAME_PENDING;
  if (broken || filled <= PZ_FRAME_CHECKSUM_BYTES) return PZ_FRAME_DAMAGED;
  parser->length = filled - PZ_FRAME_CHECKSUM_BYTES;
  bool intact = pz_crc32(parser->body, parser->length) == pz_get_word(parser->body + parser->length);
  return intact ? PZ_FRAME_COMPLETE : PZ_FRAME_DAMAGED;
}

pz_frame_event pz_frame_parse(pz_frame_parser *parser, uint8_t byte) {
  if (byte == FLAG) return finish(parser);
  if (byte == ESCAPE && !parser->escaped) {
    parser->escaped = true;
    return PZ_FRAME_PENDING;
  }
  if (parser->filled == sizeof parser->body) parser->overlong = true;
  else parser->body[parser->filled++] = parser->escaped ? byte ^ FLIP : byte;
  parser->escaped = false;
  return PZ_FRAME_PENDING;
}

static void send_escaped(const uint8_t *bytes, size_t length, pz_frame_writer *write) {
  size_t start = 0;
  for (size_t index = 0; index < length; index++) {
    if (bytes[index] != FLAG && bytes[index] != ESCAPE) continue;
    if (index > start) write(bytes + start, index - start);
    write((const uint8_t[]){ESCAPE, bytes[index] ^ FLIP}, 2);
    start = index + 1;
  }
  if (length > start) write(bytes + start, length - start);
}

void pz_frame_send(const uint8_t *body, size_t length, pz_frame_writer *write) {
  const uint8_t flag = FLAG;
  uint8_t checksum[PZ_FRAME_CHECKSUM_BYTES];
  pz_put_word(checksum, pz_crc32(body, length));
  write(&flag, 1);
  send_escaped(body, length, write);
  send_escaped(checksum, sizeof checksum, write);
  write(&flag, 1);
}
