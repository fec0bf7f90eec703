import { PolezeroError } from "../errors.js";
import { describeSettings, describeStages } from "../report/spec-line.js";
import type { CheckedSpec } from "../spec/schema.js";

const BYTES_A_LINE = 16;

/** A baked module as a C header, which the firmware examples take as `make MODULE=FILE.h`. */
export function moduleAsHeader(bytes: Uint8Array, spec: CheckedSpec): string {
  const lines: string[] = [];
  for (let start = 0; start < bytes.length; start += BYTES_A_LINE) {
    const row = Array.from(bytes.subarray(start, start + BYTES_A_LINE), (byte) => byte.toString(16).padStart(2, "0"));
    lines.push(`  0x${row.join(", 0x")},`);
  }
  return `// A WebAssembly module, baked by polezero. Give it to pz_load().
// ${describeStages(spec)}
// ${describeSettings(spec)}
#ifndef POLEZERO_MODULE_H
#define POLEZERO_MODULE_H

// In Hz; 0 if the filter states none.
#define POLEZERO_MODULE_SAMPLE_RATE ${spec.sampleRate ?? 0}

static const unsigned char polezero_module[] = {
${lines.join("\n")}
};

#endif
`;
}

/** The module in a file that is either a `.wasm` or such a header. */
export function moduleInFile(contents: Uint8Array, name: string): Uint8Array {
  const text = new TextDecoder("latin1").decode(contents);
  if (text.startsWith("\0asm")) return contents;
  const bytes = /polezero_module\[\] = \{([^{}]*)\}/.exec(text)?.[1].match(/0x[\da-f]{2}/g);
  if (!bytes) throw new PolezeroError(`${name} is neither a WebAssembly module nor a header from polezero bake`);
  return Uint8Array.from(bytes, Number);
}
