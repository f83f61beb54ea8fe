// A module hook that keeps h5wasm from tsx, which takes 650 MB to rewrite it.
import fs from "node:fs";

export function load(url, context, next) {
  if (!url.endsWith("/hdf5_util.js")) return next(url, context);
  return { format: "module", source: fs.readFileSync(new URL(url)), shortCircuit: true };
}
