/** Everything that a user's program can name in a built package, one line each. */
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), "utf8"));

export async function exportsOf(root) {
  const lines = [];
  for (const [subpath, file] of Object.entries(readJson(root, "package.json").exports)) {
    if (file.endsWith(".json")) continue;
    const module = await import(pathToFileURL(path.join(root, file)).href);
    for (const name of Object.keys(module).sort()) lines.push(`${path.posix.join("stratahub", subpath)} ${name}`);
  }
  return lines;
}

export function operationsOf(root) {
  return readJson(root, "schemas/openrpc.json").methods.flatMap(({ name, params }) => [
    name,
    ...params
      .flatMap(({ name: parameter, required, schema }) => [
        `${name} ${parameter}`,
        ...(required ? [] : [`${name} ${parameter} = ${JSON.stringify(schema.default) ?? "optional"}`]),
      ])
      .sort(),
  ]);
}

export function flagsOf(root) {
  const help = (...words) =>
    execFileSync(process.execPath, [path.join(root, "dist/cli/main.js"), ...words, "--help"], { encoding: "utf8" });
  const commands = [
    ...help()
      .split("Commands:")[1]
      .matchAll(/^ {2}(?!help)([a-z-]+)/gm),
  ].map(([, name]) => name);
  return commands.flatMap((name) => [
    name,
    ...[...help(name).matchAll(/^ {2}(--[a-z-]+)/gm)].map(([, flag]) => `${name} ${flag}`),
  ]);
}
