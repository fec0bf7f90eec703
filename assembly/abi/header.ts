import { Block } from "./constants";

/** The start of every block. Its records follow without gaps, each a multiple of 8 bytes long. */
@unmanaged
export class Header {
  magic: u32; // 0
  version: u32; // 4
  bytes: u32; // 8: of the whole block
  content: u32; // 12
  format: u32; // 16
  channels: u32; // 20
  flags: u32; // 24
  records: u32; // 28
  sampleRate: f64; // 32: 0 if not stated
  gain: f64; // 40
  arithmetic: u32; // 48: finished blocks only
  guardBits: u32; // 52: the bits below the LSB that the last integer step gives; in i32 it is signed


  @inline get firstRecord(): usize {
    return changetype<usize>(this) + Block.headerBytes;
  }
}

/** What every record starts with. */
@unmanaged
export class Record {
  kind: u32; // 0: a stage's type or a step's kind
  bytes: u32; // 4: of the whole record
}
