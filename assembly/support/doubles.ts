/** An unchecked view of f64 values at an address. */
@unmanaged
export class Doubles {

  @inline static at(address: usize): Doubles {
    return changetype<Doubles>(address);
  }


  @inline @operator("[]") get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + ((<usize>index) << 3));
  }


  @inline @operator("[]=") set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + ((<usize>index) << 3), value);
  }

  /** The view that starts at `index`. */
  @inline from(index: i32): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + ((<usize>index) << 3));
  }
}
