import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/fixtures/**"],
    // A test that builds a program or installs the package takes seconds, not milliseconds.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    globalSetup: "test/support/global-setup.ts",
    typecheck: { enabled: true, include: ["test/**/*.test-d.ts"], tsconfig: "test/tsconfig.types.json" },
  },
});
