#include "link.h"

#include <stdlib.h>
#include <string.h>

#include "interpreter.h"

// A request's payload: its leading words, and the bytes after them.
typedef struct {
  uint32_t words[2];
  const uint8_t *bytes;
  size_t length;
} request;

// Returns NULL, or why the request is refused.
typedef const char *handler(pz_link *link, const request *request);

static const char MALFORMED[] = "the request is malformed";
static const char TOO_LARGE[] = "the filter is too large for the board's free memory";
static const char NO_FILTER[] = "the board has no filter to run; it may have restarted";

static void reply_bytes(pz_link *link, const void *bytes, size_t length) {
  size_t room = sizeof link->reply - link->reply_length;
  if (length > room) length = room;
  memcpy(link->reply + link->reply_length, bytes, length);
  link->reply_length += length;
}

static void reply_words(pz_link *link, const uint32_t *words, size_t count) {
  for (; count--; link->reply_length += 4) pz_put_word(link->reply + link->reply_length, *words++);
}

#define REPLY_WORDS(link, ...) \
  reply_words(link, (const uint32_t[]){__VA_ARGS__}, sizeof((const uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t))

// Gives the live filter a fresh interpreter, which holds its code alone. Its state is kept.
static void reload_live(pz_link *link) {
  pz_link_slot *live = link->live;
  pz_unload(&live->module);
  if (!pz_load(&live->module, link->board->wasm, link->board->wasm_bytes) && !pz_reattach(&live->filter)) return;
  pz_destroy(&live->filter);
  live->block_checksum = 0;
}

static void drop_trial(pz_link *link) {
  bool shared = link->trial->filter.module == &link->live->module;
  pz_destroy(&link->trial->filter);
  pz_unload(&link->trial->module);
  link->trial->block_checksum = link->output_bytes = 0;
  if (shared) reload_live(link);
}

static void drop_upload(pz_link *link) {
  free(link->upload);
  link->upload = NULL;
  link->upload_bytes = link->uploaded = 0;
}

static const char *explain(const pz_module *module, int status) {
  return status == -PZ_STATUS_OUT_OF_MEMORY ? TOO_LARGE : pz_error_text(module, status);
}

// `hz` is the bits of an f32.
static const char *tune_filter(pz_filter *filter, uint32_t index, uint32_t hz) {
  float frequency;
  memcpy(&frequency, &hz, sizeof frequency);
  int status = pz_tune(filter, index, frequency);
  if (status == -PZ_ERROR_NO_EXPORT) return "its module is too old to tune, or baked without `tune`; flash it again";
  return status < 0 ? explain(filter->module, status) : NULL;
}

static const char *create_trial(pz_link *link, const void *block, size_t bytes, uint32_t capacity) {
  pz_link_slot *slot = link->trial;
  drop_trial(link);
  int status = pz_load(&slot->module, link->board->wasm, link->board->wasm_bytes);
  if (!status) status = pz_create(&slot->filter, &slot->module, block, bytes, capacity);
  if (status) drop_trial(link);
  else slot->block_checksum = pz_crc32(block, bytes);
  return status ? explain(&slot->module, status) : NULL;
}

// For a heap with no room for two interpreters.
static const char *create_trial_in_live(pz_link *link, const void *block, size_t bytes, uint32_t capacity) {
  int status = pz_create(&link->trial->filter, &link->live->module, block, bytes, capacity);
  if (!status) return NULL;
  const char *refusal = explain(&link->live->module, status);
  reload_live(link);
  return refusal;
}

const char *pz_link_install(pz_link *link, const void *block, size_t bytes) {
  const char *refusal = create_trial(link, block, bytes, link->board->capacity);
  // The live filter does not run meanwhile, so it can do without its interpreter.
  bool unloaded = refusal == TOO_LARGE && pz_link_filter(link);
  if (unloaded) {
    pz_unload(&link->live->module);
    refusal = create_trial(link, block, bytes, link->board->capacity);
  }
  if (!refusal && link->board->accept) {
    pz_header header = {0};
    if (!link->baked) memcpy(&header, block, sizeof header);
    refusal = link->board->accept(&link->trial->filter, header.sample_rate);
  }
  if (!refusal) {
    pz_link_slot *old = link->live;
    link->live = link->trial;
    link->trial = old;
    link->power_up_refusal = NULL;
  }
  drop_trial(link);
  if (refusal && unloaded) reload_live(link);
  return refusal;
}

void pz_link_power_up(pz_link *link, const void *block, size_t bytes) {
  if (bytes || link->baked) link->power_up_refusal = pz_link_install(link, block, bytes);
}

void pz_link_set_clock(pz_link *link, uint32_t clock) { link->clock = (uint8_t)clock; }

pz_filter *pz_link_filter(pz_link *link) {
  return link->live->filter.input && link->live->module.runtime ? &link->live->filter : NULL;
}

static const char *hello(pz_link *link, const request *request) {
  (void)request;
  drop_upload(link);
  drop_trial(link);
  REPLY_WORDS(link, (uint32_t)link->board->wasm_bytes, link->wasm_checksum, link->baked);
  reply_bytes(link, link->board->name, strlen(link->board->name));
  return NULL;
}

static const char *upload(pz_link *link, const request *request) {
  uint32_t total = request->words[0], offset = request->words[1];
  if (!offset) {
    drop_upload(link);
    drop_trial(link);
    if (!total) return MALFORMED;
    if (total > PZ_LIMIT_BYTES || !(link->upload = malloc(total))) return TOO_LARGE;
    link->upload_bytes = total;
  }
  if (total != link->upload_bytes || offset != link->uploaded || request->length > total - offset) return MALFORMED;
  memcpy(link->upload + offset, request->bytes, request->length);
  link->uploaded += (uint32_t)request->length;
  return NULL;
}

static const char *create(pz_link *link, const request *request) {
  const char *refusal = create_trial(link, link->upload, link->uploaded, request->words[0]);
  if (refusal == TOO_LARGE && pz_link_filter(link))
    refusal = create_trial_in_live(link, link->upload, link->uploaded, request->words[0]);
  drop_upload(link);
  const pz_filter *filter = &link->trial->filter;
  REPLY_WORDS(link, filter->format, filter->input_frame_bytes, filter->output_frame_bytes, filter->growth);
  return refusal;
}

static const char *install(pz_link *link, const request *request) {
  (void)request;
  const char *refusal = link->baked ? "it runs a baked module, whose filter changes only by flashing"
                                    : pz_link_install(link, link->upload, link->uploaded);
  drop_upload(link);
  return refusal;
}

static const char *process(pz_link *link, const request *request) {
  pz_filter *filter = &link->trial->filter;
  if (!filter->input) return NO_FILTER;
  uint32_t offset = request->words[0], frames = request->words[1], room = filter->capacity * filter->input_frame_bytes;
  if (offset > room || request->length > room - offset) return MALFORMED;
  memcpy((uint8_t *)filter->input + offset, request->bytes, request->length);
  int written = pz_process(filter, filter->input, filter->output, frames);
  if (written < 0) return explain(filter->module, written);
  link->output_bytes = (uint32_t)written * filter->output_frame_bytes;
  REPLY_WORDS(link, link->output_bytes);
  reply_bytes(link, filter->output, link->output_bytes);
  return NULL;
}

static const char *fetch(pz_link *link, const request *request) {
  uint32_t offset = request->words[0];
  if (offset >= link->output_bytes) return link->trial->filter.input ? MALFORMED : NO_FILTER;
  reply_bytes(link, (const uint8_t *)link->trial->filter.output + offset, link->output_bytes - offset);
  return NULL;
}

static const char *counts(pz_link *link, const request *request) {
  (void)request;
  if (!link->trial->filter.input) return NO_FILTER;
  pz_counts counts = pz_get_counts(&link->trial->filter);
  REPLY_WORDS(link, (uint32_t)counts.held, (uint32_t)(counts.held >> 32), (uint32_t)counts.clipped,
              (uint32_t)(counts.clipped >> 32));
  uint64_t limited = pz_get_limited(&link->trial->filter);
  if (limited) REPLY_WORDS(link, (uint32_t)limited, (uint32_t)(limited >> 32));
  return NULL;
}

static const char *status(pz_link *link, const request *request) {
  (void)request;
  pz_board_status status = {0};
  link->board->report(&status);
  REPLY_WORDS(link, status.heap_bytes, status.stack_bytes, status.frames, status.overruns, link->live->block_checksum);
  return NULL;
}

static const char *describe(pz_link *link, const request *request) {
  (void)request;
  REPLY_WORDS(link, link->clock);
  if (link->power_up_refusal) reply_bytes(link, link->power_up_refusal, strlen(link->power_up_refusal));
  return NULL;
}

static const char *tune(pz_link *link, const request *request) {
  pz_filter *filter = &link->trial->filter;
  return filter->input ? tune_filter(filter, request->words[0], request->words[1]) : NO_FILTER;
}

static const char *tune_live(pz_link *link, const request *request) {
  pz_filter *filter = pz_link_filter(link);
  if (!filter) return "it has no live filter; push one first";
  uint64_t before = pz_get_limited(filter);
  const char *refusal = tune_filter(filter, request->words[0], request->words[1]);
  REPLY_WORDS(link, pz_get_limited(filter) != before);
  return refusal;
}

// Each row is a frequency for each of the first `stages` tunable stages, and then a frame.
static const char *process_tuned(pz_link *link, const request *request) {
  pz_filter *filter = &link->trial->filter;
  if (!filter->input) return NO_FILTER;
  uint32_t rows = request->words[0], stages = request->words[1];
  if (rows > PZ_LINK_BODY_BYTES || stages > PZ_LINK_BODY_BYTES) return MALFORMED;
  uint64_t most_output = (uint64_t)rows * filter->growth * filter->output_frame_bytes;
  if ((uint64_t)rows * (4 * stages + filter->input_frame_bytes) != request->length) return MALFORMED;
  if (most_output > sizeof link->reply - link->reply_length) return MALFORMED;

  link->output_bytes = 0;
  for (const uint8_t *next = request->bytes; rows--; next += filter->input_frame_bytes) {
    for (uint32_t index = 0; index < stages; index++, next += 4) {
      const char *refusal = tune_filter(filter, index, pz_get_word(next));
      if (refusal) return refusal;
    }
    int written = pz_process(filter, next, filter->output, 1);
    if (written < 0) return explain(filter->module, written);
    reply_bytes(link, filter->output, (size_t)written * filter->output_frame_bytes);
  }
  return NULL;
}

static const struct {
  handler *handle;
  size_t words;
} REQUESTS[] = {
    [PZ_MESSAGE_HELLO] = {hello, 0},
    [PZ_MESSAGE_UPLOAD] = {upload, 2},
    [PZ_MESSAGE_CREATE] = {create, 1},
    [PZ_MESSAGE_INSTALL] = {install, 0},
    [PZ_MESSAGE_PROCESS] = {process, 2},
    [PZ_MESSAGE_FETCH] = {fetch, 1},
    [PZ_MESSAGE_COUNTS] = {counts, 0},
    [PZ_MESSAGE_STATUS] = {status, 0},
    [PZ_MESSAGE_DESCRIBE] = {describe, 0},
    [PZ_MESSAGE_TUNE] = {tune, 2},
    [PZ_MESSAGE_TUNE_LIVE] = {tune_live, 2},
    [PZ_MESSAGE_PROCESS_TUNED] = {process_tuned, 2},
};

static const char *dispatch(pz_link *link, const uint8_t *body, size_t length) {
  uint8_t type = body[1];
  if (body[0] != PZ_LINK_VERSION) return "the board speaks another version of the link";
  if (type >= sizeof REQUESTS / sizeof *REQUESTS || !REQUESTS[type].handle) return "the board does not know this request";
  size_t start = PZ_LINK_HEADER_BYTES + 4 * REQUESTS[type].words;
  if (length < start) return MALFORMED;
  request request = {.bytes = body + start, .length = length - start};
  for (size_t index = 0; index < REQUESTS[type].words; index++)
    request.words[index] = pz_get_word(body + PZ_LINK_HEADER_BYTES + 4 * index);
  return REQUESTS[type].handle(link, &request);
}

static void answer(pz_link *link, const uint8_t *body, size_t length) {
  // A request that comes again has lost its reply. Carrying it out again would filter its samples twice.
  uint32_t checksum = pz_get_word(body + length);
  bool repeated = link->reply_length && checksum == link->request_checksum && !memcmp(link->reply + 2, body + 2, 2);
  if (!repeated) {
    link->request_checksum = checksum;
    memcpy(link->reply, (const uint8_t[]){PZ_LINK_VERSION, PZ_MESSAGE_DONE, body[2], body[3]}, PZ_LINK_HEADER_BYTES);
    link->reply_length = PZ_LINK_HEADER_BYTES;
    const char *refusal = dispatch(link, body, length);
    if (refusal) {
      link->reply[1] = PZ_MESSAGE_REFUSED;
      link->reply_length = PZ_LINK_HEADER_BYTES;
      reply_bytes(link, refusal, strlen(refusal));
    }
  }
  pz_frame_send(link->reply, link->reply_length, link->board->write);
}

void pz_link_receive(pz_link *link, uint8_t byte) {
  static const uint8_t DAMAGED[PZ_LINK_HEADER_BYTES] = {PZ_LINK_VERSION, PZ_MESSAGE_DAMAGED};
  const pz_frame_parser *frame = &link->parser;
  pz_frame_event event = pz_frame_parse(&link->parser, byte);
  if (event == PZ_FRAME_PENDING) return;
  if (event == PZ_FRAME_DAMAGED || frame->length < PZ_LINK_HEADER_BYTES)
    pz_frame_send(DAMAGED, sizeof DAMAGED, link->board->write);
  // A line that echoes brings the board's own replies back.
  else if (frame->body[1] < PZ_MESSAGE_DONE) answer(link, frame->body, frame->length);
}

void pz_link_start(pz_link *link, const pz_board *board) {
  memset(link, 0, sizeof *link);
  link->board = board;
  link->wasm_checksum = pz_crc32(board->wasm, board->wasm_bytes);
  link->live = &link->slots[0];
  link->trial = &link->slots[1];
  // A module that does not load says why to each request for a filter.
  link->baked = !pz_load(&link->trial->module, board->wasm, board->wasm_bytes) && link->trial->module.baked;
  drop_trial(link);
}
