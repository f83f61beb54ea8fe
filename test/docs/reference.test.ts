import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { prose } from "../../scripts/generators/reference/markdown.ts";
import { fieldTable } from "../../scripts/generators/reference/schemas.ts";
import { orphaned, outdated } from "../../scripts/generators/shared/stale.ts";
import { GENERATED } from "../../scripts/generators/shared/text.ts";
import { operations } from "../../src/operations/runtime/registry.ts";
import { ROOT } from "../command.ts";
import { scratch } from "../scratch.ts";

const read = (file: string): string => fs.readFileSync(path.join(ROOT, file), "utf8");

it("gives every operation's parameters, and names that the clients define", () => {
  const [r, julia] = [read("bridges/r/NAMESPACE"), read("bridges/julia/src/operations.jl")];
  for (const { name, params } of operations.values()) {
    const [area] = name.split(".");
    const section = read(`docs/reference/${area}.md`).split(`\n## ${name}\n`)[1].split("\n## ")[0];
    for (const parameter of Object.keys(params.shape)) expect(section).toContain(`\n| \`${parameter}\` |`);
    const [, inPython, inR, inJulia] = section.match(/Python `\w+\.(\w+)` · R `(\w+)` · Julia `\w+\.(\w+)`/) ?? [];
    expect(read(`bridges/python/src/stratahub/${area}.py`)).toContain(`def ${inPython}(`);
    expect(r).toContain(`export(${inR})`);
    expect(julia).toContain(`function ${inJulia}(`);
  }
});

it("lists nested fields with their bounds and defaults", () => {
  const layer = { type: "object", properties: { n: { type: "integer", minimum: 1, default: 3, description: "|n|" } } };
  const schema = { properties: { layers: { type: "array", items: layer } }, required: ["layers"] };
  expect(fieldTable(schema, { noun: "Parameter", given: true }).split("\n").slice(2)).toEqual([
    "| `layers` | list of record | required |  |",
    "| `layers[].n` | integer ≥ 1 | `3` | \\|n\\| |",
  ]);
});

it("keeps help text from turning into markup", () => {
  expect(prose("a*b*c <h> `x*y` t_unit")).toBe("a\\*b\\*c \\<h> `x*y` t_unit");
});

it("finds generated files that are out of date or have lost their source, and leaves others alone", () => {
  const root = scratch({
    "a/same": "1",
    "a/changed": "1",
    "a/left": `# ${GENERATED}\n`,
    "a/by-hand": `text\n${GENERATED}`,
    "a/folder/file": "",
  });
  const files = { "a/same": "1", "a/changed": "2", "b/new": "3" };
  expect([outdated(root, files), orphaned(root, files)]).toEqual([["a/changed", "b/new"], ["a/left"]]);
});
