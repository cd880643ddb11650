/** Made when bundling: the default export of each module that holds runners. */
declare module "specproof:preset-code" {
  const presets: Partial<import("../../../preset.ts").Preset>[];
  export default presets;
}
