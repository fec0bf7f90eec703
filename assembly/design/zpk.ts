import { Doubles } from "../support/doubles";

/** A real root, or a root and its conjugate. */
@unmanaged
export class Root {
  re: f64;
  im: f64;
  /** 1 if real, 2 if a pair; negated once the root has gone into a section. */
  degree: i32;
  private padding: i32;


  @inline get squaredMagnitude(): f64 {
    return this.re * this.re + this.im * this.im;
  }
}

/** The roots of a real polynomial. They follow this header in memory. */
@unmanaged
export class Roots {
  length: i32;
  /** Counts a pair twice. */
  degree: i32;


  @inline at(index: i32): Root {
    return changetype<Root>(changetype<usize>(this) + offsetof<Roots>() + <usize>index * offsetof<Root>());
  }

  add(re: f64, im: f64, degree: i32): void {
    const root = this.at(this.length++);
    root.re = re;
    root.im = im;
    root.degree = degree;
    this.degree += degree;
  }


  @inline addReal(re: f64): void {
    this.add(re, 0, 1);
  }


  @inline addPair(re: f64, im: f64): void {
    this.add(re, im, 2);
  }

  /** Adds a real root until there are `degree` roots. */
  fill(re: f64, degree: i32): void {
    while (this.degree < degree) this.addReal(re);
  }
}

/** A filter as zeros, poles and gain. An analog filter's missing zeros lie at infinity. */
@unmanaged
export class Zpk {
  zeros: Roots;
  poles: Roots;
  /** A prototype's gain at 0 rad/s. Unlike a leading coefficient, it cannot underflow, and no transform changes it. */
  gain: f64;

  /** The memory for `capacity` zeros and as many poles. */
  @inline static doubles(capacity: i32): i32 {
    return 4 + 6 * capacity;
  }

  /** One with no roots and a gain of 1. */
  static at(memory: Doubles, capacity: i32): Zpk {
    const zpk = changetype<Zpk>(memory);
    zpk.gain = 1;
    zpk.zeros = emptyRoots(memory.from(2));
    zpk.poles = emptyRoots(memory.from(3 + 3 * capacity));
    return zpk;
  }
}


@inline function emptyRoots(memory: Doubles): Roots {
  const roots = changetype<Roots>(memory);
  roots.length = roots.degree = 0;
  return roots;
}
