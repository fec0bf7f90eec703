import { join } from "node:path";
import { cached, contentsOf, filesIn } from "../../host/engines/cache.js";
import { runProgram } from "../../host/engines/programs.js";
import { LIBRARY, wasm3Identity, wasm3Source } from "../../host/engines/wasm3-source.js";

/** The options that give a C program at the desk wasm3's headers and its code, which is compiled once. */
export async function desktopWasm3() {
  const source = await wasm3Source();
  const limits = join(LIBRARY, "extras/wasm3_limits.h");
  const flags = ["-O2", "-ffp-contract=off", "-w", "-r", "-nostdlib"];
  const inputs = [process.arch, ...flags, ...contentsOf(limits), ...(await wasm3Identity())];
  const folder = await cached("wasm3-desktop", inputs, async (work) => {
    const units = filesIn(source).filter((path) => /\bm3_(?!api)\w+\.c$/.test(path));
    await runProgram(["cc", ...flags, "-include", limits, ...units, "-o", join(work, "wasm3.o")], "cc failed");
  });
  return ["-isystem", source, join(folder, "wasm3.o")];
}
