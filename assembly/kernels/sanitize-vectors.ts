// The SIMD build's way to sanitize samples: it looks at many at once, and seldom finds one that needs care.
import { largest, smallestNormal } from "../support/numbers";
import { sanitizeAt } from "./samples";

/** The bits of the samples that are neither normal numbers nor +0. */
@inline function irregularBits<W>(address: usize): v128 {
  const x = v128.load(address);
  const size = v128.abs<W>(x);
  const normal = v128.and(
    v128.ge<W>(size, v128.splat<W>(smallestNormal<W>())),
    v128.le<W>(size, v128.splat<W>(largest<W>())),
  );
  return v128.andnot(x, normal);
}

/** For 64 bytes or more. */
function isPlain<W>(address: usize, bytes: usize): bool {
  const last = address + bytes - 64;
  let odd = i32x4.splat(0);
  while (true) {
    odd = v128.or(odd, v128.or(irregularBits<W>(address), irregularBits<W>(address + 16)));
    odd = v128.or(odd, v128.or(irregularBits<W>(address + 32), irregularBits<W>(address + 48)));
    if (address == last) return !v128.any_true(odd);
    address = min(address + 64, last);
  }
}

/**
 * Sanitizes frames of `lanes` floats, whose last finite ones are at `last`. Returns where the sanitized frames are: at
 * `source` if none needed a change, and else at `spare`, which may be the same.
 */
export function sanitizeAll<W>(
  filter: usize,
  last: usize,
  lanes: u32,
  source: usize,
  spare: usize,
  frames: u32,
): usize {
  const rowBytes = lanes * sizeof<W>();
  const bytes = frames * rowBytes;
  if (bytes >= 64 && isPlain<W>(source, bytes)) {
    for (let lane: usize = 0; lane < rowBytes; lane += sizeof<W>())
      store<W>(last + lane, load<W>(source + bytes - rowBytes + lane));
    return source;
  }
  for (let frame: usize = 0; frame < bytes; frame += rowBytes) {
    for (let lane: usize = 0; lane < rowBytes; lane += sizeof<W>())
      store<W>(spare + frame + lane, sanitizeAt<W>(filter, source + frame + lane, last + lane));
  }
  return spare;
}
