import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { SOURCES } from "../../src/operations/index.ts";
import { VERSION } from "../../src/version.ts";
import { ROOT } from "../command.ts";

const read = (file: string): string => fs.readFileSync(path.join(ROOT, file), "utf8");

it("credits in the manual each source that a report can cite, in the same words", () => {
  const credits = read("docs/credits.md").replace(/\s+/g, " ");
  for (const { text, doi } of Object.values(SOURCES))
    expect(credits).toContain(doi ? `${text} <https://doi.org/${doi}>` : text);
});

it("has in CITATION.cff the package's version, and only DOIs that reports cite", () => {
  const citation = read("CITATION.cff");
  expect(citation).toContain(`\nversion: ${VERSION}\n`);
  const dois = [...citation.matchAll(/^ +doi: (.+)$/gm)].map(([, doi]) => doi);
  expect(dois).not.toEqual([]);
  expect(Object.values(SOURCES).map(({ doi }) => doi)).toEqual(expect.arrayContaining(dois));
});
