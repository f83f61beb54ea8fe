const SCIENCE = "adm|paleo|assemblage|grains|platform|chronology";

/** A folder of `src` imports only from the lines above its own. docs/architecture.md says what each holds. */
const LAYERS = [
  "base",
  "numerics",
  "adm",
  "paleo|assemblage|grains|platform|chronology",
  "coupling",
  "disk",
  "formats",
  "plots",
  "operations",
  "workers",
  "study",
  "hub",
  "cli|api",
];

const error = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    ...LAYERS.map((layer, i) =>
      error(
        "imports-point-one-way",
        { path: `^src/(${layer})/` },
        { path: `^src/(${LAYERS.slice(i).join("|")})/`, pathNot: "^src/$1/" },
      ),
    ),
    error(
      "through-an-index",
      { path: "^src/([^/]+)/" },
      { path: "^src/[^/]+/", pathNot: ["^src/$1/", "/index\\.ts$"] },
    ),
    error("no-circle", {}, { circular: true }),
    error(
      "science-runs-in-a-browser",
      { path: `^src/(base|numerics|${SCIENCE}|coupling)/` },
      { pathNot: ["^src/", "node_modules/(@noble/hashes|seedrandom|fastest-levenshtein)/"] },
    ),
  ],
  options: {
    parser: "swc",
    doNotFollow: "node_modules",
    exclude: "^src/platform/kernels/assembly",
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "default"] },
  },
};
