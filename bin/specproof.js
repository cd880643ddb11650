#!/usr/bin/env node
import module from "node:module";
import { join } from "node:path";
import { cacheFolder } from "../dist/cache-folder.js";

// From Node 22, compiled code can be kept between runs. It must be asked for before the code loads.
if (!process.argv.includes("--no-cache")) module.enableCompileCache?.(join(cacheFolder(), "code"));

await import("../dist/cli.js");
