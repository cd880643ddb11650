import { defineConfig } from "astro/config";
import specproof from "specproof/astro";
import { parcelPreset } from "./preset.js";

export default defineConfig({
  integrations: [specproof({ preset: parcelPreset })],
});
