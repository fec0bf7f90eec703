import { type Command, InvalidArgumentError } from "commander";
import type { VerifyOptions } from "../verify.js";

/** A second module must not go unchecked, since the command would then pass on a stale one. */
function onlyModule(file: string, earlier?: string): string {
  if (earlier === undefined || earlier === file) return file;
  throw new InvalidArgumentError(`--module is already ${earlier}; verify each module with a command of its own.`);
}

export function register(program: Command): void {
  program
    .command("verify")
    .description("replay golden files, and exit with 1 if one bit differs")
    .argument("<files...>", "golden files")
    .option(
      "--engine <list>",
      "any of v8, wasm3, qemu-stm32, qemu-rv32, c, c-stm32, c-rv32 and serial:PORT, with commas between (default: v8, or c for a .c file)",
      (list: string, earlier?: string) => (earlier === undefined ? list : `${earlier},${list}`),
    )
    .option("--junit <file>", "also write the results as JUnit XML")
    .option("--module <file>", "replay on this baked .wasm, .h or .c file, in place of the library", onlyModule)
    .addHelpText(
      "after",
      `
Example:
  polezero verify filters/*.golden.json --engine v8,wasm3 --junit results.xml`,
    )
    .action(async (files: string[], options: VerifyOptions) => {
      const { verify } = await import("../verify.js");
      process.exitCode = await verify(files, options);
    });
}
