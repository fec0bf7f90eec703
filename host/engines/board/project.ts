import { cp, mkdir, mkdtemp, readdir, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { PolezeroError } from "../../core/errors.js";
import { explainSystemError } from "../../files/system-error.js";
import { FIRMWARE, wasm3Source } from "../wasm3-source.js";

/** For each kind of project, what of firmware-examples goes where in it. */
const PARTS = {
  stm32: { stm32: ".", common: "common", polezero: "polezero", modules: "modules" },
  "esp-idf": { esp32: ".", polezero: "components/polezero", modules: "modules" },
  arduino: { arduino: ".", "polezero/examples": ".", polezero: "libraries/polezero" },
};

export type ProjectKind = keyof typeof PARTS;

/** What a build in a clone leaves behind, and what only leads to the library's folder. */
const LEFT_OUT = ["stm32/build", "stm32/exact_sum.c", "esp32/build", "esp32/sdkconfig", "esp32/components"];

const WASM3_NOTICE =
  "This is wasm3, by Steven Massey and Volodymyr Shymanskyy, under the MIT licence: https://github.com/wasm3/wasm3\n";

/** Writes a firmware project into a folder that is new or empty. A failure leaves no part of it. */
export async function writeProject(folder: string, kind: ProjectKind, warn: (message: string) => void): Promise<void> {
  if (!folder) throw new PolezeroError("the name of the folder is empty");
  let created: string | undefined;
  let staging: string | undefined;
  try {
    await checkEmpty(folder);
    created = await mkdir(folder, { recursive: true });
    staging = await mkdtemp(join(folder, ".polezero-"));
    await fill(staging, kind, warn);
    for (const name of await readdir(staging)) await rename(join(staging, name), join(folder, name));
  } catch (error) {
    if (created) await rm(created, { recursive: true, force: true });
    throw explainSystemError(error, `write ${folder}`);
  } finally {
    if (staging) await rm(staging, { recursive: true, force: true });
  }
}

async function checkEmpty(folder: string): Promise<void> {
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return [];
    throw error;
  });
  if (names.length)
    throw new PolezeroError(`${folder} is not empty (it holds ${names[0]}); name a new or empty folder`);
}

async function fill(folder: string, kind: ProjectKind, warn: (message: string) => void): Promise<void> {
  const filter = (path: string): boolean => !LEFT_OUT.some((name) => path === join(FIRMWARE, name));
  for (const [part, place] of Object.entries(PARTS[kind]))
    await cp(join(FIRMWARE, part), join(folder, place), { recursive: true, filter });
  if (kind === "esp-idf") await addWasm3(join(folder, "components/polezero/wasm3"), warn);
}

/** With wasm3 inside the component, the project builds without the network. */
async function addWasm3(folder: string, warn: (message: string) => void): Promise<void> {
  const source = await wasm3Source().catch((error: Error) =>
    warn(`${error.message}\nThe build will fetch it with git`),
  );
  if (!source) return;
  for (const name of await readdir(source))
    if (/^(?:m3_|wasm3).*\.[ch]$/.test(name)) await cp(join(source, name), join(folder, name));
  await writeFile(join(folder, "NOTICE"), WASM3_NOTICE);
}
