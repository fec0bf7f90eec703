import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { QUICK_TESTS, SlowestFirst } from "./tests/support/order.js";

// `npm test` gives the mode "all", and `npm run test:quick` the mode "quick".
export default defineConfig(({ mode }) => ({
  test: {
    include: mode === "quick" ? QUICK_TESTS : ["tests/**/*.test.ts"],
    // Some tests compile firmware or a module; the limits only catch a hang.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // Two to a core, since the serial and browser tests spend much of their time waiting.
    maxWorkers: mode === "all" ? Math.min(2 * availableParallelism(), 16) : "100%",
    sequence: { sequencer: SlowestFirst },
    // A worker keeps its libraries loaded, above all the compiler that bakes. Our own modules start anew for each file.
    isolate: false,
    setupFiles: ["tests/support/worker.js"],
    restoreMocks: true,
    env: { KEEP_TO_ONE_CORE: String(mode === "all") },
  },
}));
