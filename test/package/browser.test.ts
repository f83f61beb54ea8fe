import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { expect, inject, it } from "vitest";
import { hasChromium, newPage } from "../browser.ts";
import { run } from "./user.ts";

const project = inject("projects").tarball;
const entryPoints = [path.join(project, "science.ts")];

/** Unbundled, so that Node itself resolves the subpaths. */
async function inNode(): Promise<Record<string, number[]>> {
  const outfile = path.join(project, "science.js");
  await build({ entryPoints, outfile });
  const code = `const { results } = await import("${pathToFileURL(outfile)}");
    console.log(JSON.stringify(await results(), (_, value) => (Number.isNaN(value) ? "NaN" : value)));`;
  const printed = await run(project, [process.execPath, "--input-type=module", "--eval", code]);
  return JSON.parse(printed, (_, value) => (value === "NaN" ? Number.NaN : value));
}

async function inChromium(): Promise<Record<string, number[]>> {
  const options = { bundle: true, platform: "browser", minify: true, globalName: "science", write: false } as const;
  const { outputFiles, warnings } = await build({ entryPoints, ...options });
  expect(warnings).toEqual([]);
  const page = await newPage();
  const events: string[] = [];
  page.on("request", (request) => events.push(request.url()));
  // The platform model warns if it has to do without its WebAssembly.
  page.on("console", (message) => events.push(message.text()));
  page.on("pageerror", (error) => events.push(error.message));
  await page.addScriptTag({ content: outputFiles[0].text });
  const results = await page.evaluate<Record<string, number[]>>("science.results()");
  expect(events).toEqual([]);
  return results;
}

it.runIf(hasChromium)("gives Node's numbers in Chromium, from a bundle of every science subpath", async () => {
  const [node, browser] = await Promise.all([inNode(), inChromium()]);
  expect(browser.heights).toEqual([0.5, Number.NaN, 1.5]);
  // 5,000 years at 4 mGy a year.
  expect(Math.abs(browser.dose[0] - 20)).toBeLessThan(1);
  expect(Object.keys(browser)).toEqual(Object.keys(node));
  for (const name of ["draws", "heights", "kept", "counts"]) expect(browser[name], name).toEqual(node[name]);
  // JavaScript leaves the last bit of exp, sin and pow to each engine.
  for (const name of ["times", "trait", "scores", "size", "dose", "thickness", "calibrated"]) {
    const largest = (values: number[]): number => Math.max(...values.map(Math.abs));
    expect(browser[name], name).toHaveLength(node[name].length);
    const differences = browser[name].map((value, i) => value - node[name][i]);
    expect(largest(differences) / largest(node[name]), name).toBeLessThan(1e-9);
  }
});
