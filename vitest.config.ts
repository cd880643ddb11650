import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{ts,js}"],
    // Generous, because some tests build whole sites. No test asserts on time.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
