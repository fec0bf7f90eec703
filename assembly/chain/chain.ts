import { BlockFlag, Format } from "../abi/constants";
import { Header } from "../abi/header";
import { StepFlag, StepKind, StepLayout } from "../abi/kernels";
import { kindOf, Trait } from "../runtime/kernel-table";
import { lanesOf, Layout } from "../runtime/layout";
import { Doubles } from "../support/doubles";
import { clearWords } from "../support/memory";
import { Section } from "../support/sections";
import { Element, Tuning } from "./element";


@lazy const ROOM = memory.data((offsetof<Chain>() + 7) & ~7, 8);

/**
 * A filter in f64, before its arithmetic is chosen: the elements that the stages of a spec add. Every stage runs twice.
 * While `sizing`, there is no buffer yet: the stage checks its fields, makes all its `add` and `scratch` calls, and
 * returns before it touches what they give.
 */
@unmanaged
export class Chain {
  /** The rate in Hz that the current stage sees, or 0 if the spec states none. */
  sampleRate: f64;
  elementBytes: u64;
  /** The most scratch that a stage has asked for. */
  scratchBytes: u64;
  private scratchUsed: u64;
  /** Those that the current stage sees. */
  channels: i32;
  sections: u32;
  /** The cascade steps that there is room for beyond those that the sections fill. */
  spareSteps: i32;
  /** While sizing, it adds up the steps that the elements may become. */
  layout: Layout;
  private elements: usize;
  private last: usize;
  private scratchStart: usize;
  private stageFlags: u32;
  sizing: bool;
  complex: bool;
  /** Whether the filter is to work in f32 or in 32-bit words. */
  native: bool;
  fixedPoint: bool;
  /** Whether any stage so far is tunable, and whether the current one is. */
  tunable: bool;
  private tuning: bool;
  /** Whether a nonlinear element comes after the signal has become complex, or one that merges pairs before. */
  comparesComplex: bool;
  private hasMerged: bool;

  /** A chain that only measures, for a finished block with these flags. There is no buffer to hold it, so it lasts until the next is begun. */
  static forSizing(header: Header, flags: u32): Chain {
    const chain = Chain.forDesign(header, flags, 0, 0);
    chain.layout = Layout.begin(lanesOf(header.channels, flags), 8);
    return chain;
  }

  /** A chain whose elements go to `address`, and its scratch after the `elementBytes` that sizing found. */
  static forDesign(header: Header, flags: u32, address: usize, elementBytes: u32): Chain {
    const chain = changetype<Chain>(ROOM);
    chain.sizing = !address;
    chain.sampleRate = header.sampleRate;
    chain.channels = header.channels;
    chain.complex = (header.flags & BlockFlag.complexInput) != 0;
    chain.native = (flags & BlockFlag.nativePrecision) != 0;
    chain.fixedPoint = header.format > <u32>Format.f32;
    chain.comparesComplex = chain.hasMerged = chain.tunable = false;
    chain.elements = address;
    chain.scratchStart = address + elementBytes;
    chain.elementBytes = chain.scratchBytes = 0;
    chain.sections = chain.spareSteps = 0;
    chain.last = 0;
    chain.beginStage();
    return chain;
  }

  /** As `Layout.clear`. */
  @inline static clear(): void {
    clearWords(ROOM, offsetof<Chain>());
  }

  /** Also frees the scratch. */
  @inline beginStage(): void {
    this.scratchUsed = 0;
    this.stageFlags = 0;
    this.tuning = false;
  }


  @inline get first(): Element {
    return changetype<Element>(this.elements);
  }

  /** Where `Element.next` leads after the last element. */
  @inline get end(): Element {
    return changetype<Element>(this.elements + <usize>this.elementBytes);
  }

