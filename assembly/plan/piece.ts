import { Doubles } from "../support/doubles";
import { Section } from "../support/sections";

/** One piece of a designed filter, in f64, before it is fitted to a number format. Its values follow it. */
@unmanaged
export class Piece {
  kind: u32;
  bytes: u32;
  flags: u32;
  count: i32;
  factor: i32;
  private padding: i32;


  @inline get values(): Doubles {
    return Doubles.at(changetype<usize>(this) + offsetof<Piece>());
  }


  @inline get valueCount(): i32 {
    return (this.bytes - offsetof<Piece>()) >> 3;
  }


  @inline get sections(): Section {
    return changetype<Section>(this.values);
  }


  @inline get next(): Piece {
    return changetype<Piece>(changetype<usize>(this) + this.bytes);
  }
}
