// Makes dist/cli/private-hub.cjs, which does what `stratahub serve --private` does, but starts several times as fast.
// It holds the hub's modules in one file, loads each declaration when it is first called, and comes with V8's compiled code.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const DIST = path.join(import.meta.dirname, "../dist");
const CLI = path.join(DIST, "cli");
const LAUNCHER = path.join(CLI, "private-hub.cjs");

/** Libraries that every hub needs, none of which looks for a file beside itself. */
const JOINED = /^(zod|ws|seedrandom|fastest-levenshtein|@noble\/hashes)(\/|$)/;

/** Modules that are slow to load, and that a small call does without. */
const DEFERRED = /^(node:)?(https|tls|zlib|v8|child_process|worker_threads|msgpackr)$/;

const ON_WORKERS = /^(operations|formats|chronology)/;

const DEFERRING = (name) =>
  `module.exports = Object.create(new Proxy({}, { get: (_, key) => (key === "__esModule" ? undefined : require("${name}")[key]) }));`;

const load = (file) => import(pathToFileURL(file));

/** Stands in for runtime/registry.js. Each area's index names the modules that declare its operations. */
async function lazyRegistry(registry) {
  const importsOf = (file) =>
    [...fs.readFileSync(file, "utf8").matchAll(/ from "(\.[^"]+)"/g)].map(([, name]) => path.join(file, "..", name));
  const { operations } = await load(registry);
  const loaders = new Map();
  for (const file of importsOf(registry).flatMap((index) => [...importsOf(index), index])) {
    for (const [key, value] of Object.entries(await load(file))) {
      if (!value || operations.get(value.name) !== value || loaders.has(value.name)) continue;
      loaders.set(value.name, `() => require(${JSON.stringify(file)}).${key}`);
    }
  }
  return `
    const loaders = new Map([${[...operations.keys()].map((name) => `["${name}", ${loaders.get(name)}]`)}]);
    const loaded = new Map();
    const get = (name) => loaded.get(name) ?? (loaders.has(name) ? loaded.set(name, loaders.get(name)()).get(name) : undefined);
    export const operations = {
      get,
      has: (name) => loaders.has(name),
      keys: () => loaders.keys(),
      values: () => [...loaders.keys()].map(get).values(),
    };`;
}

const plugin = {
  name: "private-hub",
  setup(bundler) {
    bundler.onResolve({ filter: DEFERRED }, ({ path: name, namespace }) =>
      namespace === "deferred" ? { external: true } : { path: name, namespace: "deferred" },
    );
    bundler.onLoad({ filter: /./, namespace: "deferred" }, ({ path: name }) => ({ contents: DEFERRING(name) }));
    bundler.onResolve({ filter: /^[^.]/ }, ({ path: name }) =>
      path.isAbsolute(name) || JOINED.test(name) ? undefined : { external: true },
    );
    // An operation loads its heavy parts when it runs, which such a one never does on the hub's own thread.
    bundler.onResolve({ filter: /^\./ }, ({ kind, importer }) =>
      /^(dynamic-import|require-call)$/.test(kind) && ON_WORKERS.test(path.relative(DIST, importer))
        ? { external: true }
        : undefined,
    );
    // So that a folder's index brings along only what is used of it.
    bundler.onResolve({ filter: /^\./ }, ({ path: name, resolveDir }) =>
      resolveDir.startsWith(DIST) ? { path: path.join(resolveDir, name), sideEffects: false } : undefined,
    );
    bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({ contents: "export {};" }));
    bundler.onLoad({ filter: /\.js$/ }, async ({ path: file }) => {
      if (!file.startsWith(DIST)) return undefined;
      if (/runtime.registry\.js$/.test(file)) return { contents: await lazyRegistry(file) };
      // A module finds its threads and data from its own place.
      const place = `require("node:path").join(__dirname, ${JSON.stringify(path.relative(CLI, file).replaceAll("\\", "/"))})`;
      const contents = fs
        .readFileSync(file, "utf8")
        .replaceAll("import.meta.url", `require("node:url").pathToFileURL(${place}).href`)
        .replaceAll("import.meta.dirname", `require("node:path").dirname(${place})`);
      return { contents };
    });
  },
};

const { outputFiles } = await build({
  stdin: {
    contents: `export { serve } from "./serve.js";
      export { startHub } from "../hub/server.js";
      export { operations } from "../operations/runtime/registry.js";`,
    resolveDir: CLI,
  },
  bundle: true,
  format: "cjs",
  platform: "node",
  minify: true,
  legalComments: "eof",
  logOverride: { "empty-import-meta": "silent" },
  supported: { "dynamic-import": false },
  write: false,
  plugins: [plugin],
});

/** Such text needs no decoding. esbuild leaves other characters in patterns and comments only. */
const inAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

// V8 tells one source from another by its length alone, so no compiled code may outlive its own.
for (const name of fs.readdirSync(CLI)) if (name.endsWith(".v8")) fs.rmSync(path.join(CLI, name));
fs.writeFileSync(
  path.join(CLI, "private-hub.bundle"),
  `(function (module, require, __dirname) {${inAscii(outputFiles[0].text)}\n})`,
);
fs.copyFileSync(path.join(import.meta.dirname, "private-hub/launcher.cjs"), LAUNCHER);
const rehearsal = spawnSync(process.execPath, [path.join(import.meta.dirname, "private-hub/rehearse.cjs"), LAUNCHER], {
  stdio: ["ignore", "inherit", "inherit"],
});
process.exitCode = rehearsal.status ?? 1;
