// Short names for common stages. A checked spec holds the stage that each stands for.
import type { Draft } from "./field.js";
import { butterworth, BY_LIMITS } from "./iir.js";

export interface Shorthand {
  /** The type that it stands for. */
  type: string;
  /** It takes that type's fields, other than these. */
  without: string[];
  /** The fields of the stage, from those given. */
  expand(given: Draft): Draft;
}

function ofBand(band: string): Shorthand {
  return {
    type: butterworth.type,
    without: ["band", "coefficient"],
    expand: (given) => {
      const hasLimits = given.passband !== undefined || given.stopband !== undefined;
      return { ...given, band, order: given.order === undefined && !hasLimits ? 2 : given.order };
    },
  };
}

export const SHORTHANDS = new Map<string, Shorthand>([
  ...["lowpass", "highpass", "bandpass", "bandstop"].map((band) => [band, ofBand(band)] as const),
  [
    "dc-blocker",
    {
      type: butterworth.type,
      without: ["band", "order", "coefficient", ...BY_LIMITS],
      expand: (given) => ({ ...given, band: "highpass", order: 1 }),
    },
  ],
]);

type Without<Stage, Name extends string> = Stage extends unknown ? Omit<Stage, Name> : never;
type Butterworth = (typeof butterworth)["types"]["in"];
type ByCutoff = Omit<Butterworth, "type" | "band" | "coefficient"> & { cutoff: NonNullable<Butterworth["cutoff"]> };
type ByLimits = Without<Extract<Butterworth, { passband: unknown }>, "type" | "band" | "coefficient">;

export type ShortStage =
  | ({ type: "lowpass" | "highpass" | "bandpass" | "bandstop" } & (ByCutoff | ByLimits))
  | ({ type: "dc-blocker" } & Omit<ByCutoff, "order" | (typeof BY_LIMITS)[number]>);
