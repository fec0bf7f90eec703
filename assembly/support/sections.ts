/** H(z) = (b0 + b1/z + b2/z²) / (1 + a1/z + a2/z²) */
@unmanaged
export class Section {
  b0: f64;
  b1: f64;
  b2: f64;
  a1: f64;
  a2: f64;

  /** The section `index` places further along a list. */
  @inline at(index: i32): Section {
    return changetype<Section>(changetype<usize>(this) + <usize>index * offsetof<Section>());
  }


  @inline get isFirstOrder(): bool {
    return this.a2 == 0 && this.b2 == 0;
  }

  set(b0: f64, b1: f64, b2: f64, a1: f64, a2: f64): void {
    this.b0 = b0;
    this.b1 = b1;
    this.b2 = b2;
    this.a1 = a1;
    this.a2 = a2;
  }
}
