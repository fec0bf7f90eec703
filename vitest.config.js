import { defineConfig } from "vitest/config";

export default defineConfig({
  // Some tests compile firmware or a module; the limits only catch a hang.
  test: { include: ["tests/**/*.test.ts"], testTimeout: 600_000, hookTimeout: 600_000 },
});
