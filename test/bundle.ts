// Loading some 500 modules is most of what a short command costs, and each of its threads loads them again. So the
// tests start a copy of the build whose modules are joined. The tests of the clients, of the package and of Slurm start
// the build as it ships, and so do these if STRATAHUB_TEST_BIN names it.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";

const ROOT = path.dirname(import.meta.dirname);

/** The modules that a process or a thread starts from. One that this misses works too, and starts as slowly as ever. */
const ENTRY = /\b(main|worker|thread|reader|process)\.js$/;

/** Libraries of many modules, none of which looks for a file beside itself. */
const JOINED = /^(zod|apache-arrow|hyparquet|smol-toml|d3-|@noble\/)/;

const asBuilt: Plugin = {
  name: "as-built",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path: name, importer }) => {
      const isOurs = importer !== "" && !importer.includes("node_modules");
      return isOurs && !JOINED.test(name) ? { external: true } : undefined;
    });
    // A module finds its threads and data from its own place, whichever file it ends up in.
    bundler.onLoad({ filter: /stratahub-bundle-.*\.js$/ }, ({ path: file }) => ({
      contents: fs
        .readFileSync(file, "utf8")
        .replaceAll("import.meta.url", JSON.stringify(pathToFileURL(file)))
        .replaceAll("import.meta.dirname", JSON.stringify(path.dirname(file))),
    }));
  },
};

async function bundleInto(folder: string): Promise<void> {
  const dist = path.join(folder, "dist");
  fs.cpSync(path.join(ROOT, "dist"), dist, { recursive: true, filter: (file) => !file.endsWith(".d.ts") });
  fs.copyFileSync(path.join(ROOT, "package.json"), path.join(folder, "package.json"));
  for (const name of ["examples", "node_modules", "schemas"])
    fs.symlinkSync(path.join(ROOT, name), path.join(folder, name), "junction");
  // The compiler leaves behind the build of a source that has moved.
  const entryPoints = fs
    .readdirSync(path.join(ROOT, "src"), { recursive: true, encoding: "utf8" })
    .map((source) => path.join(dist, source.replace(/\.ts$/, ".js")))
    .filter((file) => ENTRY.test(file) && fs.existsSync(file));
  await build({
    entryPoints,
    outbase: dist,
    outdir: dist,
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    plugins: [asBuilt],
  });
}

export default async function setup(): Promise<(() => void) | undefined> {
  if (process.env.STRATAHUB_TEST_BIN || !fs.existsSync(path.join(ROOT, "dist"))) return undefined;
  const folder = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "stratahub-bundle-")));
  const remove = (): void => fs.rmSync(folder, { recursive: true, force: true });
  try {
    await bundleInto(folder);
  } catch (error) {
    remove();
    throw error;
  }
  process.env.STRATAHUB_TEST_BIN = path.join(folder, "dist/cli/main.js");
  return () => {
    // A watching run sets up again after its configuration changes.
    delete process.env.STRATAHUB_TEST_BIN;
    remove();
  };
}
