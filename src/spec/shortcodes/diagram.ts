import { imageSize } from "image-size";
import { type Shortcode, ShortcodeError } from "./shortcode.ts";

const EXTENSIONS = ["webp", "png", "svg"];

function sizeOf(bytes: Buffer, scale: number): { width?: number; height?: number } {
  try {
    const { width, height } = imageSize(bytes);
    return { width: Math.round(width / scale), height: Math.round(height / scale) };
  } catch {
    return {};
  }
}

/** Shows `assets/diagrams/NAME`. A bitmap is drawn at twice the size at which it is shown. */
export const diagram: Shortcode = {
  required: ["name"],
  optional: ["alt"],
  expand({ args: { name = "", alt = "" }, context: { builder } }) {
    const candidates = EXTENSIONS.map((extension) => `diagrams/${name}.${extension}`);
    if (
      name.split(/[\\/]/).includes("..") ||
      candidates.some((path) => builder.tree.escapes(`assets/${path}`))
    ) {
      throw new ShortcodeError("outside-root", `The diagram "${name}" is outside assets/diagrams.`);
    }
    const published = candidates.find((path) => builder.tree.isFile(`assets/${path}`));
    const bytes = published && builder.tree.readBytes(`assets/${published}`);
    if (!published || !bytes) {
      throw new ShortcodeError("missing-image", `There is no file assets/${candidates[0]}.`);
    }
    builder.assets.set(published, `assets/${published}`);
    return [
      {
        type: "diagram",
        url: `/${published}`,
        alt,
        ...sizeOf(bytes, published.endsWith(".svg") ? 1 : 2),
      },
    ];
  },
};
