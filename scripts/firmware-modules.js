// Puts the built modules in firmware-examples, which must build on its own once it is copied out of the package.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

const MODULES = { run: "polezero-run.wasm", full: "polezero.wasm" };

export function copyModulesToFirmware() {
  for (const [name, file] of Object.entries(MODULES)) {
    if (!existsSync(`build/${file}`)) continue;
    const bytes = readFileSync(`build/${file}`);
    update(`firmware-examples/modules/${file}`, bytes);
    // Arduino's build can embed no file, so the C library holds it as an array.
    update(`firmware-examples/polezero/src/polezero/${name}_module.h`, Buffer.from(asHeader(name, file, bytes)));
  }
}

/** @type {(name: string, file: string, bytes: Buffer) => string} */
function asHeader(name, file, bytes) {
  const guard = `POLEZERO_${name.toUpperCase()}_MODULE_H`;
  return `// ${file}, for pz_load. Include it in one source file only. Written by \`npm run build\`.
#ifndef ${guard}
#define ${guard}

#include <stdint.h>

static const uint8_t pz_${name}_module[] = {
${bytes.join(",").replace(/(?:\d+,){30}/g, "$&\n")}
};

#endif
`;
}

/** Leaves a file that is up to date alone, since builds go by its time. @type {(path: string, bytes: Buffer) => void} */
function update(path, bytes) {
  if (existsSync(path) && readFileSync(path).equals(bytes)) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
}
