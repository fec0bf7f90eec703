// The board's end of the link that `polezero run`, `verify` and `push` talk to. docs/link.md has the protocol.
//
// The board holds two filters. The live one is the application's, and `push` replaces it. `run` and `verify` use a trial
// one, and leave the live one alone. Each has an interpreter of its own, so a filter that fails cannot harm the other,
// and one that is replaced leaves no compiled code behind. Only where the heap has no room for two does the trial filter
// share the live one's, which is then loaded anew.
#ifndef POLEZERO_LINK_H
#define POLEZERO_LINK_H

#include "frame.h"
#include "../polezero.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  uint32_t heap_bytes;   // in use now
  uint32_t stack_bytes;  // the most ever used
  uint32_t frames;       // that the application has filtered, modulo 2^32
  uint32_t overruns;     // blocks that it has lost
} pz_board_status;

// What the link needs of the firmware around it.
typedef struct {
  const char *name;
  const uint8_t *wasm;
  size_t wasm_bytes;
  uint32_t capacity;  // of a live filter, as for pz_create
  pz_frame_writer *write;
  void (*report)(pz_board_status *status);
  // Called just before `filter` goes live. Returns NULL, or why the application cannot use it. `sample_rate` is 0 if
  // the block states none. May be NULL.
  const char *(*accept)(pz_filter *filter, double sample_rate);
} pz_board;

typedef struct {
  pz_module module;
  pz_filter filter;
  uint32_t block_checksum;
} pz_link_slot;

// All private.
typedef struct {
  const pz_board *board;
  uint32_t wasm_checksum;
  bool baked;
  uint8_t clock;
  uint16_t reply_length;
  const char *power_up_refusal;
  pz_link_slot slots[2], *live, *trial;
  uint8_t *upload;
  uint32_t upload_bytes, uploaded;
  uint32_t output_bytes;
  pz_frame_parser parser;
  uint32_t request_checksum;
  uint8_t reply[PZ_LINK_BODY_BYTES];
} pz_link;

// `board` must outlive the link.
void pz_link_start(pz_link *link, const pz_board *board);

// Takes a byte from the line, and answers a request that it completes. Call it from the task that uses the live filter.
void pz_link_receive(pz_link *link, uint8_t byte);

// As `polezero push`. Returns NULL, or why the live filter stays as it was.
const char *pz_link_install(pz_link *link, const void *block, size_t bytes);

// Installs the filter that the firmware holds, if it has a block or a baked module. If that fails, the host is told why.
void pz_link_power_up(pz_link *link, const void *block, size_t bytes);

// What paces the samples: a PZ_CLOCK_ value, for the host's warnings. Call it after pz_link_start.
void pz_link_set_clock(pz_link *link, uint32_t clock);

// The live filter, or NULL. Ask anew after each pz_link_receive.
pz_filter *pz_link_filter(pz_link *link);

#ifdef __cplusplus
}
#endif

#endif
