const BYTES_A_LINE = 16;

/** A module as a C header, which the firmware examples take as `make MODULE=FILE.h`. */
export function moduleAsHeader(bytes: Uint8Array, { baked }: { baked: boolean }): string {
  const lines: string[] = [];
  for (let start = 0; start < bytes.length; start += BYTES_A_LINE) {
    const row = Array.from(bytes.subarray(start, start + BYTES_A_LINE), (byte) => byte.toString(16).padStart(2, "0"));
    lines.push(`  0x${row.join(", 0x")},`);
  }
  return `// A WebAssembly module, written by polezero. Give it to pz_load().
#ifndef POLEZERO_MODULE_H
#define POLEZERO_MODULE_H

#define POLEZERO_MODULE_BAKED ${baked ? 1 : 0}

static const unsigned char polezero_module[] = {
${lines.join("\n")}
};

#endif
`;
}
