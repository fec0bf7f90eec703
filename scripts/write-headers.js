// Writes the generated C headers anew.
import { writeFileSync } from "node:fs";
import { HEADERS } from "./c-headers/headers.js";

for (const [path, generate] of Object.entries(HEADERS))
  writeFileSync(new URL(`../${path}`, import.meta.url), generate());
