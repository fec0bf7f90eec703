// Generated from host/engines/board/protocol.ts by `npm run headers`.
#ifndef POLEZERO_LINK_CONSTANTS_H
#define POLEZERO_LINK_CONSTANTS_H

enum {
  PZ_LINK_VERSION = 1,
  // Version, message, and a sequence number of 16 bits.
  PZ_LINK_HEADER_BYTES = 4,
  // Of a frame's body, the header included.
  PZ_LINK_BODY_BYTES = 1020,
};

enum {
  PZ_MESSAGE_HELLO = 1,
  PZ_MESSAGE_UPLOAD = 2,
  PZ_MESSAGE_CREATE = 3,
  PZ_MESSAGE_INSTALL = 4,
  PZ_MESSAGE_PROCESS = 5,
  PZ_MESSAGE_FETCH = 6,
  PZ_MESSAGE_COUNTS = 7,
  PZ_MESSAGE_STATUS = 8,
  PZ_MESSAGE_DESCRIBE = 9,
  PZ_MESSAGE_TUNE = 10,
  PZ_MESSAGE_TUNE_LIVE = 11,
  PZ_MESSAGE_PROCESS_TUNED = 12,
  // Replies.
  PZ_MESSAGE_DONE = 0x80,
  PZ_MESSAGE_REFUSED = 0x81,
  PZ_MESSAGE_DAMAGED = 0x82,
};

// What paces a board's samples.
enum {
  PZ_CLOCK_UNKNOWN = 0,
  PZ_CLOCK_CRYSTAL = 1,
  // The chip's own RC oscillator.
  PZ_CLOCK_INTERNAL = 2,
  // The same, because the board's crystal did not start.
  PZ_CLOCK_FALLBACK = 3,
};

#endif
