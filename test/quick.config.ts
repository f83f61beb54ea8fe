import fs from "node:fs";
import path from "node:path";
import { defineConfig } from "vitest/config";
import whole from "../vitest.config.ts";

const SCIENCE = /^(base|numerics|adm|paleo|assemblage|grains|platform|chronology|coupling|conformance)\/.*\.test\.ts$/;
/** How a test reaches the build: by its folder, or through a helper that does. */
const NEEDS_BUILD = /dist\/|runner\/hub\.ts|garbage\.mjs/;
/** Hundreds of whole chains, which take a quarter of the time of all the rest. */
const SLOW = "chronology/samplers/calibration.test.ts";

const include = fs
  .readdirSync(import.meta.dirname, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll(path.sep, "/"))
  .filter((file) => SCIENCE.test(file) && file !== SLOW)
  .filter((file) => !NEEDS_BUILD.test(fs.readFileSync(path.join(import.meta.dirname, file), "utf8")))
  .map((file) => `test/${file}`);

/** The science and its reference values, from `src` alone. */
export default defineConfig({ test: { ...whole.test, globalSetup: [], include } });
