// b and a as second-order sections, for native precision: a long direct form is far too sensitive for 32 bits.
import { Analysis } from "../abi/analysis";
import { Limit } from "../abi/constants";
import { StepKind } from "../abi/kernels";
import { Status } from "../abi/status";
import { findRoots } from "../analysis/roots";
import { Chain } from "../chain/chain";
import { Element, ElementFlag } from "../chain/element";
import { gatherRoots } from "../design/conjugates";
import { iirDoubles } from "../design/iir";
import { sectionCount } from "../design/pairing";
import { Roots, Zpk } from "../design/zpk";
import { Doubles } from "../support/doubles";
import { toSections } from "./zpk";

/** A remainder this small beside the coefficients is their rounding, grown by the divisions before it. */
const REMAINDER = 1e-12;

/** Divides a complex list by 1 - root/z for as long as that leaves nothing over. Returns its new length. */
function deflate(roots: Roots, list: Doubles, length: i32, root: f64): i32 {
  for (; length > 1; length--) {
    let remainder: f64 = 0;
    let size: f64 = 0;
    for (let index = 0; index < length; index++) {
      remainder = remainder * root + list[2 * index];
      size += abs(list[2 * index]);
    }
    if (abs(remainder) > REMAINDER * size) break;
    for (let index = 1; index < length; index++) list[2 * index] += root * list[2 * index - 2];
    roots.addReal(root);
  }
  return length;
}

/** Most designs have many zeros at ±1, which an iteration would scatter, so those are divided out first. */
function addRoots(roots: Roots, values: Doubles, length: i32, areZeros: bool, work: Doubles): bool {
  const found = work.from(2 * length);
  for (let index = 0; index < length; index++) {
    work[2 * index] = values[index];
    work[2 * index + 1] = 0;
  }
  if (areZeros) length = deflate(roots, work, deflate(roots, work, length, 1), -1);
  const count = findRoots(work, length, found);
  return count >= 0 && gatherRoots(roots, found, count);
}


@inline function rootsDoubles(degree: i32): i32 {
  return 4 * (degree + 1) + (Analysis.scratchBytes >> 3);
}

/** Adds room for the sections, which holds b and then a, less a0, until `factorElements`. */
export function addFactored(chain: Chain, b: Doubles, bLength: i32, a: Doubles, aLength: i32): Status {
  let delay = 0;
  while (delay < bLength - 1 && b[delay] == 0) delay++;
  while (bLength > delay + 1 && b[bLength - 1] == 0) bLength--;
  const count = sectionCount(max(bLength - delay, aLength) - 1);
  if (count > Limit.order) return Status.notNative;
  if (delay) {
    const taps = chain.addTaps(delay + 1);
    if (!chain.sizing) for (let index = 0; index <= delay; index++) taps[index] = <f64>(index == delay);
  }
  chain.sections += count;
  const out = chain.add(StepKind.Cascade, count, 5 * count, ElementFlag.unfactored);
  chain.scratch(iirDoubles(2 * count) + rootsDoubles(2 * count));
  if (chain.sizing) return Status.ok;
  for (let index = 0; index < 5 * count; index++) out[index] = 0;
  for (let index = delay; index < bLength; index++) out[index - delay] = b[index] / a[0];
  for (let index = 1; index < aLength; index++) out[2 * count + index] = a[index] / a[0];
  return Status.ok;
}

function factor(element: Element, scratch: Doubles): Status {
  const even = 2 * element.count;
  const b = element.values;
  const a = b.from(even);
  const degree = b[even] == 0 && a[even] == 0 ? even - 1 : even;
  const zpk = Zpk.at(scratch, even);
  const work = scratch.from(iirDoubles(even));
  if (!addRoots(zpk.zeros, b, degree + 1, true, work)) return Status.notNative;
  a[0] = 1;
  if (!addRoots(zpk.poles, a, degree + 1, false, work)) return Status.notNative;
  return toSections(element.sections, zpk, degree, b[0]);
}

/** It follows all stages, since finding roots inside one would overflow wasm3's small stack. */
export function factorElements(chain: Chain): Status {
  for (let element = chain.first; element != chain.end; element = element.next) {
    if (!(element.flags & ElementFlag.unfactored)) continue;
    element.flags ^= ElementFlag.unfactored;
    const status = factor(element, chain.scratch(0));
    if (status) return status;
  }
  return Status.ok;
}
