import { PolezeroError } from "../../core/errors.js";
import { describeSettings, describeStages } from "../../core/spec/spec-line.js";
import type { CheckedSpec } from "../../core/spec/schema.js";
import { checkName, guarded } from "../header-names.js";

const BYTES_A_LINE = 16;
const USUAL_NAME = "polezero";

function arrayLines(bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let start = 0; start < bytes.length; start += BYTES_A_LINE) {
    const row = Array.from(bytes.subarray(start, start + BYTES_A_LINE), (byte) => byte.toString(16).padStart(2, "0"));
    lines.push(`  0x${row.join(", 0x")},`);
  }
  return lines.join("\n");
}

function headerOf(purpose: string, spec: CheckedSpec, array: string, bytes: Uint8Array, macros = ""): string {
  const body = `${macros}static const unsigned char ${array}[] = {\n${arrayLines(bytes)}\n};`;
  return `// ${purpose}
// ${describeStages(spec)}
// ${describeSettings(spec)}
${guarded(`${array.toUpperCase()}_H`, body)}`;
}

/** A finished block as a C header, for a build that can embed no file, such as Arduino's. */
export function blockAsHeader(block: Uint8Array, spec: CheckedSpec, name = USUAL_NAME): string {
  checkName(name);
  return headerOf("A block, designed by polezero. Give it to pz_create().", spec, `${name}_block`, block);
}

/** A baked module as a C header, which the firmware examples take as `make MODULE=FILE.h`. */
export function moduleAsHeader(bytes: Uint8Array, spec: CheckedSpec, name = USUAL_NAME): string {
  checkName(name);
  const [array, rate] = [`${name}_module`, `${name.toUpperCase()}_MODULE_SAMPLE_RATE`];
  const aliases = `// The names by which the firmware examples embed a module.
#ifdef PZ_EMBEDDING
#define polezero_module ${array}
#define POLEZERO_MODULE_SAMPLE_RATE ${spec.sampleRate ?? 0}
#endif

`;
  const macros = `// In Hz; 0 if the filter states none.
#define ${rate} ${spec.sampleRate ?? 0}

${name === USUAL_NAME ? "" : aliases}`;
  return headerOf("A WebAssembly module, baked by polezero. Give it to pz_load().", spec, array, bytes, macros);
}

/** The module in a file that is either a `.wasm` or such a header. */
export function moduleInFile(contents: Uint8Array, name: string): Uint8Array {
  const text = new TextDecoder("latin1").decode(contents);
  if (text.startsWith("\0asm")) return contents;
  const bytes = /_module\[\] = \{([^{}]*)\}/.exec(text)?.[1].match(/0x[\da-f]{2}/g);
  if (!bytes) throw new PolezeroError(`${name} is neither a WebAssembly module nor a header from polezero bake`);
  return Uint8Array.from(bytes, Number);
}
