// The C library's link_constants.h is generated from this file.

export enum Link {
  version = 1,
  /** Version, message, and a sequence number of 16 bits. */
  headerBytes = 4,
  /** Of a frame's body, the header included. */
  bodyBytes = 1020,
}

export enum Message {
  hello = 1,
  upload = 2,
  create = 3,
  install = 4,
  process = 5,
  fetch = 6,
  counts = 7,
  status = 8,
  describe = 9,
  tune = 10,
  tuneLive = 11,
  processTuned = 12,
  // Replies.
  done = 0x80,
  refused = 0x81,
  damaged = 0x82,
}

/** What paces a board's samples. */
export enum Clock {
  unknown = 0,
  crystal = 1,
  /** The chip's own RC oscillator. */
  internal = 2,
  /** The same, because the board's crystal did not start. */
  fallback = 3,
}
