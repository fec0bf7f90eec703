// H(z) = gain·Π(1 − zero/z)/Π(1 − pole/z). As in R and in SciPy's zpk2sos, fewer zeros than poles add no delay.
import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { Status } from "../abi/status";
import { gatherRoots, hasConjugates } from "../design/conjugates";
import { iirDoubles } from "../design/iir";
import { orderSections } from "../design/ordering";
import { pairRoots, sectionCount } from "../design/pairing";
import { expandRoots } from "../design/polynomial";
import { scaleSection } from "../design/section-gain";
import { Zpk } from "../design/zpk";
import { Chain } from "../chain/chain";
import { Doubles } from "../support/doubles";
import { Section } from "../support/sections";
import { areFinite, hasFields, hasValues, isBetween, valuesOf } from "./checks";

/** Followed by re, im of each zero, then of each pole. */
@unmanaged
export class ZpkStage extends Record {
  zeros: i32; // 8
  poles: i32; // 12
  gain: f64; // 16
}

export function zpkStage(chain: Chain, stage: ZpkStage): Status {
  if (!hasFields(stage)) return Status.badBlock;
  if (!isBetween(stage.zeros, 0, 2 * Limit.sections) || !isBetween(stage.poles, 0, 2 * Limit.sections))
    return Status.badLength;
  const count = 2 * (stage.zeros + stage.poles);
  if (!hasValues(stage, count)) return Status.badBlock;
  const zeros = valuesOf(stage);
  const poles = zeros.from(2 * stage.zeros);
  if (!isFinite(stage.gain) || !areFinite(zeros, count)) return Status.badCoefficient;
  const degree = max(max(stage.zeros, stage.poles), 1);
  if (hasConjugates(zeros, stage.zeros) && hasConjugates(poles, stage.poles))
    return addAsSections(chain, stage, zeros, poles, degree);
  // R keeps the real parts of the polynomials.
  const out = chain.addDirect(degree + 1);
  const work = chain.scratch(2 * (degree + 1));
  if (chain.sizing) return Status.ok;
  expandRealPart(out, degree, zeros, stage.zeros, stage.gain, work);
  expandRealPart(out.from(degree + 1), degree, poles, stage.poles, 1, work);
  return Status.ok;
}


@inline function addAsSections(chain: Chain, stage: ZpkStage, zeros: Doubles, poles: Doubles, degree: i32): Status {
  const count = sectionCount(degree);
  const sections = chain.addSections(count);
  const work = chain.scratch(iirDoubles(degree));
  if (chain.sizing) return Status.ok;
  const zpk = Zpk.at(work, degree);
  gatherRoots(zpk.zeros, zeros, stage.zeros);
  gatherRoots(zpk.poles, poles, stage.poles);
  return toSections(sections, zpk, degree, stage.gain);
}

/** Uses up the roots, which lie at the start of `iirDoubles(degree)`. Those missing from `degree` are at 0. */
export function toSections(sections: Section, zpk: Zpk, degree: i32, gain: f64): Status {
  const count = sectionCount(degree);
  zpk.zeros.fill(0, degree);
  zpk.poles.fill(0, degree);
  pairRoots(sections, zpk);
  if (!areFinite(changetype<Doubles>(sections), 5 * count)) return Status.beyondPrecision;
  orderSections(sections, count, changetype<Doubles>(zpk));
  for (let index = 0; index < count; index++) gain /= sections.at(index).b0;
  scaleSection(sections.at(count - 1), gain);
  return Status.ok;
}


@inline function expandRealPart(out: Doubles, degree: i32, roots: Doubles, count: i32, gain: f64, work: Doubles): void {
  expandRoots(work, roots, count);
  for (let index = 0; index <= degree; index++) out[index] = index <= count ? gain * work[2 * index] : 0;
}
