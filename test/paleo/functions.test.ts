import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createAdm, isDestructive } from "../../src/adm/index.ts";
import { integrate } from "../../src/numerics/index.ts";
import { call } from "../../src/operations/runtime/call.ts";
import * as paleo from "../../src/paleo/index.ts";

const NA = Number.NaN;
const evaluate = async (f, x) => [...(await call("paleo.evaluate", { f, x }))];

describe("a bell-shaped niche", () => {
  it("is capped at 1, and is 0 at and below the cutoff", () => {
    const niche = paleo.sndNiche({ opt: 10, tol: 5, prob_modifier: 2, cutoff_val: -5 });
    expect(paleo.evaluate(niche, [-5, 0, 12, NA, "mud"])).toEqual([0, 2 * Math.exp(-2), 1, NA, NA]);
  });

  // The shares of the whole bell are R's pnorm.
  it.each([
    [{}, -1e9, 1e9, 1],
    [{}, Number.NEGATIVE_INFINITY, 0.3, 0.617911422188953],
    [{}, 20, 21, 2.75362411532665e-89],
    [{ cutoff_val: 1.5 }, -9, 50, 0.0668072012688581],
    [{ prob_modifier: Math.exp(4.5) }, -50, 50, 6 / Math.sqrt(2 * Math.PI) + Math.exp(4.5) * 0.00269979606326019],
  ])("has the exact area with %o from %d to %d", (options, from, to, share) => {
    const area = integrate(paleo.sndNiche({ opt: 0, tol: 1, ...options }), from, to);
    expect(area / Math.sqrt(2 * Math.PI) / share).toBeCloseTo(1, 11);
  });
});

it.each([
  [{ kind: "bounded_niche", g_min: 0, g_max: "Infinity" }, [-1, 0, 1e300, null, "a"], [0, 1, 1, 0, 0]],
  [{ kind: "discrete_niche", bins: [10, 20, 10], rec_prob: [0.1, 0.2, 0.3] }, [20, 10, 1], [0.2, 0.1, 0]],
  [{ kind: "discrete_niche", bins: "mud", rec_prob: 0.2, outval: 0.5 }, ["mud", "", null], [0.2, 0.5, 0.5]],
  [{ kind: "discrete_gradient", vals: ["a", "b"], bounds: [0, 1, 2] }, [-1, 0, 1, 2, null], ["", "a", "b", "", NA]],
  [
    {
      kind: "gradient_from_data",
      x: [
        [4, 0, 4, 2],
        [2, 5, 4, null],
      ],
    },
    [-1, 2, 9, null],
    [5, 4, 3, NA],
  ],
  [{ kind: "gradient_from_data", x: { t: [0, 2], depth: [1, 3] } }, 1, [2]],
  [{ kind: "all_preserved" }, [null, "a"], [1, 1]],
  [{ kind: "identity" }, ["a", 2], ["a", 2]],
])("evaluates %j", async (f, x, values) => {
  expect(await evaluate(f, x)).toEqual(values);
});

it.each([
  [{ kind: "snd_niche", opt: 1, tol: 0 }, /^f\.tol: must be a positive/],
  [{ kind: "bounded_niche", g_min: 1, g_max: 1 }, /^f\.g_max: must be more/],
  [{ kind: "discrete_niche", bins: ["a", "b"], rec_prob: [1] }, /^f\.rec_prob: .* 2 bins/],
  [{ kind: "discrete_gradient", vals: ["a", "b"], bounds: [0, 2, 2] }, /^f\.bounds: must rise, but entry 3/],
  [
    {
      kind: "gradient_from_data",
      x: [
        [1, null],
        [null, 1],
      ],
    },
    /^f\.x: has no position/,
  ],
  [{ kind: "gradient_from_data", x: { a: [1], b: [1], c: [1] } }, /^f\.x: must hold two/],
])("refuses %j", async (f, message) => {
  await expect(evaluate(f, 1)).rejects.toThrow(message);
});

it("filters exactly the times that a model destroys, with any options", () => {
  const steps = fc.array(fc.tuple(fc.nat(2), fc.nat(1)), { maxLength: 6 });
  const options = fc.record({
    mode: fc.constantFrom("rcll", "lcrl", "open", "closed"),
    bdry_pts_hiat: fc.constantFrom("destructive", "consistent"),
    out_dom_mode: fc.constantFrom("default", "destructive", "conservative"),
  });
  const times = [NA, ...Array.from({ length: 32 }, (_, i) => i / 2 - 1)];
  const property = fc.property(steps, fc.nat(1), options, (rest, rise, chosen) => {
    const [t, h] = [
      [0, 1],
      [0, rise],
    ];
    for (const [dt, dh] of rest) {
      t.push(t.at(-1) + dt);
      h.push(h.at(-1) + dh);
    }
    const model = createAdm({ t, h });
    const expected = isDestructive(model, times, chosen).map((lost) => (lost === null ? NA : lost ? 0 : 1));
    expect(paleo.evaluate(paleo.stratFilter(model, chosen), times)).toEqual(expected);
  });
  fc.assert(property, { seed: 1 });
});
