import { expect, it } from "vitest";
import * as adm from "../../src/adm/index.ts";

const x = adm.createAdm({ t: [0, 1, 2, 3], h: [0, 4, 4, 6] });
const numbers = (...values) => Float64Array.from(values);

it("thins a rate where sedimentation is fast, and reports what the hiatus takes", () => {
  expect(adm.densityToStrat({ t: [0, 4], y: [0, 16] }, x)).toEqual({
    density: { h: numbers(0, 4, 4, 6), y: numbers(0, 1, 4, 6), method: "linear" },
    total: 32,
    carried: 12,
    lost: 6,
    outside: 14,
    losses: { h: numbers(4), amount: numbers(6) },
  });
});

it("sums what one hiatus takes from several bins", () => {
  const { losses } = adm.densityToStrat({ t: [0, 1.5, 3], y: [2, 6], method: "constant" }, x);
  expect(losses).toEqual({ h: numbers(4), amount: numbers(4) });
});

it("dates binned counts, with nothing during the hiatus", () => {
  const { density, carried, lost } = adm.densityToTime({ h: [0, 2, 6], y: [3, 5], method: "constant" }, x);
  expect(density).toEqual({ t: numbers(0, 0.5, 1, 2, 3), y: numbers(12, 20, 0, 10), method: "constant" });
  expect([carried, lost]).toEqual([26, 0]);
});

it("reports what an instantaneous bed holds, since no rate can carry it", () => {
  const bed = adm.createAdm({ t: [0, 1, 1, 2], h: [0, 1, 3, 4] });
  expect(adm.densityToTime({ h: [0, 4], y: [1, 1] }, bed).losses).toEqual({ t: numbers(1), amount: numbers(2) });
});

it("takes back the empty density that remains when all is lost", () => {
  const { density, lost } = adm.densityToStrat({ t: [1, 2], y: [3], method: "constant" }, x);
  expect([lost, adm.densityToTime(density, x).total]).toEqual([3, 0]);
});

it.each([
  [{ t: [0, 1], y: [1] }, 'bins need method "constant"'],
  [{ t: [0, 2, 1], y: [1, 1, 1] }, "density.t[3]: falls from 2 to 1"],
  [{ t: [0, 1], y: [1, NaN] }, "density.y[2]: must be a finite number"],
  [{ t: [0], y: [1] }, "at least two positions"],
])("refuses the density %j", (density, message) => {
  expect(() => adm.densityToStrat(density, x)).toThrow(message);
});
