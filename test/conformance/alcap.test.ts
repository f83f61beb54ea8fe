import { expect, it } from "vitest";
import { startModel } from "../../src/platform/index.ts";
import { loadData } from "./runner/data.ts";
import { difference } from "./runner/values.ts";

it("ends the whole alcap example, 5,000 steps, where CarboKitten does", () => {
  const { alcap, alcap_reference: reference } = loadData("data/platform/alcap.json");
  const run = startModel({ model: alcap.model, input: { ...alcap.input, initial_ca: reference.initial_ca } });
  while (!run.done) run.step();

  const { sediment_height, ca } = run.summary().state;
  const heights = reference.state.sediment_height.flat();
  expect(difference([...sediment_height.data], heights, { rtol: 0, atol: 1e-8 })).toBeUndefined();
  expect([...ca.data]).toEqual(reference.state.ca.flat());
});
