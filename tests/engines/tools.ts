import { missingPackages, TEST_TOOLS } from "../../scripts/tools.js";

type Tool =
  "cc" | "stm32" | "rv32" | "wabt" | "chromium" | "socat" | "cmake" | "git" | "xtensa" | "arduino" | "clang" | "avr";

/** For `describe.skipIf(lacks("chromium"))`. With CI=true nothing is skipped, so a missing tool fails its tests. */
export function lacks(...tools: Tool[]) {
  return process.env.CI !== "true" && missingPackages(tools.map((tool) => TEST_TOOLS[tool])).length > 0;
}
