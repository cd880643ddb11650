import { defineConfig } from "astro/config";
import specproof from "./src/site/integration.ts";

export default defineConfig({
  // dist/ holds the compiled package.
  outDir: "site",
  integrations: [specproof()],
});
