import { defineConfig } from "vitest/config";
import whole from "../vitest.config.ts";

/** The science and its reference values, from `src` alone. */
export default defineConfig({
  test: {
    ...whole.test,
    include: ["test/{base,numerics,adm,paleo,assemblage,grains,platform,coupling,conformance}/**/*.test.ts"],
    // These need a build.
    exclude: ["test/conformance/{hub,layout}.test.ts", "test/platform/**/allocation.test.ts"],
  },
});
