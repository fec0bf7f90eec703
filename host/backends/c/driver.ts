// The functions that the user calls.
import { channelLoop, fitsRegisters, type Loop } from "./loops.js";
import { isFloatType } from "./numbers.js";
import type { Plan } from "./plan.js";
import { sanitized, isFinite } from "./samples.js";
import { block, governed, lines, mentions, paragraphs } from "./text.js";

/** More would not stay in registers. With several channels, calls are often of one frame, and a copy would not pay. */
const MOST_COPIED_SECTIONS = 3;
const CURRENT_TUNING = "const @tuning *tuning = @tuning_of(state);";

export function signaturesOf({ sample }: Plan): Record<"reset" | "step" | "process", string> {
  return {
    reset: "void @reset(@state *state)",
    step: `${sample} @step(@state *state, ${sample} input)`,
    process: `size_t @process(@state *state, const ${sample} *input, ${sample} *output, size_t frames)`,
  };
}

/** A channel's fields beside those of the chain. */
export function channelFields(plan: Plan): string {
  const lasts = plan.inputWidth / plan.channels;
  return lines(
    isFloatType(plan.sample) && `${plan.sample} last${lasts > 1 ? `[${lasts}]` : ""};  // the last finite input`,
    (plan.steadyStart || plan.waits) && `bool started${plan.steadyStart && plan.waits ? ", waiting" : ""};`,
  );
}

/** The state's fields beside its channels. */
export function sharedFields({ flushes, tuning }: Plan): string {
  return lines(
    "uint32_t held, clipped, limited;  // may be read: bad inputs replaced, outputs saturated, frequencies limited",
    flushes && "uint8_t age;  // frames since the last flush, which comes every 256 however the calls are cut",
    tuning && "bool tuned;  // until it is, the spec's frequency holds",
  );
}

export function driverOf(plan: Plan): string {
  const { reset, step, process } = signaturesOf(plan);
  const watch = plan.waits ? "if (finite) channel->started = true;" : "";
  const begin = plan.steadyStart ? plan.chain.steadyStart(plan.settling) : watch;
  const filter = plan.isSimple ? filterOf(plan, begin) : undefined;
  return paragraphs(
    filter?.definition,
    plan.flushes && flushOf(plan),
    `${reset} { memset(state, 0, sizeof *state); }`,
    filter && plan.hasStep && block(step, stepBody(plan, filter.call)),
    block(process, processBody(plan, { begin, filter: filter?.call })),
  );
}

/** The chain for one sample, as a function that takes those of the loop's variables that it needs. */
function filterOf(plan: Plan, begin: string): { definition: string; call: Required<Loop>["filter"] } {
  const { chain, numbers, sample } = plan;
  const body = lines(begin, chain.run("return x;")).replace(/\bx = (.*);\nreturn x;$/, "return $1;");
  const all = {
    state: "@state *",
    channel: "@channel *",
    tuning: "const @tuning *",
    index: "size_t ",
    x: `${numbers.type} `,
    finite: "bool ",
  };
  const used = Object.entries(all).filter(([name]) => mentions(body, name));
  return {
    definition: block(`@INLINE ${numbers.type} @filter(${used.map(([name, type]) => type + name).join(", ")})`, body),
    call: (channel, input, last) => {
      const given = { channel, x: sanitized(plan, input, last), finite: isFinite(sample, input) };
      return `@filter(${used.map(([name]) => given[name as keyof typeof given] ?? name).join(", ")})`;
    },
  };
}

function flushOf({ chain, channels }: Plan): string {
  const everyChannel = `for (@channel *channel = state->channel; channel < state->channel + ${channels}; channel++)`;
  return lines(
    "// Zeroes each recursion that has overflowed, or has decayed to near the slow subnormal numbers.",
    block(
      "static void @flush(@state *state)",
      channels > 1 ? governed(everyChannel, chain.flush()) : chain.flush().replaceAll("channel->", "state->channel."),
    ),
  );
}

function stepBody(plan: Plan, filter: Required<Loop>["filter"]): string {
  const output = `@emit(state, ${filter("&state->channel", "input", "state->channel.last")})`;
  return lines(
    plan.tuning && CURRENT_TUNING,
    plan.flushes
      ? `const ${plan.sample} output = ${output};
        if (++state->age == 0) @flush(state);
        return output;`
      : `return ${output};`,
  );
}

/** Takes each channel through each stretch of frames up to the next flush. */
function processBody(plan: Plan, loop: Pick<Loop, "begin" | "filter">): string {
  const { channels, flushes, changesRate, tuning } = plan;
  const one = channelLoop(plan, { ...loop, first: flushes ? "first" : "0", end: flushes ? "end" : "frames" });
  const all =
    channels === 1
      ? one
      : changesRate
        ? block(`for (size_t index = 0, before = written; index < ${channels}; index++)`, "written = before;", one)
        : block(`for (size_t index = 0; index < ${channels}; index++)`, one);
  return lines(
    tuning &&
      (fitsRegisters(plan) && plan.hasStep && tuning.sections <= MOST_COPIED_SECTIONS
        ? `@tuning tuning[${tuning.sections}];  // a copy, which no output can alias
          memcpy(tuning, @tuning_of(state), sizeof tuning);`
        : CURRENT_TUNING),
    changesRate && "size_t written = 0;",
    flushes
      ? block(
          "for (size_t first = 0, end; first < frames; first = end)",
          "end = frames - first < 256u - state->age ? frames : first + (256u - state->age);",
          all,
          "state->age = (uint8_t)(state->age + (end - first));",
          "if (state->age == 0) @flush(state);",
        )
      : all,
    `return ${changesRate ? "written" : "frames"};`,
  );
}
