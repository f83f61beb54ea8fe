import { expect, it } from "vitest";
import {
  getProbOccViaPresAbs,
  getSpeciesSpecificRescaledKde,
  probSpeciesOccur,
} from "../../../src/assemblage/index.ts";
import { orderedRecord } from "../../../src/base/index.ts";
import { prettyBreaks, roundHalfEven } from "../../../src/numerics/index.ts";
import { call } from "../../../src/operations/runtime/call.ts";
import { expectClose, reference } from "../reference-values.ts";

const { gradient, counts, points, x, y, occurrence } = reference.responses;
const data = { gradient_orig_dca: gradient, orig_abund_data: counts, n_breaks_gradient_hist: 5 };

it("chooses the breaks of R's hist", () => {
  for (const [low, high, wish, ...expected] of reference.bins) {
    const breaks = prettyBreaks(low, high, wish);
    expectClose([breaks[0], breaks.at(-1), breaks.length], expected, 10);
  }
});

it("rounds halves to the even neighbour", () => {
  expect([0.5, 1.5, 2.5, 2.51, -1.5].map(roundHalfEven)).toEqual([0, 2, 2, 3, -2]);
});

it("gives paleoAM's abundance curves", () => {
  const curves = Object.values(getSpeciesSpecificRescaledKde({ ...data, abundance_floor_ratio: 0 }).species);
  const picked = (field) => curves.flatMap((curve) => points.map((point) => curve[field][point - 1]));
  expectClose(picked("x"), x);
  expectClose(picked("y"), y, 10);
});

it("gives paleoAM's probabilities of occurrence", () => {
  const table = probSpeciesOccur(getProbOccViaPresAbs({ ...data, occurrence_floor: 1 }), [1.2]);
  expectClose(
    Object.values(table).map(([p]) => p),
    occurrence,
  );
});

it("bridges an empty bin and stays constant beyond the outer centres", () => {
  const gap = { gradient_orig_dca: [0, 1, 3], orig_abund_data: { a: [1, 0, 2] }, n_breaks_gradient_hist: 3 };
  const model = getProbOccViaPresAbs(gap);
  expect([...model.species.a]).toEqual([0.5, Number.NaN, 1]);
  expect([...probSpeciesOccur(model, [-9, 1.5, 9]).a]).toEqual([0.5, 0.75, 1]);
  expect(() => getSpeciesSpecificRescaledKde(gap)).toThrow("no sample between 1 and 2. Ask for fewer breaks.");
});

it("keeps the spelling and order of species' names", async () => {
  const names = ["12", "3", "__proto__"];
  const species = orderedRecord(names.map((name) => [name, [0.5]]));
  const params = { prob_species_occur: { x: [0], species }, gradient_value: 0 };
  expect(Object.keys(await call("assemblage.prob_species_occur", params))).toEqual(names);
});
