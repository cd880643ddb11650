import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { AstroConfig, AstroIntegration } from "astro";
import { InputError } from "../source/input-error.ts";
import { finishBuild, setUpBuild } from "./astro/build-hooks.ts";
import { INTEGRATION_NAME } from "./astro/setup.ts";
import { prepareBuild, type SiteBuild } from "./build/site-build.ts";
import { setUpDev } from "./dev/hooks.ts";
import { DevSession } from "./dev/session.ts";
import type { SpecproofOptions } from "./options.ts";
import { resolveAddress } from "./urls/address.ts";

export type { SpecproofOptions };

/** Astro prints the stack of whatever a hook throws, which would bury the report. */
function failure(message: string): Error {
  const error = new Error(message);
  Object.defineProperty(error, "stack", { get: () => "", set: () => {} });
  return error;
}

function withoutStack(error: unknown): never {
  throw error instanceof InputError ? failure(error.message) : error;
}

/** Fills in from Astro's own settings what the options leave open. */
function complete(options: SpecproofOptions, config: AstroConfig) {
  const project = fileURLToPath(config.root);
  const { preset } = options;
  const isModule = typeof preset === "string" && /[./]/.test(preset);
  return {
    ...options,
    preset: isModule ? resolve(project, preset) : preset,
    root: resolve(project, options.root ?? "."),
    out: fileURLToPath(config.outDir),
    baseline: options.baseline && resolve(project, options.baseline),
    config: options.config && resolve(project, options.config),
    site: options.site ?? config.site,
    base: options.base ?? (config.base === "/" ? undefined : config.base),
  };
}

/** The integration behind both `specproof()` and `specproof dev`, which has begun its session. */
export function siteIntegration(options: SpecproofOptions, begun?: DevSession): AstroIntegration {
  let build: SiteBuild | undefined;
  return {
    name: INTEGRATION_NAME,
    hooks: {
      async "astro:config:setup"(setup) {
        const settings = complete(options, setup.config);
        if (setup.command === "dev") {
          const address = resolveAddress(settings);
          const session = begun ?? (await DevSession.start(settings, address).catch(withoutStack));
          setUpDev(setup, session);
        } else if (setup.command === "build") {
          build = await prepareBuild(settings).catch(withoutStack);
          if (!build) throw failure("The specification has errors, so no site was written.");
          setUpBuild(setup, build);
        }
      },
      async "astro:build:done"() {
        if (!build) return;
        await finishBuild(build).catch(withoutStack);
        if (build.hasErrors) {
          throw failure("The site was written, but the specification has errors.");
        }
      },
    },
  };
}

/** Checks a specification, and makes its website the pages of an Astro project. */
export default function specproof(options: SpecproofOptions = {}): AstroIntegration {
  return siteIntegration(options);
}
