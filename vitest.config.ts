import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{ts,js}"],
    globalSetup: "test/support/global-setup.js",
    maxWorkers: "100%",
    // Node runs the sources itself, and loads them once for each worker.
    isolate: false,
    experimental: { viteModuleRunner: false, nodeLoader: false },
    // Generous, because some tests build whole sites. No test asserts on time.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
