import { expect, it } from "vitest";
import { juliaDraw } from "../../../src/platform/processes/automaton/julia-draw.ts";
import { run } from "../model/runs.ts";

it("counts the facies beyond a constant boundary among a cell's 24 neighbours", () => {
  const surrounded = { activation_range: [24, 24], viability_range: [24, 24] };
  const settler = (value) =>
    run("cap", {
      box: { boundary: { kind: "constant", value }, grid_size: [1, 1], phys_scale: 1 },
      time: { dt: 1, steps: 1 },
      initial_topography: -10,
      initial_ca: [[0]],
      facies: [surrounded, surrounded],
    }).state.ca.data[0];
  expect([0, 1, 2].map(settler)).toEqual([0, 1, 2]);
});

// From Julia 1.12.5: a = rand(MersenneTwister(seed), choices, nx, ny)[:]
it.each([
  [0, "022012032212211121103310103321"],
  [1, "232002300001132320102232112103"],
  [42, "031222330001230301023013002020"],
  [2 ** 32 - 1, "201030203301131131323012112303"],
  [2 ** 32, "300231122321310130101100011202"],
  [2 ** 40 + 5, "131302323010000331022123233133"],
  [2 ** 53 - 1, "123200110231203132110222113033"],
])("draws Julia's numbers for the seed %d", (seed, drawn) => {
  expect(juliaDraw(seed, [0, 1, 2, 3], 30).join("")).toBe(drawn);
});

// The last twenty of a, and sum(a .* eachindex(a)).
it.each([
  [0, [0, 1, 2, 3], 5000, "10022012312313211111", 18951307],
  [3, [0, 1, 3], 2500, "01301300010131310311", 4017296],
  [7, [0, 2], 1200, "22022020000202000002", 698268],
  [9, [0, 1, 2, 3, 4, 5, 6], 2560, "25642646646046306660", 9790523],
])("follows Julia through several blocks, for the seed %d and the choices %j", (seed, choices, count, last, sum) => {
  const drawn = juliaDraw(seed, choices, count);
  expect(drawn.slice(-20).join("")).toBe(last);
  expect(drawn.reduce((total, value, i) => total + value * (i + 1), 0)).toBe(sum);
});

it("refuses two starts, and a ca_random_seed that is no count", () => {
  const input = { box: { boundary: "periodic", grid_size: [1, 1], phys_scale: 1 }, time: { dt: 1, steps: 0 } };
  const start = (more) => () => run("cap", { ...input, facies: [{}], ...more });
  expect(start({ ca_random_seed: 0, initial_ca: [[0]] })).toThrow(/ca_random_seed.*initial_ca/);
  expect(start({ ca_random_seed: -1 })).toThrow(/ca_random_seed.*at least 0/);
});
