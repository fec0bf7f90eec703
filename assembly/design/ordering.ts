// Rounding error enters after each section in proportion to the peak gain up to there, and leaves multiplied by the
// peak gain of the rest. Sorting by Q makes that product 1e15 for a Chebyshev filter of order 64; a greedy choice that
// keeps it low alternates sharp and flat sections.
import { Doubles } from "../support/doubles";
import { Section } from "../support/sections";
import { naturalFrequency, NYQUIST, scaleSection, sectionPower } from "./section-gain";

/** A frequency at which gains are compared. Levels are log2 of the power, so that long products cannot overflow. */
@unmanaged
class Probe {
  warped: f64;
  placed: f64;
  remaining: f64;


  @inline at(index: i32): Probe {
    return changetype<Probe>(changetype<usize>(this) + <usize>index * offsetof<Probe>());
  }
}

/** One at each resonance; the rest spread out from the resonances to 0 and to half the sample rate. */
@inline function probeCount(sections: i32): i32 {
  return 2 * sections + 3;
}


@inline export function orderingDoubles(sections: i32): i32 {
  return 3 * probeCount(sections);
}

/** Orders the sections, and scales each by a power of two that brings the peak gain up to there close to 1. */
export function orderSections(sections: Section, count: i32, work: Doubles): void {
  const probes = changetype<Probe>(work);
  const length = probeCount(count);
  placeProbes(probes, sections, count);
  for (let position = 0; position < count; position++) {
    const section = sections.at(position);
    let best = section;
    let least = Infinity;
    for (let index = position; index < count; index++) {
      const cost = noiseLevel(sections.at(index), probes, length);
      if (!(cost < least)) continue;
      best = sections.at(index);
      least = cost;
    }
    swap(changetype<Doubles>(section), changetype<Doubles>(best));
    place(section, probes, length);
  }
}


@inline function placeProbes(probes: Probe, sections: Section, count: i32): void {
  for (let index = 0; index < probeCount(count); index++) {
    const probe = probes.at(index);
    const step = <f64>(index - count);
    const ratio = step / (count + 2 - step);
    const natural = max(naturalFrequency(sections.at(index % count)), 1 / NYQUIST);
    probe.warped = index < count ? natural : min(natural * ratio * ratio, NYQUIST);
    probe.placed = probe.remaining = 0;
    for (let other = 0; other < count; other++) probe.remaining += level(sections.at(other), probe);
  }
}

/** log2 of the power, within 0.006, read from its bits. A null counts as -1023. */
function level(section: Section, probe: Probe): f64 {
  const linear = <f64>reinterpret<i64>(sectionPower(section, probe.warped)) / 4503599627370496.0 - 1023;
  const fraction = linear - floor(linear);
  return linear + 0.346 * fraction * (1 - fraction);
}

/** The peak before plus the peak after, if `section` came next. */
function noiseLevel(section: Section, probes: Probe, length: i32): f64 {
  let before = -Infinity;
  let after = -Infinity;
  for (let index = 0; index < length; index++) {
    const probe = probes.at(index);
    const own = level(section, probe);
    before = max(before, probe.placed + own);
    after = max(after, probe.remaining - own);
  }
  return before + after;
}

function place(section: Section, probes: Probe, length: i32): void {
  let peak = -2000.0;
  for (let index = 0; index < length; index++) {
    const probe = probes.at(index);
    const own = level(section, probe);
    probe.remaining -= own;
    probe.placed += own;
    peak = max(peak, probe.placed);
  }
  const halvings = nearest(min(peak, 2000) / 2);
  scaleSection(section, reinterpret<f64>((1023 - <i64>halvings) << 52));
  for (let index = 0; index < length; index++) probes.at(index).placed -= 2 * halvings;
}

function swap(first: Doubles, second: Doubles): void {
  for (let index = 0; index < 5; index++) {
    const value = first[index];
    first[index] = second[index];
    second[index] = value;
  }
}