  /** Adds an element that becomes one step of its kind, and returns the room for its `values`. */
  add(kind: StepKind, count: i32, values: i32, flags: u32 = 0, factor: i32 = 1): Doubles {
    const element = this.end;
    const bytes = <u32>offsetof<Element>() + 8 * values;
    const traits = kindOf(kind).traits;
    this.elementBytes += bytes;
    if (traits & Trait.complex) this.complex = true;
    if (traits & Trait.mergesPairs) {
      this.channels >>= 1;
      this.hasMerged = true;
    }
    if ((traits & Trait.nonlinear) | this.hasMerged) this.comparesComplex |= this.complex;
    if (this.sizing) {
      // The one step more is for a first-order section that goes its own way.
      const steps = kind != StepKind.Cascade ? 1 : (count + StepLayout.sections - 1) / StepLayout.sections + 1;
      const sized = kind == StepKind.Cascade && this.native ? StepKind.StateVariable : kind;
      for (let left = steps; left; left--) this.layout.add(sized, kind == StepKind.Cascade ? 1 : count, factor, 0);
    } else {
      element.kind = kind;
      element.bytes = bytes;
      element.flags = flags | this.stageFlags;
      element.count = count;
      element.factor = factor;
      this.last = changetype<usize>(element);
    }
    return element.values;
  }

  /** They join the sections just before them, so that kernels can take four at a time across stages. */
  addSections(count: i32): Section {
    this.sections += count;
    this.spareSteps++;
    const element = changetype<Element>(this.last);
    if (this.tuning) {
      if (this.sizing) return this.sizeTunable(count);
    } else if (!this.last || element.kind != StepKind.Cascade || element.flags != this.stageFlags)
      return changetype<Section>(this.add(StepKind.Cascade, count, 5 * count));
    const added = changetype<Section>(this.end);
    element.count += count;
    element.bytes += count * offsetof<Section>();
    this.elementBytes += count * offsetof<Section>();
    return added;
  }

  /** The sections that this stage adds from here on are tunable. They follow the returned struct, in one element. */
  addTuning(): Tuning {
    this.tunable = this.tuning = true;
    return changetype<Tuning>(this.add(StepKind.Tunable, 0, offsetof<Tuning>() >> 3));
  }

  private sizeTunable(count: i32): Section {
    this.layout.add(StepKind.Tunable, count, 1, 0);
    this.elementBytes += count * offsetof<Section>();
    return changetype<Section>(0);
  }

  /** Taps that are symmetric to the last bit get the kernel that folds them. */
  @inline addTaps(count: i32): Doubles {
    return this.add(StepKind.Fir, count, count);
  }

  /** `length` values of b, then `length` of a, with a0 = 1. */
  @inline addDirect(length: i32): Doubles {
    return this.add(StepKind.Direct, length, 2 * length);
  }

  /** As `addDirect`, each value a pair of re and im. */
  @inline addComplexDirect(length: i32): Doubles {
    return this.add(StepKind.ComplexDirect, length, 4 * length);
  }


  @inline addAverage(length: i32): void {
    this.add(this.native ? StepKind.WindowMean : StepKind.Average, length, 0);
  }

  /** Keeps frames factor - 1, 2·factor - 1, ..., and divides `sampleRate`. */
  @inline addDownsample(factor: i32): void {
    this.add(StepKind.Downsample, 1, 0, 0, factor);
    this.sampleRate /= factor;
  }

  /** Puts factor - 1 zeros after each frame, filters with `count` taps, and multiplies `sampleRate`. */
  @inline addUpsample(factor: i32, count: i32): Doubles {
    this.sampleRate *= factor;
    return this.add(StepKind.Upsample, count, count, 0, factor);
  }

  /** What this stage adds from here on starts as if its first input had always been there. */
  @inline startFromFirstSample(): void {
    this.stageFlags = StepFlag.startsItself;
  }

  /** Room for `count` values, not cleared, until the stage returns. */
  scratch(count: i32): Doubles {
    const room = Doubles.at(this.scratchStart + <usize>this.scratchUsed);
    this.scratchUsed += 8 * <u64>count;
    this.scratchBytes = max(this.scratchBytes, this.scratchUsed);
    return room;
  }
}
