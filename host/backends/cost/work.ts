// What a filter does, as the counts that its costs are sums over.
import { Form, Law, StepKind } from "../../../assembly/abi/kernels.js";
import type { Design } from "../../core/design/design.js";
import type { StepRecord } from "../../core/kernels/records.js";
import type { Part, Work } from "../c/part.js";
import { type Plan, planOf } from "../c/plan.js";

export type Terms = Record<string, number>;

/** These are costed by their operations. Every other kernel has weights of its own: for a sample, and for its length. */
const BY_OPERATIONS = [
  ...[StepKind.Cascade, StepKind.StateVariable, StepKind.Direct, StepKind.ComplexDirect],
  ...[StepKind.Fir, StepKind.Upsample, StepKind.Downsample],
];

/** For a body without a loop, its operators tell. */
function workOf({ work, run, keep }: Part): Work {
  const count = (pattern: RegExp): number =>
    (run ?? keep ?? "").replace(/\/\/.*|\[.*?\]/g, "").match(pattern)?.length ?? 0;
  return (
    work ?? {
      products: count(/ \* |product\(/g) + 3 * count(/ \/ /g),
      sums: count(/ [-+]=? |@add\(/g) + 4 * count(/add_carried/g),
    }
  );
}

/** The module has a faster loop for these; see `PLAIN_FORMS` there. */
function hasPlainForms({ shape, count }: StepRecord): boolean {
  return shape === (0x01010101 * (Form.usesLow | Form.unitLow)) >>> (32 - 8 * count);
}

/** `time` is for each input sample, and `code` for the whole filter. */
export function termsOf(design: Design): { time: Terms; code: Terms; plan: Plan } {
  const plan = planOf(design);
  const { format } = design.spec;
  const time: Terms = { [format]: 1 };
  const code: Terms = { [format]: 1, firs: 0, buffered: 0 };
  const add = (terms: Terms, name: string, amount: number): void => void (terms[name] = (terms[name] ?? 0) + amount);
  const kinds = new Set<string>();
  let rate = plan.chain.outputWidth / (design.spec.complex ? 2 : 1);
  for (const { part, record, copies, opensStep } of plan.chain.links) {
    const kind: StepKind = record.kind;
    const { products = 0, sums = 0, taps = 0, length = 0 } = workOf(part);
    const calls = (rate * copies) / plan.chain.inputWidth;
    rate *= (part.phases ?? 1) / (part.decimation ?? 1);
    const outputs = calls * (part.phases ?? 1);
    const name = part.routine ?? part.name;
    kinds.add(name);
    // The compiler's routines are linked once.
    if (products + taps || part.tuning) code.multiplies = 1;
    if (!BY_OPERATIONS.includes(kind)) {
      if (kind === StepKind.Tunable && !part.tuning) continue;
      add(time, name, outputs);
      add(time, `${name} length`, outputs * length);
      add(code, name, copies);
      if (part.tuner) code[record.shape <= Law.resonator ? "tuning by sines" : "tuning"] = 1;
      // In the module, these take their samples from a buffer, which is filled and emptied once for all.
      time.buffered = code.buffered = 1;
      continue;
    }
    // In i64, a coefficient beyond 32 bits takes another multiplication.
    const longs = Object.values(part.coefficients ?? {}).filter((value) => Math.abs(Number(value)) >= 2 ** 31).length;
    const fields = part.state?.match(/[,;]/g)?.length ?? 0;
    const amounts = {
      fields,
      longs,
      products,
      sums,
      [part.four ? "taps" : "phaseTaps"]: taps,
      states: part.state ? 1 : 0,
    };
    for (const [name, amount] of Object.entries(amounts)) add(time, name, outputs * amount);
    add(time, "steps", opensStep ? calls : 0);
    if (opensStep && kind === StepKind.StateVariable && !hasPlainForms(record)) {
      add(time, "general pairs", calls * Math.ceil(record.count / 2));
      add(time, "general sections", calls * record.count);
    }
    add(time, "rings", part.state?.includes("[") ? calls : 0);
    add(code, "carries", copies * (part.run?.match(/add_carried/g)?.length ?? 0));
    add(code, "products", copies * products);
    add(code, "longs", copies * longs);
    add(code, "fields", copies * fields);
    add(code, `${format} sums`, copies * sums);
    if (part.flush) code.flushes = 1;
    add(code, part.state?.includes("[") ? "rings" : "states", part.state ? copies : 0);
    add(code, "taps", taps * (part.phases ?? 1));
    add(code, "firs", part.four ? 1 : 0);
  }
  return { time, code: { ...code, kinds: kinds.size }, plan };
}
