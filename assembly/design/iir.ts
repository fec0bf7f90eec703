// The pipeline that every IIR family shares: prototype → band transform → bilinear transform → sections.
import { Band } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { Doubles } from "../support/doubles";
import { Section } from "../support/sections";
import { square } from "./elementary";
import { orderingDoubles, orderSections } from "./ordering";
import { pairRoots, sectionCount } from "./pairing";
import { cascadePower, isWellInside, NYQUIST, scaleSection } from "./section-gain";
import { hasTwoEdges, toDigital } from "./transform";
import { Roots, Zpk } from "./zpk";

/** By how much the power at an edge may differ from the prototype's: 0.02 dB. */
const EDGE_TOLERANCE = 0.005;


@inline export function poleCount(band: Band, order: i32): i32 {
  return hasTwoEdges(band) ? 2 * order : order;
}

/** The memory that holds a prototype, as a `Zpk` with room for `poles`, and afterwards the work of `designSections`. */
@inline export function iirDoubles(poles: i32): i32 {
  return Zpk.doubles(poles) + orderingDoubles(1);
}

/** Uses up the prototype. The edges are prewarped. */
export function designSections(sections: Section, prototype: Zpk, band: Band, low: f64, high: f64): Status {
  const gain = prototype.gain;
  const edgePower = square(gain) * powerAt(prototype, 1);
  toDigital(prototype, band, low, high);
  const count = sectionCount(prototype.poles.degree);
  pairRoots(sections, prototype);
  for (let index = 0; index < count; index++) if (!isWellInside(sections.at(index))) return Status.beyondPrecision;
  orderSections(sections, count, changetype<Doubles>(prototype));

  // Where the transforms have taken the prototype's 0 rad/s.
  const reference = band == Band.highpass ? NYQUIST : band == Band.bandpass ? low * high : 0;
  scaleSection(sections.at(count - 1), gain / sqrt(cascadePower(sections, count, reference)));
  const lowError = cascadePower(sections, count, low * low) / edgePower - 1;
  const highError = hasTwoEdges(band) ? cascadePower(sections, count, high * high) / edgePower - 1 : 0;
  return max(abs(lowError), abs(highError)) < EDGE_TOLERANCE ? Status.ok : Status.beyondPrecision;
}

/** |H(jω)/H(0)|² of an analog filter. */
@inline export function powerAt(zpk: Zpk, omega: f64): f64 {
  return rootPower(zpk.zeros, omega) / rootPower(zpk.poles, omega);
}

/** Π |jω − r|²/|r|² */
function rootPower(roots: Roots, omega: f64): f64 {
  let power = 1.0;
  for (let index = 0; index < roots.length; index++) {
    const root = roots.at(index);
    for (let conjugate = 0; conjugate < root.degree; conjugate++)
      power *= (square(root.re) + square(conjugate ? omega + root.im : omega - root.im)) / root.squaredMagnitude;
  }
  return power;
}
