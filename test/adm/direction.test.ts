import { expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";

const estimate = (params, options) =>
  call(
    "adm.sedrate_to_multiadm",
    { h_tp: [1, 2, 3], h: [1, 3], sed_rate_gen: 1, no_of_rep: 2, seed: 1, ...params },
    options,
  );

it.each([
  { t_tp: { kind: "tp_time_ages", age: [1000, 2000, 3000], sd: [100, 200, 300] } },
  { t_tp: { kind: "tp_time_norm", mean: [-1000, -2000, -3000], sd: 300 } },
  { t_tp: [1, 2, 3], t_unit: "ka BP" },
])("refuses dates from the top down: %j", async (params) => {
  await expect(estimate(params)).rejects.toThrow(/from the lowest up/);
});

it("takes the same dates from the bottom up, though the top is younger than 1950", async () => {
  const { members } = await estimate({ h_tp: [-3, -2, -1], h: [-3, -1], t_tp: [-3, -2, 0.06], t_unit: "ka BP" });
  expect([...members[0].t]).toEqual([-3, 0.06]);
});

it("warns where the errors might explain the order", async () => {
  const warnings = [];
  const t_tp = { kind: "tp_time_ages", age: [1000, 1200, 1500], sd: [150, 150, 150] };
  await estimate({ t_tp }, { warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringContaining("top down")]);
});
