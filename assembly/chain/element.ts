import { Doubles } from "../support/doubles";
import { Section } from "../support/sections";

/** Beside those of `StepFlag`. */
export const enum ElementFlag {
  /** A cascade that still holds b and a. */
  unfactored = 1 << 16,
}

/** What the values of a tunable element start with. Its sections at the spec's frequency follow. */
@unmanaged
export class Tuning {
  /** In Hz. */
  frequency: f64;
  low: f64;
  high: f64;
  sampleRate: f64;
  /** Of a resonator, which is `direct`·x + `resonant`·peak. */
  q: f64;
  direct: f64;
  resonant: f64;
  /** A `Law`. As an f64, since all of an element's values are checked to be finite. */
  law: f64;


  @inline get sections(): Section {
    return changetype<Section>(changetype<usize>(this) + offsetof<Tuning>());
  }
}

/** One part of a designed filter, in f64, before it is fitted to a number format. Its values follow it. */
@unmanaged
export class Element {
  kind: u32;
  bytes: u32;
  flags: u32;
  count: i32;
  factor: i32;
  private padding: i32;


  @inline get values(): Doubles {
    return Doubles.at(changetype<usize>(this) + offsetof<Element>());
  }


  @inline get valueCount(): i32 {
    return (this.bytes - offsetof<Element>()) >> 3;
  }


  @inline get sections(): Section {
    return changetype<Section>(this.values);
  }


  @inline get next(): Element {
    return changetype<Element>(changetype<usize>(this) + this.bytes);
  }
}
