import { expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";

const points = { t: [0, 1, 2, 3], h: [0, 4, 4, 6] };
const x = { kind: "adm", ...points };
const ensemble = { kind: "multiadm", members: [points, { t: [0, 3], h: [0, 3] }], labels: ["a", "b"], seed: 7 };

it("moves a series, keeping lost entries and other fields", async () => {
  const obj = { t: [0.5, 1.5], y: [1, 2], taxon: "Bolivina" };
  const expected = { kind: "stratlist", h: Float64Array.of(2, NaN), y: [1, 2], taxon: "Bolivina" };
  expect(await call("adm.time_to_strat", { obj, x, mode: null, destructive: null })).toEqual(expected);
});

it("moves specimens into time", async () => {
  const obj = { kind: "pre_paleo_ts", h: [2, 5], vals: [[1, 2], []] };
  const vals = [Float64Array.of(1, 2), Float64Array.of()];
  expect(await call("adm.strat_to_time", { obj, x })).toEqual({ kind: obj.kind, t: Float64Array.of(0.5, 2.5), vals });
});

it("answers for each member of an ensemble, and relabels it whole", async () => {
  expect(await call("adm.get_time", { x: ensemble, h: 2 })).toEqual([Float64Array.of(0.5), Float64Array.of(2)]);
  expect(await call("adm.set_t_unit", { x: ensemble, t_unit: "kyr" })).toMatchObject({
    labels: ["a", "b"],
    seed: 7,
    t_unit: "kyr",
  });
});

it.each([
  [{ obj: 1, x: { ...x, h: [0, 4, 3, 6] } }, "x.h, tie point 3: height falls from 4 to 3"],
  [{ obj: 1, x: { ...x, kind: "sac" } }, "x.kind: must be"],
  [{ obj: { h: [1] }, x }, "obj.t: is required"],
  [{ obj: { kind: "ddc", t: [1] }, x }, "obj.kind: must be"],
  [{ obj: { t: [1] }, x: ensemble }, "x: an ensemble can move only a plain list"],
  [{ obj: { kind: "pre_paleo_ts", t: [1, 2], vals: [[1]] }, x }, "obj.vals: must hold one list for each of the 2"],
])("names what is wrong with %j", async (params, message) => {
  await expect(call("adm.time_to_strat", params)).rejects.toThrow(message);
});
