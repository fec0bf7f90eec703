// rtfilter's analytic band-pass: a Chebyshev low-pass of half the band's width, shifted up to the band's centre. A real
// tone in the band comes out as its analytic signal, delayed by the low-pass's group delay at 0 Hz.
import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { Band } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { cosPi, sinPi } from "../design/elementary";
import { designSections } from "../design/iir";
import { sectionCount } from "../design/pairing";
import { fractionChebyshevPrototype } from "../design/prototypes/chebyshev";
import { scaleSection } from "../design/section-gain";
import { prewarp } from "../design/transform";
import { Chain } from "../chain/chain";
import { Doubles } from "../support/doubles";
import { Section } from "../support/sections";
import { checkCutoff, cycles, isBetween, isWhole } from "./checks";
import { scratchPrototype } from "./elements";


@unmanaged
export class AnalyticBandpassStage extends Record {
  order: i32; // 8
  padding: u32; // 12
  cutoff: f64; // 16
  cutoffHigh: f64; // 24
}

const RIPPLE_FRACTION = 0.01;

export function analyticBandpassStage(chain: Chain, stage: AnalyticBandpassStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (!isBetween(stage.order, 1, Limit.order)) return Status.badOrder;
  let status = checkCutoff(chain, Band.bandpass, stage.cutoff, stage.cutoffHigh);
  if (status) return status;
  const count = sectionCount(stage.order);
  const sections = changetype<Section>(chain.scratch(5 * count));
  const prototype = scratchPrototype(chain, Band.lowpass, stage.order);
  if (!chain.sizing) {
    fractionChebyshevPrototype(prototype, stage.order, RIPPLE_FRACTION);
    status = designSections(
      sections,
      prototype,
      Band.lowpass,
      prewarp(cycles(chain, stage.cutoffHigh - stage.cutoff) / 2),
      0,
    );
    if (status) return status;
    // Half of a real tone lies at negative frequencies.
    scaleSection(sections.at(count - 1), 2);
  }
  for (let index = 0; index < count; index++) {
    const out = chain.addComplexDirect(3);
    if (!chain.sizing) shift(out, sections.at(index), cycles(chain, stage.cutoff + stage.cutoffHigh));
  }
  return Status.ok;
}

/** z → z·e^(−jα), and a turn by −α·delay; `alpha` is in half turns. */
@inline function shift(out: Doubles, section: Section, alpha: f64): void {
  const delay =
    (section.b1 + 2 * section.b2) / (section.b0 + section.b1 + section.b2) -
    (section.a1 + 2 * section.a2) / (1 + section.a1 + section.a2);
  // b0 b1 b2 a1 a2
  const values = changetype<Doubles>(section);
  for (let k = 0; k < 3; k++) {
    setPolar(out.from(2 * k), values[k], alpha * k - (alpha * delay - 2 * nearest((alpha * delay) / 2)));
    setPolar(out.from(6 + 2 * k), k ? values[2 + k] : 1, alpha * k);
  }
}


@inline function setPolar(out: Doubles, magnitude: f64, halfTurns: f64): void {
  out[0] = magnitude * cosPi(halfTurns);
  out[1] = magnitude * sinPi(halfTurns);
}
