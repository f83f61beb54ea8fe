import { expect, it } from "vitest";
import * as adm from "../../src/adm/index.ts";
import { call } from "../../src/operations/runtime/call.ts";

const x = adm.createAdm({ t: [0, 1, 2, 4], h: [0, 4, 4, 6] });
const columns = { sp: [1, 2, 3], edge: [1, 2, 3], hmin: [0.5, 0.5, 3], hmax: [0.75, 1.5, 3] };
const fossils = adm.createFossils({ ...columns, site: ["a", "b", "c"], seed: 7 });
const taxonomy = adm.createTaxonomy({ sp: [1], edge: [1], parent: [0], start: [1.5], end: [9], mode: ["r"] });

it("drops from every column a find with a lost bound, and dates the rest again", () => {
  const moved = adm.timeToStrat(fossils, x);
  expect(moved).toMatchObject({ sp: [1, 3], site: ["a", "c"], hmin: Float64Array.of(2, 5), seed: 7 });
  expect([...adm.stratToTime(moved, x).hmax]).toEqual([0.75, 3]);
});

it("destroys no part of a taxonomy, but follows the option for outside", () => {
  expect(adm.timeToStrat(taxonomy, x)).toMatchObject({ start: Float64Array.of(4), end: Float64Array.of(NaN) });
  expect([...adm.timeToStrat(taxonomy, x, { out_dom_val_h: "strat_limits" }).end]).toEqual([6]);
});

it("turns ages into times without exchanging the columns", () => {
  expect(adm.revDir(taxonomy, 10)).toMatchObject({ start: Float64Array.of(8.5), end: Float64Array.of(1) });
  expect([...adm.revDir(fossils, 4).hmax]).toEqual([3.25, 2.5, 1]);
});

it("refuses uneven columns", async () => {
  const uneven = { kind: "fossils", ...columns, sp: [1] };
  await expect(call("adm.rev_dir", { x: uneven, ref: 0 })).rejects.toThrow('x.sp: has 1 rows, but "hmin" has 3');
});
