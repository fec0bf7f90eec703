import javascript from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { importOrder } from "./scripts/import-order.js";

// TypeScript's parser refuses AssemblyScript's decorators on functions; blanking them keeps every position.
const assemblyScript = {
  preprocess: (text) => [text.replace(/@(inline|lazy)\b/g, (decorator) => " ".repeat(decorator.length))],
  postprocess: (messages) => messages.flat(),
};

export default defineConfig(
  { ignores: ["build", "dist", "output"] },
  javascript.configs.recommended,
  typescript.configs.recommended,
  // Limits and offsets may share a value.
  { languageOptions: { globals: globals.node }, rules: { "@typescript-eslint/no-duplicate-enum-values": "off" } },
  {
    files: ["host/**/*.{ts,tsx}", "assembly/**/*.ts", "examples/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["host/**/*.{ts,tsx}", "assembly/**/*.ts"],
    plugins: { polezero: { rules: { "import-order": importOrder } } },
    rules: { "polezero/import-order": "error" },
  },
  {
    files: ["**/assembly/**/*.ts"],
    processor: assemblyScript,
    // Namespaces cost nothing in AssemblyScript, and its 64-bit literals are exact.
    rules: {
      "@typescript-eslint/no-namespace": "off",
      "no-loss-of-precision": "off",
      // A kernel or an action has the parameters of its kind, whether it uses them or not.
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }],
    },
  },
);
