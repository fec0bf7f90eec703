// The loops of `NAME_process` that take one channel through a stretch of frames.
import { listOf } from "../../core/kernels/descriptor.js";
import type { Plan } from "./plan.js";
import { sanitized, emitsDirectly, isFinite, isInfinite } from "./samples.js";
import { block, lines } from "./text.js";

export interface Loop {
  /** The first frame, and the one after the last. */
  first: string;
  end: string;
  /** The statement that gives a steady start, if there is one. */
  begin: string;
  /** The call of the chain, where a channel turns one real sample into one. */
  filter?: (channel: string, input: string, last: string) => string;
}

const PASS_FRAMES = 32;

export function channelLoop(plan: Plan, loop: Loop): string {
  const { filter } = loop;
  if (!filter) return generalLoop(plan, loop);
  if (!fitsRegisters(plan)) return loopInMemory(plan, { ...loop, filter });
  return takesPasses(plan) ? loopInPasses(plan, loop) : loopInRegisters(plan, { ...loop, filter });
}

export function fitsRegisters({ isSimple, chain }: Plan): boolean {
  return isSimple && chain.links.every(({ part }) => !part.state?.includes("["));
}

const ownChannel = ({ channels }: Plan): string => (channels > 1 ? "state->channel[index]" : "state->channel");

/** One of a channel's samples in a frame. */
function sampleOf(plan: Plan, buffer: "input" | "output", frame: string, offset = 0): string {
  const width = buffer === "input" ? plan.inputWidth : plan.outputWidth;
  const times = (factor: number, term: string): string =>
    factor === 1 ? term : `${factor} * ${term.includes(" ") ? `(${term})` : term}`;
  const terms = [times(width, frame), plan.channels > 1 && times(width / plan.channels, "index"), offset];
  return `${buffer}[${terms.filter(Boolean).join(" + ")}]`;
}

function loopInRegisters(plan: Plan, { first, end, filter }: Required<Loop>): string {
  const everyFrame = `for (size_t n = ${first}; n < ${end}; n++)`;
  const output = sampleOf(plan, "output", "n");
  const y = filter("&own", sampleOf(plan, "input", "n"), "own.last");
  return lines(
    `@channel own = ${ownChannel(plan)};  // a copy can stay in registers`,
    plan.numbers.type === "float" && emitsDirectly(plan)
      ? `float sum = 0;  // is finite only if every output is
        ${block(everyFrame, `${output} = ${y};`, `sum += ${output};`)}
        if (${isInfinite("float", "sum")}) ${everyFrame} ${output} = @emit(state, ${output});`
      : `${everyFrame} ${output} = @emit(state, ${y});`,
    `${ownChannel(plan)} = own;`,
  );
}

/** Passes cost more in a call of one frame, so they are only for a filter that has `NAME_step` for that. */
function takesPasses({ numbers, hasStep, chain }: Plan): boolean {
  const { links } = chain;
  return !numbers.isFloat && hasStep && chain.passes().length > 1 && links.every(({ starts }) => !starts.length);
}

function loopInPasses(plan: Plan, { begin }: Loop): string {
  const { chain, numbers } = plan;
  const passes = chain.passes().map((links, index, { length }) => {
    const input = index ? "between[n]" : sanitized(plan, "input[first + n]", "");
    const end = index + 1 < length ? "between[n] = x;" : "output[first + n] = @emit(state, x);";
    return block("for (size_t n = 0; n < count; n++)", `${numbers.type} x = ${input};`, chain.run(end, links));
  });
  return lines(
    "@channel *channel = &state->channel;",
    begin && block("if (frames > 0)", `const ${numbers.type} x = ${sanitized(plan, "input[0]", "")};`, begin),
    "// One stage at a time, since a small processor's registers hold the 64-bit states of only one.",
    block(
      "for (size_t first = 0, count; first < frames; first += count)",
      `${numbers.type} between[${PASS_FRAMES}];`,
      `count = frames - first < ${PASS_FRAMES} ? frames - first : ${PASS_FRAMES};`,
      passes,
    ),
  );
}

function loopInMemory(plan: Plan, { first, end, filter }: Required<Loop>): string {
  const { chain, numbers } = plan;
  const x = (frame: string): string => sanitized(plan, sampleOf(plan, "input", frame), "channel->last");
  const one = `${sampleOf(plan, "output", "n")} = @emit(state, ${filter("channel", sampleOf(plan, "input", "n"), "channel->last")});`;
  const pointer = `@channel *channel = &${ownChannel(plan)};`;
  // In f64 a small chip's time goes into the arithmetic, not into the loads that four at once would save.
  if (numbers.type === "double" || !chain.links.some((link) => link.part.four && !link.starts.length))
    return lines(pointer, `for (size_t n = ${first}; n < ${end}; n++) ${one}`);
  const odd = `(${end} - n) % 4`;
  return lines(
    pointer,
    `size_t n = ${first};`,
    `for (; ${plan.steadyStart || plan.waits ? `n < ${end} && (!channel->started || ${odd})` : odd}; n++) ${one}`,
    block(
      `for (; n < ${end}; n += 4)`,
      `${numbers.type} x[4];`,
      listOf(4, (index) => `x[${index}] = ${x(index ? `n + ${index}` : "n")};`),
      chain.runFour(),
      listOf(4, (index) => `${sampleOf(plan, "output", index ? `n + ${index}` : "n")} = @emit(state, x[${index}]);`),
    ),
  );
}

/** For complex samples, merged channels and changes of rate. */
function generalLoop(plan: Plan, { first, end, begin }: Loop): string {
  const { chain, changesRate } = plan;
  const emit = listOf(chain.outputWidth, (index) => {
    const output = sampleOf(plan, "output", changesRate ? "written" : "n", index);
    return `${output} = @emit(state, ${chain.inputWidth > 1 ? `x[${index}]` : "x"});`;
  });
  const finite = listOf(plan.inputWidth / plan.channels, (index) =>
    isFinite(plan.sample, sampleOf(plan, "input", "n", index)),
  );
  return lines(
    `@channel *channel = &${ownChannel(plan)};`,
    block(
      `for (size_t n = ${first}; n < ${end}; n++)`,
      plan.waits && `const bool finite = ${finite.join(" && ")};`,
      intake(plan),
      begin,
      chain.run(lines(emit, changesRate && "written++;")),
    ),
  );
}

function intake(plan: Plan): string {
  const { chain, numbers, design, sample } = plan;
  const input = (index: number): string => sampleOf(plan, "input", "n", index);
  const own = (index: number): string => sanitized(plan, input(index), `channel->last[${index}]`);
  const only = sanitized(plan, input(0), "channel->last");
  if (chain.inputWidth === 1) return `${numbers.type} x = ${only};`;
  if (!design.complexOutput) return `${numbers.type} x[] = {${listOf(chain.inputWidth, own).join(", ")}};`;
  if (!design.spec.complex) return `double x[] = {${only}, 0};`;
  return `if (${isFinite(sample, input(0))} && ${isFinite(sample, input(1))}) {
      @sanitize(state, &channel->last[0], ${input(0)});
      @sanitize(state, &channel->last[1], ${input(1)});
    } else {
      state->held++;  // a complex sample is held whole
    }
    double x[] = {(double)channel->last[0], (double)channel->last[1]};`;
}
