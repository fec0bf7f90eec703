// Runs the programs of this folder in a project that has installed some release of polezero.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Figures of a measurement, whose method may improve, and of memory. Only their kinds are kept. */
const MEASURED = ["signalToErrorDb", "worstError", "headroomDb", "frames", "ramBytes"];

/** The sources that the manual lists for a build of one's own. */
const LIBRARY = ["interpreter.c", "filter.c", "warm_up.c", "error_text.c", "filtergen.c", "frame.c", "link.c"];

/**
 * Each program gives what it saw. They run in this order, since later ones use files of `commands`.
 * `wasm3` gives the compiler's options that bring in wasm3 for the desktop.
 */
export function programsIn(folder, packageRoot, wasm3) {
  cpSync(here("programs"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const tools = join(folder, "node_modules/.bin");
  mkdirSync(tools, { recursive: true });
  symlinkSync(packageRoot, join(folder, "node_modules/polezero"));
  const { bin } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
  symlinkSync(join(packageRoot, bin.polezero), join(tools, "polezero"));

  const env = { ...process.env, PATH: tools + delimiter + process.env.PATH };
  const run = ([program, ...words], options) => {
    try {
      return execFileSync(program, words, { cwd: folder, env, encoding: "utf8", stdio: "pipe", ...options });
    } catch (error) {
      throw new Error(`${program} failed:\n${error.stdout}${`${error.stderr}`.slice(-2000)}`, { cause: error });
    }
  };
  const read = (path) => readFileSync(join(folder, path));
  const packaged = (path) => readFileSync(join(packageRoot, path));

  return {
    commands() {
      run(["bash", "-x", "commands.sh"]);
      const contents = (name) =>
        name.endsWith(".json")
          ? JSON.parse(read(`out/${name}`), (key, value) => (MEASURED.includes(key) ? typeof value : value))
          : createHash("sha256")
              .update(read(`out/${name}`))
              .digest("hex");
      return Object.fromEntries(readdirSync(join(folder, "out")).map((name) => [name, contents(name)]));
    },
    api() {
      const compiler = [process.execPath, here("../../node_modules/typescript/bin/tsc"), "--strict", "--skipLibCheck"];
      const types = ["--typeRoots", here("../../node_modules/@types"), "--types", "node"];
      run([...compiler, ...types, "--module", "nodenext", "--target", "es2022", "api.ts"]);
      return JSON.parse(run([process.execPath, "api.js"]));
    },
    exports: () => JSON.parse(run([process.execPath, "exports.js"])),
    async library() {
      const common = join(packageRoot, "firmware-examples/common");
      const flags = ["-Wall", "-Werror", "-I", common, "-include", "wasm3_limits.h", "-ffp-contract=off"];
      const sources = LIBRARY.map((name) => join(common, name));
      run(["cc", ...flags, "library.c", ...sources, ...(await wasm3()), "-lm", "-o", "library"]);
      const lines = run(["./library"], { input: packaged("firmware-examples/modules/polezero.wasm") });
      return lines.trim().split("\n");
    },
    async firmware() {
      // This runs the package's Makefile, and saves compiling wasm3 anew.
      const { buildFirmware } = await import(pathToFileURL(join(packageRoot, "dist/host/engines/board/firmware.js")));
      const board = { SAMPLE_RATE: 500, CRYSTAL_MHZ: 0, BAUD: 9600, STACK_KIB: 24 };
      const elf = await buildFirmware("stm32", {
        tuned: false,
        tailCalls: false,
        variables: { ...board, MAIN: "app.c", MODULE: "run.wasm", BLOCK: "notch.block" },
        files: {
          "app.c": read("app.c"),
          "notch.block": read("out/notch.block"),
          "run.wasm": packaged("firmware-examples/modules/polezero-run.wasm"),
        },
      });
      const qemu = "qemu-system-arm -M netduinoplus2 -display none -serial stdio -no-reboot -kernel".split(" ");
      return { sent: run([...qemu, elf], { encoding: "hex", timeout: 300_000 }) };
    },
  };
}
