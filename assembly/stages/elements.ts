// Elements that several stages add to the chain.
import { Band } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { iirDoubles, poleCount } from "../design/iir";
import { sectionCount } from "../design/pairing";
import { isWellInside } from "../design/section-gain";
import { Zpk } from "../design/zpk";
import { Chain } from "../chain/chain";
import { Section } from "../support/sections";

/** Adds the sections of an IIR filter, for `designSections` to fill in. */
@inline export function addIirSections(chain: Chain, band: Band, order: i32): Section {
  return chain.addSections(sectionCount(poleCount(band, order)));
}

/** An empty prototype in scratch memory, with room for `designSections` to work. Not to be touched while sizing. */
export function scratchPrototype(chain: Chain, band: Band, order: i32): Zpk {
  const poles = poleCount(band, order);
  const memory = chain.scratch(iirDoubles(poles));
  return chain.sizing ? changetype<Zpk>(memory) : Zpk.at(memory, poles);
}

/** Adds one section that is meant to be stable. */
export function addStableSection(chain: Chain, b0: f64, b1: f64, b2: f64, a1: f64, a2: f64): Status {
  const section = chain.addSections(1);
  if (chain.sizing) return Status.ok;
  section.set(b0, b1, b2, a1, a2);
  return isWellInside(section) ? Status.ok : Status.beyondPrecision;
}

/** y[n] = y[n−1] + α·(x[n] − y[n−1]) */
export function addSmoother(chain: Chain, alpha: f64): Status {
  // Taking α back from the rounded pole makes the gain at 0 exactly 1.
  const pole = 1 - alpha;
  return addStableSection(chain, 1 - pole, 0, 0, 0 - pole, 0);
}
