import { expect, it } from "vitest";
import { getSampleDca, simulateGradientQuantile } from "../../../src/assemblage/index.ts";

it("averages six communities in each sample of a steady gradient", () => {
  // A community is all b or, as often, all a. A sample that is picked whole holds a binomial number of each kind.
  const orig_abund_data = { a: [9, 5, 1], b: [1, 5, 9] };
  const x = [0, 1];
  const scores = simulateGradientQuantile({
    kde_rescaled: { species: { a: { x, y: [1e-12, 1e-12] }, b: { x, y: [1, 1] } } },
    prob_species_occur: { x, species: { a: [1, 1], b: [0.5, 0.5] } },
    orig_abund_data,
    gradient_value: 0.5,
    specimens_per_timestep: 10,
    n_specimens: 60,
    n_samples_sim: 2000,
    // Inside the steps of the binomial law, which end at 7, 22, 42 and 57 of 64.
    quantile_probs: [0.06, 0.22, 0.5, 0.78, 0.94],
    seed: 1,
  });
  const sixths = getSampleDca({ sim_sample: { a: [1, 2, 3, 4, 5], b: [5, 4, 3, 2, 1] }, orig_abund_data });
  const expected = sixths.sort();
  expect([...scores]).toEqual(Array.from(expected, (score) => expect.closeTo(score, 10)));
});
