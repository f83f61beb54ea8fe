import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { hasChromium, newPage } from "../browser.ts";
import { scratch } from "../scratch.ts";
import { studyRunner } from "./running.ts";

const run = studyRunner();
const NASTY = "<script>alert(1)</script>";

it.runIf(hasChromium)("shows a report offline, without errors, and keeps users' text as text", async () => {
  const study = {
    title: NASTY,
    authors: ['"><img src=x>'],
    seed: "s&d",
    steps: {
      counts: { op: "table.stack", parts: [{ [NASTY]: [1, 2] }], columns: [NASTY] },
      section: { op: "adm.tp_to_adm", t: [0, 1, 2], h: [0, 1, 1], t_unit: NASTY },
      completeness: { op: "adm.get_completeness", x: { ref: "section" } },
    },
  };
  const folder = scratch({ "s.json": JSON.stringify(study) });
  expect((await run(folder, { study: "s.json" })).warnings).toEqual([]);

  const page = await newPage();
  const url = pathToFileURL(path.join(folder, "out/report.html")).href;
  const events: string[] = [];
  page.on(
    "request",
    (request) => request.url() !== url && !request.url().startsWith("data:") && events.push(request.url()),
  );
  for (const name of ["console", "pageerror", "dialog"]) page.on(name, (event) => events.push(`${name} ${event}`));
  await page.goto(url);

  expect([await page.title(), await page.textContent("h1"), await page.textContent("th")]).toEqual([
    NASTY,
    NASTY,
    NASTY,
  ]);
  expect(await page.locator("script").count()).toBe(0);
  expect(await page.$$eval("img", (images) => images.map((image) => image.naturalWidth > 0))).toEqual([true]);
  expect(await page.textContent("body")).toMatch(/Seed s&d.*completeness.*0\.5.*x = \{"ref":"section"\}.*admtools/s);
  expect(events).toEqual([]);
});
