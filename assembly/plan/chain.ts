import { BlockFlag, StepFlag, StepKind, StepLayout } from "../abi/constants";
import { Header } from "../abi/header";
import { layout } from "../runtime/layout";
import { Doubles } from "../support/doubles";
import { Section } from "../support/sections";
import { Piece } from "./piece";

/**
 * Collects what the stages of a spec design. Every stage runs twice. While `sizing`, there is no buffer yet: the stage
 * checks its fields, makes all its `add` and `scratch` calls, and returns before it touches what they give.
 */
export namespace chain {
  export let sizing = true;
  /** The rate in Hz that the current stage sees, or 0 if the spec states none. */
  export let sampleRate: f64 = 0;
  export let channels = 0;

  /** What the pieces have taken so far, and the most scratch that a stage has asked for. */
  export let pieceBytes: u64 = 0;
  export let scratchBytes: u64 = 0;
  export let sections: u32 = 0;
  /** The cascade steps that there is room for beyond those that the sections fill. */
  export let spareSteps = 0;
  export let complex = false;
  /** Whether a piece that compares samples comes after the signal has become complex. */
  export let comparesComplex = false;
  let pieces: usize = 0;
  let last: usize = 0;
  let scratchStart: usize = 0;
  let scratchUsed: u64 = 0;
  let stageFlags: u32 = 0;

  /** With an `address`, the design run: the pieces go there, and the scratch after the room that sizing found. */
  export function begin(header: Header, address: usize): void {
    sizing = !address;
    if (sizing) scratchBytes = 0;
    sampleRate = header.sampleRate;
    channels = header.channels;
    complex = (header.flags & BlockFlag.complexInput) != 0;
    comparesComplex = false;
    pieces = address;
    scratchStart = address + <usize>pieceBytes;
    pieceBytes = 0;
    sections = spareSteps = 0;
    last = 0;
  }

  /** Also frees the scratch. */
  export function beginStage(): void {
    scratchUsed = 0;
    stageFlags = 0;
  }


  @inline export function first(): Piece {
    return changetype<Piece>(pieces);
  }

  /** Where `Piece.next` leads after the last piece. */
  @inline export function end(): Piece {
    return changetype<Piece>(pieces + <usize>pieceBytes);
  }

  function add(kind: StepKind, count: i32, factor: i32, values: i32, flags: u32 = 0): Doubles {
    const piece = end();
    const bytes = <u32>offsetof<Piece>() + 8 * values;
    pieceBytes += bytes;
    if (kind == StepKind.ComplexDirect) complex = true;
    if (complex && (kind == StepKind.Median || kind == StepKind.Hysteresis)) comparesComplex = true;
    if (sizing) {
      // The one step more is for a first-order section that goes its own way.
      const steps = kind != StepKind.Cascade ? 1 : (count + StepLayout.sections - 1) / StepLayout.sections + 1;
      for (let left = steps; left; left--) layout.add(kind, kind == StepKind.Cascade ? 1 : count, factor, 0);
    } else {
      piece.kind = kind;
      piece.bytes = bytes;
      piece.flags = flags | stageFlags;
      piece.count = count;
      piece.factor = factor;
      last = changetype<usize>(piece);
    }
    return piece.values;
  }

  /** They join the sections just before them, so that kernels can take four at a time across stages. */
  export function addSections(count: i32): Section {
    sections += count;
    spareSteps++;
    const piece = changetype<Piece>(last);
    if (!last || piece.kind != StepKind.Cascade || piece.flags != stageFlags)
      return changetype<Section>(add(StepKind.Cascade, count, 1, 5 * count));
    const added = changetype<Section>(end());
    piece.count += count;
    piece.bytes += count * offsetof<Section>();
    pieceBytes += count * offsetof<Section>();
    return added;
  }

  /** Taps that are symmetric to the last bit get the kernel that folds them. */
  export function addTaps(count: i32): Doubles {
    return add(StepKind.Fir, count, 1, count);
  }

  /** `length` values of b, then `length` of a, with a0 = 1. */
  export function addDirect(length: i32): Doubles {
    return add(StepKind.Direct, length, 1, 2 * length);
  }

  /** As `addDirect`, each value a pair of re and im. */
  export function addComplexDirect(length: i32): Doubles {
    return add(StepKind.ComplexDirect, length, 1, 4 * length);
  }

  export function addAverage(length: i32): void {
    add(StepKind.Average, length, 1, 0);
  }

  /** An even length gives the mean of the two middle values. */
  export function addMedian(length: i32): void {
    add(StepKind.Median, length, 1, 0);
  }

  /** For each channel its threshold (in fixed point, 1 is full scale), then its off-window. */
  export function addHysteresis(gate: bool): Doubles {
    return add(StepKind.Hysteresis, channels, 1, 2 * channels, gate ? StepFlag.gate : 0);
  }

  /** Keeps frames factor - 1, 2·factor - 1, ..., and divides `sampleRate`. */
  export function addDownsample(factor: i32): void {
    add(StepKind.Downsample, 1, factor, 0);
    sampleRate /= factor;
  }

  /** Puts factor - 1 zeros after each frame, filters with `count` taps, and multiplies `sampleRate`. */
  export function addUpsample(factor: i32, count: i32): Doubles {
    sampleRate *= factor;
    return add(StepKind.Upsample, count, factor, count);
  }

  /** What this stage adds from here on starts as if its first input had always been there. */
  export function startFromFirstSample(): void {
    stageFlags = StepFlag.startsItself;
  }

  /** Room for `count` values, not cleared, until the stage returns. */
  export function scratch(count: i32): Doubles {
    const room = Doubles.at(scratchStart + <usize>scratchUsed);
    scratchUsed += 8 * <u64>count;
    scratchBytes = max(scratchBytes, scratchUsed);
    return room;
  }
}
