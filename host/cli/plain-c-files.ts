// The two files of a filter in plain C, on disk.
import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { PlainC } from "../backends/c/index.js";
import { headerNameOf, interfaceOf, isPlainC } from "../backends/c/interface.js";
import { PolezeroError } from "../core/errors.js";
import { openInput, readWhole } from "../files/input.js";
import { withOutput, writeOutput } from "../files/output.js";
import { explainSystemError } from "../files/system-error.js";
import { FILE_LIMITS } from "../recordings/limits.js";

export function namesC(path: string): boolean {
  return /\.c$/.test(path);
}

export async function readPlainC(path: string): Promise<PlainC> {
  const read = async (file: string): Promise<string> =>
    new TextDecoder().decode(await readWhole(openInput(file), "plain C", FILE_LIMITS.goldenBytes));
  const source = await read(path);
  const headerPath = join(dirname(path), headerNameOf(source, path));
  const header = await read(headerPath);
  interfaceOf(header, headerPath);
  return { source, header };
}

/** Gives the header's path. The source takes its name only once the header is written. */
export async function writePlainC(path: string, { source, header }: PlainC): Promise<string> {
  const headerPath = path.replace(/c$/, "h");
  [headerPath, path].forEach(checkReplaceable);
  await withOutput(path, async (output) => {
    await output.write(source);
    await writeOutput(headerPath, header);
  });
  return headerPath;
}

function checkReplaceable(path: string): void {
  const text = contentsOf(path);
  if (text && !isPlainC(text))
    throw new PolezeroError(
      `${path} is not plain C from polezero bake, and would be lost; move it, or name another output`,
    );
}

/** A module that is baked as a header must not take the place of one that a source needs. */
export function checkNotPlainC(path: string): void {
  if (isPlainC(contentsOf(path)))
    throw new PolezeroError(
      `${path} is the header of plain C, and would be lost; to bake that again, name the .c file`,
    );
}

/** Empty if there is no such file. */
function contentsOf(path: string): string {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, "latin1") : "";
  } catch (error) {
    throw explainSystemError(error, `read ${path}`);
  }
}
