import path from "node:path";
import { expect, it } from "vitest";
import { call } from "../../../src/operations/runtime/call.ts";
import { scratch } from "../../scratch.ts";

it.each([
  ["ka", 1],
  ["ka BP", 1],
  ["a", 1000],
  ["Ma", 0.001],
])("takes a table of ages in %s and depths in cm as it is read", async (unit, kyr) => {
  const folder = scratch({ "a.csv": `age [${unit}],depth [cm]\n${2 * kyr},50\n${20 * kyr},400\n` });
  const adm = await call("adm.read", { path: path.join(folder, "a.csv"), ages: true, depths: true });
  const { x, y } = (await call("grains.rule_book_from_adm", { adm })).rules.age.entries[0].value;
  expect([...x, ...y]).toEqual([0.5, 4, 2000, 20000]);
  const discs = { depth: [1], measured_age: [5000], measured_age_error: [250] };
  const { points } = await call("grains.ages_to_tie_points", { discs, adm });
  expect([...points.h, ...points.t, ...points.t_error]).toEqual([-100, -5 * kyr, 0.25 * kyr]);
});
