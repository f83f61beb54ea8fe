import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";
import * as paleo from "../../src/paleo/index.ts";
import { expectMoments, repeat } from "./moments.ts";

const NA = Number.NaN;
const IDENTITY = { kind: "identity" };
const seed = 1;
/** 1 up to 1, 0 at 2, and unknown at a missing position. */
const early = { pres_potential: { kind: "table", x: [1, 2], y: [5, 0] }, ctc: IDENTITY, seed };
const MATRIX = {
  kind: "char_mat",
  mat: [
    [0, 1],
    [2, 3],
    [4, 5],
  ],
  taxa: ["a", "b", "c"],
  pos: [2, 1, null],
};

it("removes independently at each stage, even with one seed", () => {
  const counts = repeat(500, (seed) => {
    const living = paleo.applyNiche(
      paleo.p3(1, { from: 0, to: 1, n: 100, seed }),
      (x) => x,
      (t) => t,
      { seed },
    );
    return paleo.probRemove(paleo.applyTaphonomy(living, 0.8, 1, { seed }), 0.5, { seed }).length;
  });
  expectMoments(counts, 20, 16);
});

it("keeps an event whose chance is unknown, as a missing value", async () => {
  expect([...(await call("paleo.apply_taphonomy", { x: [1, null, 2, 0], ...early }))]).toEqual([1, NA, 0]);
  expect([...paleo.probRemove([1, 2, 3], [NA, 0, 1], { seed })]).toEqual([NA, 3]);
});

it("keeps emptied samples, by time or by height", async () => {
  for (const axis of ["t", "h"]) {
    const x = { kind: "pre_paleo_ts", [axis]: [1, 2, null], vals: [[1, 2], [3], [4]] };
    const kept = await call("paleo.apply_niche", { x, niche_def: early.pres_potential, gc: IDENTITY, seed });
    expect(kept.vals.map((sample) => [...sample])).toEqual([[1, 2], [], []]);
    expect([...kept[axis]]).toEqual([1, 2, NA]);
  }
});

it("judges a fossil by the middle of its range, and keeps its other columns", async () => {
  const x = {
    kind: "fossils",
    sp: [1, 2, 3],
    edge: [1, 2, 3],
    hmin: [-2, 0, null],
    hmax: [4, 4, 0],
    site: ["a", "b", "c"],
  };
  expect(await call("paleo.apply_taphonomy", { x, ...early })).toMatchObject({ hmax: Float64Array.of(4), site: ["a"] });
});

it("leaves one surviving taxon a matrix, which can be passed on", async () => {
  const x = await call("paleo.apply_taphonomy", { x: MATRIX, ...early });
  expect(x).toMatchObject({
    mat: { shape: [1, 2], data: Float64Array.of(2, 3) },
    taxa: ["b"],
    pos: Float64Array.of(1),
  });
  expect(await call("paleo.is_char_mat", { x })).toBe(true);
});

it("takes plain functions of categories", () => {
  const kept = paleo.applyNiche(
    [3, 1, 2],
    (facies) => Number(facies === "reef"),
    (t) => (t > 1 ? "reef" : "mud"),
    { seed },
  );
  expect([...kept]).toEqual([3, 2]);
});

it("gives the same items for a function as for a table of its values at their positions", async () => {
  // The chances leave their range on purpose.
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const positions = fc.array(fc.double({ min: -1e6, max: 1e6, noNaN: true }), { minLength: 1, maxLength: 40 });
  const chance = (x) => (Math.round(x) % 5 === 3 ? NA : 1.5 * Math.sin(1e3 * x));
  const property = fc.asyncProperty(positions, fc.nat(), async (x, seed) => {
    const knots = x.toSorted((a, b) => a - b);
    const table = { kind: "table", x: knots, y: knots.map(chance) };
    const values = await call("paleo.evaluate", { f: table, x });
    // Adding 0 makes the two signs of zero alike.
    expect([...values].map((value) => value + 0)).toEqual(x.map((position) => chance(position) + 0));
    expect(await call("paleo.thin", { x, thin: table, seed })).toEqual(paleo.thin(x, chance, { seed }));
    expect(await call("paleo.apply_niche", { x, niche_def: IDENTITY, gc: table, seed })).toEqual(
      paleo.applyNiche(x, (p) => p, chance, { seed }),
    );
    expect(await call("paleo.apply_taphonomy", { x, pres_potential: table, ctc: IDENTITY, seed })).toEqual(
      paleo.applyTaphonomy(x, chance, (position) => position, { seed }),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

it.each([
  ["prob_remove", { x: [1, 2], prob: [1, 1.5] }, /^prob\[2\]: must be between 0 and 1/],
  ["prob_remove", { x: [1, 2, 3], prob: [1, 1] }, /^prob: must be one number, or one for each/],
  ["apply_niche", { x: MATRIX, niche_def: 1, gc: 1 }, /^x\.kind: .*"char_mat"/],
  ["apply_taphonomy", { x: { ...MATRIX, pos: null }, ...early }, /^x\.pos: is missing/],
  ["apply_taphonomy", { x: { kind: "pre_paleo_ts", t: [1, 2], vals: [[1]] }, ...early }, /^x\.vals: /],
  ["as_char_mat", { mat: [[1], [2]], taxa: "a" }, /^taxa: .* 2 rows/],
])("%s refuses %j", async (name, params, message) => {
  await expect(call(`paleo.${name}`, params)).rejects.toThrow(message);
});
