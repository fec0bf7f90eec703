import { bakeC } from "../../backends/c/index.js";
import type { Interface } from "../../backends/c/interface.js";
import type { Design } from "../../core/design/design.js";
import { frameWidths } from "../../core/design/frames.js";
import { PolezeroError } from "../../core/errors.js";
import { counted } from "../../core/words.js";
import { type Engine, type EngineOptions, SelfTestError } from "../engine.js";
import { loadModule } from "../load.js";
import { Runner } from "./runner.js";
import { type CEngineName, TOOLCHAINS } from "./toolchains.js";

/** Bakes and compiles each filter that it starts; or, given `plainC`, starts that one anew. */
export async function openC(name: CEngineName, { plainC, warn }: EngineOptions): Promise<Engine> {
  const toolchain = TOOLCHAINS[name]();
  const module = await loadModule();
  let runner = plainC && (await Runner.open(toolchain, [plainC]));
  const running = (): Runner => {
    if (!runner) throw new PolezeroError(`${name} has no filter yet`);
    return runner;
  };
  const start = async (design: Design): Promise<void> => {
    if (plainC) checkFit(running().units[0], design);
    else {
      const next = await Runner.open(toolchain, [bakeC(module, design, {}, false)]);
      await runner?.close();
      runner = next;
    }
    await running().start(0);
    const passes = await running().passesSelfTest();
    if (passes === undefined) warn?.(`the self-test was not run on ${name}, since its state does not fit on the stack`);
    if (passes === false)
      throw new SelfTestError(
        `the self-test of the C fails on ${name}: ` +
          `either ${toolchain.compiler[0]} or one of its flags changes the arithmetic, or the C was edited`,
      );
  };
  return { ...engineOf(running, start), close: async () => runner?.close() };
}

export function engineOf(running: () => Runner, start: Engine["start"]): Engine {
  return {
    start,
    process: (input) => running().process(input),
    tune: (hz, index) => running().tune(hz, index),
    processTuned: (input, frequencies) => running().processTuned(input, frequencies),
    counts: async () => running().counts,
    close: () => running().close(),
  };
}

function checkFit({ name, format, inputWidth, tunableStages }: Interface, design: Design): void {
  const { spec, tunable } = design;
  if (tunableStages !== tunable.length)
    throw new PolezeroError(
      `the C filter ${name} has ${counted(tunableStages, "tunable stage")}, and the spec has ${tunable.length}; bake it again`,
    );
  const width = frameWidths(design).input;
  if (format === spec.format && inputWidth === width) return;
  throw new PolezeroError(
    `the C filter ${name} takes frames of ${counted(inputWidth, `${format} sample`)}, ` +
      `and the spec has ${counted(width, `${spec.format} sample`)}; bake it again`,
  );
}
