import { StepFlag } from "../../../../assembly/abi/kernels.js";
import { largestUpTo, type Value } from "../numbers.js";
import { channelTable, type KernelWriter } from "../part.js";

export const writeHysteresis: KernelWriter = ({ count, flags, values }, { numbers }) => {
  const each = <T>(read: (offset: number) => T): T[] => Array.from({ length: count }, (_, index) => read(16 * index));
  const thresholdAt = (offset: number): Value => {
    if (!(flags & StepFlag.nativeValues)) return largestUpTo(values.getFloat64(offset, true), numbers.type);
    return numbers.read(new DataView(values.buffer, values.byteOffset + offset), 0);
  };
  // In words a threshold may be 2^31 or more, which no sample exceeds.
  const thresholds = each(thresholdAt);
  const isWide = numbers.type === "int32_t" && thresholds.some((threshold) => threshold >= 2 ** 31);
  const gate = (flags & StepFlag.gate) !== 0;
  const run = `if (!(x > threshold || x < -threshold)) {
      state->run = 0;
      return ${gate ? "0" : "x"};
    }
    if (state->run >= off_window) return x;
    state->run++;
    return 0;`;
  return [
    {
      name: "hysteresis",
      title: gate ? "a gate" : "a suppressor of short runs",
      equation: `Zeroes the first samples of each run above the threshold${gate ? ", and all that are not above it" : ""}`,
      state: "uint32_t run;",
      tables: [
        channelTable("threshold", thresholds, isWide ? "int64_t" : undefined),
        channelTable(
          "off_window",
          each((offset) => values.getUint32(offset + 8, true)),
          "uint32_t",
        ),
      ],
      run,
      start: `state->run = off_window;\n${run}`,
    },
  ];
};
