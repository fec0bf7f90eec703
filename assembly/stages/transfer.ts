import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { TransferForm } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { Doubles } from "../support/doubles";
import { areFinite, hasFields, hasValues, isBetween, valuesOf } from "./checks";
import { addFactored } from "./factored";

/** Followed by b, then a. */
@unmanaged
export class TransferStage extends Record {
  bLength: i32; // 8
  aLength: i32; // 12: 0 means a = 1
  complex: u32; // 16: if 1, each coefficient is re, im
  form: u32; // 20: a `TransferForm`
}

export function transferStage(chain: Chain, stage: TransferStage): Status {
  if (!hasFields(stage)) return Status.badBlock;
  if (stage.complex > 1 || stage.form > <u32>TransferForm.direct) return Status.badOption;
  if (!isBetween(stage.bLength, 1, Limit.taps) || !isBetween(stage.aLength, 0, Limit.taps)) return Status.badLength;
  const count = (stage.bLength + stage.aLength) << stage.complex;
  if (!hasValues(stage, count)) return Status.badBlock;
  const b = valuesOf(stage);
  const a = b.from(stage.bLength << stage.complex);
  if (!areFinite(b, count)) return Status.badCoefficient;
  if (stage.aLength && a[0] == 0 && a[stage.complex] == 0) return Status.zeroLeadingCoefficient;
  if (stage.complex) addComplex(chain, b, stage.bLength, a, stage.aLength);
  else return addReal(chain, b, stage.bLength, a, stage.aLength, stage.form == TransferForm.direct);
  return Status.ok;
}


@inline function addReal(chain: Chain, b: Doubles, bLength: i32, a: Doubles, aLength: i32, isDirect: bool): Status {
  const a0 = aLength ? a[0] : 1;
  while (!isDirect && aLength > 1 && a[aLength - 1] == 0) aLength--;
  const length = max(bLength, aLength);
  if (!isDirect && aLength <= 1) divide(chain, chain.addTaps(length), length, b, bLength, a0);
  else if (!isDirect && length <= 3) {
    const section = changetype<Doubles>(chain.addSections(1));
    divide(chain, section, 3, b, bLength, a0);
    divide(chain, section.from(3), 2, a.from(1), aLength - 1, a0);
  } else if (!isDirect && chain.native) return addFactored(chain, b, bLength, a, aLength);
  else {
    const out = chain.addDirect(length);
    divide(chain, out, length, b, bLength, a0);
    divide(chain, out.from(length), length, a, aLength, a0);
    if (!chain.sizing) out[length] = 1;
  }
  return Status.ok;
}

/** Pads with zeros up to `length`. */
function divide(chain: Chain, out: Doubles, length: i32, values: Doubles, count: i32, divisor: f64): void {
  if (chain.sizing) return;
  for (let index = 0; index < length; index++) out[index] = index < count ? values[index] / divisor : 0;
}

function addComplex(chain: Chain, b: Doubles, bLength: i32, a: Doubles, aLength: i32): void {
  const length = max(bLength, aLength);
  const out = chain.addComplexDirect(length);
  if (chain.sizing) return;
  const re = aLength ? a[0] : 1;
  const im = aLength ? a[1] : 0;
  divideComplex(chain, out, length, b, bLength, re, im);
  divideComplex(chain, out.from(2 * length), length, a, aLength, re, im);
  out[2 * length] = 1;
  out[2 * length + 1] = 0;
}

function divideComplex(chain: Chain, out: Doubles, length: i32, values: Doubles, count: i32, re: f64, im: f64): void {
  // Scaled first, so that the divisor's square neither overflows nor underflows.
  const size = max(abs(re), abs(im));
  re /= size;
  im /= size;
  divide(chain, out, 2 * length, values, 2 * count, size * (re * re + im * im));
  for (let index = 0; index < 2 * count; index += 2) {
    const valueRe = out[index];
    out[index] = valueRe * re + out[index + 1] * im;
    out[index + 1] = out[index + 1] * re - valueRe * im;
  }
}
