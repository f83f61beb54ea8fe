import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";
import { stratahub } from "../command.ts";

const out = mkdtempSync(path.join(tmpdir(), "stratahub-test-"));
const tableOf = async (name) => (await call("table.read", { path: path.join(out, `${name}.arrow`) })).table;

beforeAll(() => {
  expect(stratahub(["run", "examples/loess.toml", "--out", out])).toMatchObject({ status: 0 });
});
afterAll(() => rmSync(out, { recursive: true, force: true }));

it("tabulates measured ages that agree with the true ones within their errors", async () => {
  const { true_age, measured_age, measured_age_error } = await tableOf("ages");
  // The true model, read off at 0.5, 1.5, … m.
  const trueAges = [1833.3, 5500, 9166.7, 16500, 18625, 19875, 21125, 22375, 24750, 28250];
  expect(true_age).toHaveLength(10);
  for (const [i, age] of trueAges.entries()) {
    expect(Math.abs(true_age[i] - age)).toBeLessThan(1);
    expect(Math.abs(measured_age[i] - age)).toBeLessThan(3 * measured_age_error[i]);
    // The dose rate alone gives 3 % twice over.
    expect(measured_age_error[i] / measured_age[i]).toBeGreaterThan(Math.hypot(0.03, 0.03));
    expect(measured_age_error[i] / measured_age[i]).toBeLessThan(0.05);
  }
});

it("is furthest from the truth just above the hiatus, where its interval misses it", async () => {
  const { h, error, covered } = await tableOf("score.by_height");
  const worst = error.indexOf(Math.min(...error));
  expect(h[worst]).toBeCloseTo(-2.975, 9);
  expect(Math.max(...error)).toBeLessThan(-error[worst]);
  expect(covered[worst]).toBe(false);
});

it("reports its three figures and the table of ages", () => {
  const report = readFileSync(path.join(out, "report.html"), "utf8");
  expect(report.match(/<img /g)).toHaveLength(3);
  expect(report).toContain("<th>measured_age_error</th>");
});
