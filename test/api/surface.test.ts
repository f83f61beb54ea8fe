import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { exportsOf, flagsOf, operationsOf } from "./surface.ts";

const root = path.join(import.meta.dirname, "../..");

describe.each([
  ["exports", exportsOf],
  ["operations", operationsOf],
  ["flags", flagsOf],
])("the %s", (kind, list) => {
  it("hold all that was released, and are those of the snapshot", async () => {
    const now = await list(root);
    const released = fs.readFileSync(path.join(import.meta.dirname, `released/${kind}.txt`), "utf8");
    // A parameter that was optional may since have been given its default by name.
    const known = new Set(now.flatMap((line) => [line, line.replace(/ = .*/, " = optional")]));
    expect(released.split("\n").filter((line) => line && !known.has(line))).toEqual([]);
    await expect(`${now.join("\n")}\n`).toMatchFileSnapshot(`current/${kind}.txt`);
  });
});
