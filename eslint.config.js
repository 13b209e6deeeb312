import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { defineConfig, globalIgnores } from "eslint/config";
import newtypes from "newtypes/eslint";
import tseslint from "typescript-eslint";

const restrictImports = (files, group, message) => ({
  files,
  rules: { "no-restricted-imports": ["error", { patterns: [{ group, message }] }] },
});

export default defineConfig(
  // The fixtures are wrong on purpose. So is the example, which has a config and a test of its own.
  globalIgnores(["dist", ".scratch", "test/fixtures", "examples"]),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["**/*.js"],
    languageOptions: {
      globals: Object.fromEntries(
        ["console", "performance", "process", "Request", "TextEncoder", "URL", "URLSearchParams"].map((name) => [
          name,
          "readonly",
        ]),
      ),
    },
  },
  {
    files: ["src/**"],
    extends: [tseslint.configs.strictTypeChecked, newtypes.configs.strict],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowRegExp: true }],
      // Spreading a string is how code points are counted.
      "@typescript-eslint/no-misused-spread": ["error", { allow: ["string"] }],
      // It asks for `!`, which the strict config forbids.
      "@typescript-eslint/non-nullable-type-assertion-style": "off",
    },
  },
  // The compilers are loaded at run time, so their types, brands and all, can only be asserted.
  { settings: { newtypes: { allow: ["src/compilers/**"] } } },
  { files: ["src/rules/**"], extends: [eslintPlugin.configs.recommended] },
  restrictImports(
    ["src/runtime/**"],
    ["**/analysis/**", "**/reporting/**", "**/rules/**", "**/cli/**", "node:*"],
    "The runtime stands alone.",
  ),
  restrictImports(
    ["src/analysis/**"],
    ["**/reporting/**", "**/rules/**", "**/cli/**"],
    "The analysis reports nothing.",
  ),
  restrictImports(["src/rules/**"], ["./*"], "No rule imports another."),
);
