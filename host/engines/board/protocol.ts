// firmware-examples/common/link_constants.h is generated from this file.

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
  // Replies.
  done = 0x80,
  refused = 0x81,
  damaged = 0x82,
}
