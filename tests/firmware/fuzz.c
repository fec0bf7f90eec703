// Usage: fuzz SEED MODULE BLOCK...
// Feeds the frame parser, and then the whole link, with what a bad line or a bad host might send. For the desktop,
// under the sanitizers.
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "link.h"

typedef struct {
  uint8_t bytes[1 << 17];
  size_t length;
} buffer;

static buffer line, module, blocks[16];
static pz_link link;
static uint64_t state;

static uint32_t below(uint32_t limit) {
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (uint32_t)(state >> 32) % limit;
}

// Flags and escapes come often.
static void scribble(uint8_t *bytes, size_t length) {
  while (length--) *bytes++ = (uint8_t)(below(8) ? below(256) : 0x7d + below(2));
}

static void write_line(const uint8_t *bytes, size_t length) {
  assert(line.length + length <= sizeof line.bytes);
  memcpy(line.bytes + line.length, bytes, length);
  line.length += length;
}

// Empties the line, and counts the intact frames on it.
static int parse_line(pz_frame_parser *parser) {
  int complete = 0;
  for (size_t index = 0; index < line.length; index++)
    complete += pz_frame_parse(parser, line.bytes[index]) == PZ_FRAME_COMPLETE;
  line.length = 0;
  return complete;
}

// No damaged frame passes, and whatever came before, the next intact one does.
static void fuzz_parser(pz_frame_parser *parser) {
  uint8_t body[2 * PZ_LINK_BODY_BYTES];
  size_t length = 1 + below(below(4) ? 40 : PZ_LINK_BODY_BYTES);
  scribble(body, sizeof body);
  pz_frame_send(body, length, write_line);
  switch (below(4)) {
    case 0: line.bytes[1 + below((uint32_t)line.length - 2)] ^= (uint8_t)(1 << below(8)); break;
    case 1: line.length = below((uint32_t)line.length - 1); break;
    case 2: memset(line.bytes, (int)below(256), line.length = below(3000)); break;
    default: line.length = 0, pz_frame_send(body, PZ_LINK_BODY_BYTES + 1 + below(PZ_LINK_BODY_BYTES), write_line);
  }
  pz_frame_send(body, length, write_line);
  assert(parse_line(parser) == 1);
  assert(parser->length == length && !memcmp(parser->body, body, length));
}

// Each request gets one intact reply. Returns whether it was carried out.
static bool ask(uint32_t message, uint32_t first, uint32_t second, const uint8_t *bytes, size_t length) {
  static uint16_t sequence;
  static buffer request;
  sequence++;
  uint8_t body[PZ_LINK_BODY_BYTES] = {PZ_LINK_VERSION, (uint8_t)message, (uint8_t)sequence, (uint8_t)(sequence >> 8)};
  pz_put_word(body + 4, first);
  pz_put_word(body + 8, second);
  memcpy(body + 12, bytes, length);
  pz_frame_send(body, below(30) ? 12 + length : 4 + below(8), write_line);
  memcpy(request.bytes, line.bytes, request.length = line.length);
  line.length = 0;
  for (size_t index = 0; index < request.length; index++) pz_link_receive(&link, request.bytes[index]);

  pz_frame_parser reply = {0};
  assert(parse_line(&reply) == 1 && !memcmp(reply.body + 2, body + 2, 2));
  return reply.body[1] == PZ_MESSAGE_DONE;
}

static uint32_t odd_word(void) { return below(3) ? below(10) : below(2) ? below(2000) : UINT32_MAX >> below(32); }

// Returns whether a filter was made.
static bool fuzz_link(const buffer *block) {
  uint8_t bytes[PZ_LINK_BODY_BYTES - 12];
  assert(block->length <= sizeof bytes);
  memcpy(bytes, block->bytes, block->length);
  if (below(2)) pz_put_word(bytes + 4 * below((uint32_t)block->length / 4), odd_word());
  ask(PZ_MESSAGE_UPLOAD, (uint32_t)block->length, 0, bytes, block->length);
  bool made = ask(below(3) ? PZ_MESSAGE_CREATE : PZ_MESSAGE_INSTALL, odd_word(), 0, bytes, 0);
  for (int count = 0; count < 8; count++) {
    scribble(bytes, sizeof bytes);
    uint32_t message = below(2) ? PZ_MESSAGE_PROCESS : below(14);
    ask(message, below(2) ? 0 : odd_word(), odd_word(), bytes, below(below(4) ? 16 : sizeof bytes + 1));
  }
  return made;
}

static void report(pz_board_status *status) { (void)status; }

static void read_file(buffer *target, const char *path) {
  FILE *file = fopen(path, "rb");
  assert(file);
  target->length = fread(target->bytes, 1, sizeof target->bytes, file);
  fclose(file);
}

int main(int count, char **words) {
  state = strtoull(words[1], NULL, 10);
  read_file(&module, words[2]);
  for (int index = 3; index < count; index++) read_file(&blocks[index - 3], words[index]);

  pz_frame_parser *parser = calloc(1, sizeof *parser);
  for (int round = 0; round < 50000; round++) fuzz_parser(parser);
  free(parser);

  const pz_board board = {"fuzz", module.bytes, module.length, 16, write_line, report, NULL};
  pz_link_start(&link, &board);
  int made = 0;
  for (int round = 0; round < 3000; round++) made += fuzz_link(&blocks[below((uint32_t)count - 3)]);
  printf("%d\n", made);
  return 0;
}
