import type { KernelWriter } from "../part.js";

export const writeDownsample: KernelWriter = ({ factor }) =>
  factor === 1
    ? []
    : [
        {
          name: "downsample",
          title: `one frame in ${factor}`,
          equation: `Keeps the last of every ${factor} frames`,
          state: "unsigned seen;",
          decimation: factor,
          keep: `if (++state->seen < ${factor}) return false;
      state->seen = 0;
      return true;`,
        },
      ];
