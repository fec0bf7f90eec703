import { load } from "../../../dist/host/index.js";
import { readModuleBytes } from "../../../dist/host/engines/load.js";
import { meter } from "./meter.js";

const pz = await load();
/** @type {Map<string, Promise<Uint8Array>>} */
const baked = new Map();

/**
 * Meters a spec in `polezero-run.wasm` or baked. Throws unless the output has V8's bits.
 * @type {(spec: string, kind: "library" | "baked", options?: { frames?: number, tuned?: boolean, tailCalls?: boolean }) => ReturnType<typeof meter>}
 */
export async function meterFilter(spec, kind, options = {}) {
  const design = pz.design(spec);
  if (kind === "baked" && !baked.has(spec)) baked.set(spec, pz.bake(spec));
  const code =
    kind === "baked"
      ? { module: await baked.get(spec) }
      : { module: await readModuleBytes("run"), block: design.block };
  const figures = await meter({ ...code, ...options, format: design.spec.format, channels: design.spec.channels });
  if (figures.silent || !figures.sameBitsAsV8) throw new Error(`${spec} is silent, or differs from V8, on the board`);
  return figures;
}
