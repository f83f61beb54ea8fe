import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { anchorOf } from "../../scripts/generators/reference/markdown.ts";
import { operations } from "../../src/operations/runtime/registry.ts";
import { ROOT } from "../command.ts";
import { PAGES, parsePage } from "./pages.ts";

function linksOf(prose: string): string[] {
  const links = prose.replace(/`[^`\n]*`/g, "").matchAll(/\]\(([^)\s]+)\)/g);
  return [...links].map(([, target]) => target).filter((target) => !/^[a-z]+:/.test(target));
}

/** A heading that comes again gets a number. */
function anchorsOf(file: string): string[] {
  const { prose } = PAGES.get(file) ?? parsePage(fs.readFileSync(path.join(ROOT, file), "utf8"));
  const anchors = [...prose.matchAll(/^#+ (.+)$/gm)].map(([, heading]) => anchorOf(heading.replace(/\]\(.*?\)/g, "")));
  return anchors.map((anchor, i) => {
    const earlier = anchors.slice(0, i).filter((other) => other === anchor).length;
    return earlier > 0 ? `${anchor}-${earlier}` : anchor;
  });
}

function targetOf(file: string, link: string): [string, string | undefined] {
  const [relative, anchor] = decodeURI(link).split("#");
  return [relative ? path.posix.join(path.dirname(file), relative) : file, anchor];
}

it.for([...PAGES])("%s links only to files and headings that exist", ([file, { prose }]) => {
  const broken = [...new Set(linksOf(prose))].filter((link) => {
    const [target, anchor] = targetOf(file, link);
    if (target.startsWith("..") || !fs.existsSync(path.join(ROOT, target))) return true;
    return anchor !== undefined && !anchorsOf(target).includes(anchor);
  });
  expect(broken).toEqual([]);
});

it("lists every page in the manual's table of contents", () => {
  const contents = "docs/README.md";
  const listed = linksOf(PAGES.get(contents)?.prose ?? "").map((link) => targetOf(contents, link)[0]);
  const pages = [...PAGES.keys()].filter((file) => path.dirname(file) === "docs" && file !== contents);
  expect(pages.filter((file) => !listed.includes(file))).toEqual([]);
});

it("names only operations that exist", () => {
  const areas = new Set([...operations.keys()].map((name) => name.split(".")[0]));
  const written = [...PAGES].filter(([file]) => !file.startsWith("docs/reference"));
  const unknown = written.flatMap(([file, { prose }]) =>
    [...prose.matchAll(/`((\w+)\.(?!(?:json|toml|h5)`)\w+)`/g)]
      .filter(([, name, area]) => areas.has(area) && !operations.has(name))
      .map(([, name]) => `${file}: ${name}`),
  );
  expect(unknown).toEqual([]);
});
