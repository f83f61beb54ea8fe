import fc from "fast-check";
import { expect, it } from "vitest";
import { logOf } from "../../../src/coupling/column/beds.ts";
import { functionsOf } from "../../../src/coupling/column/functions.ts";
import { columnFunctions, extractBeds } from "../../../src/coupling/column/index.ts";
import { evaluate } from "../../../src/paleo/index.ts";
import { runModel } from "../../../src/platform/index.ts";
import { historyOf, NAMES, pile } from "./history.ts";

const plain = (table) => Object.fromEntries(Object.entries(table).map(([name, column]) => [name, [...column]]));

function log(history, thickness_tolerance = 0, time_tolerance = 0) {
  const args = [historyOf({ depth: history.thickness.map((h) => 100 - h), ...history }), NAMES] as const;
  const { beds, surfaces } = logOf(...args, { thickness_tolerance, time_tolerance });
  const { adm } = functionsOf(...args, { thickness_tolerance, time_tolerance });
  return { beds: plain(beds), surfaces: plain(surfaces), h: [...adm.h] };
}

const reef = (input) =>
  runModel({
    model: "bs92",
    input: {
      box: { boundary: "coast", grid_size: [1, 1], phys_scale: 100 },
      time: { dt: "1 kyr", steps: input.sea_level.length - 1 },
      initial_topography: -5,
      insolation: 400,
      facies: [{ name: "reef", production: 1000 }],
      output: { well: { slice: [1, 1], write_interval: input.sea_level.length - 1 } },
      ...input,
    },
  });

it("logs beds of one leading facies, with their shares, times and depths", () => {
  const laid = [
    [0, 1, 2, 0, 0],
    [0, 0, 1, 2, 2],
  ];
  const { beds, surfaces } = log({ thickness: [0, 1, 4, 6, 8], laid });
  expect(beds).toEqual({
    base: [0, 4],
    top: [4, 8],
    facies: ["reef", "mud"],
    start_time: [0, 2],
    end_time: [2, 4],
    water_depth: [98, 94],
    min_water_depth: [96, 92],
    max_water_depth: [100, 96],
    share_reef: [0.75, 0],
    share_mud: [0.25, 1],
  });
  expect(surfaces.height).toEqual([]);
});

it("tells starvation, submarine erosion and exposure apart", () => {
  const { beds, surfaces } = log({ ...pile([2, 0, 3, -1, 1, 1, -1, 0, 2]), depth: [9, 9, 9, 9, 9, 9, -1, 9, 9, 9] });
  expect(surfaces).toEqual({
    height: [2, 4, 5],
    kind: ["starvation", "submarine_erosion", "exposure"],
    start_time: [1, 3, 5],
    end_time: [2, 4, 8],
    duration: [1, 1, 3],
    time_exposed: [0, 0, 1],
    eroded: [0, 1, 1],
  });
  expect(beds.top).toEqual([2, 4, 5, 7]);
});

it("sees exposure between two records", () => {
  const { surfaces } = log({ ...pile([0]), depth: [2, 2], steps: 4, sea: [0, -1, -3, -1, 0] });
  expect(surfaces).toMatchObject({ kind: ["exposure"], time_exposed: [0.25] });
});

it("lets no rounding error split a hiatus, given a tolerance", () => {
  const history = pile([1, 0, 1e-13, 0, 1]);
  expect(log(history).surfaces.duration).toEqual([1, 1]);
  const { beds, surfaces, h } = log(history, 1e-6);
  expect(surfaces.duration).toEqual([3]);
  expect(beds.top).toEqual([1 + 1e-13, 2 + 1e-13]);
  expect(h.slice(1, 5)).toEqual(Array(4).fill(1 + 1e-13));
});

it("gives the time of a short gap to the rock above, or at the end to that below", () => {
  const { beds, surfaces, h } = log(pile([1, 0, 2, 0, 0, 4, 0]), 0, 2);
  expect(h).toEqual([0, 1, 2, 3, 3, 3, 5, 7]);
  expect(surfaces).toMatchObject({ start_time: [3], end_time: [5] });
  expect(beds).toMatchObject({ start_time: [0, 5], end_time: [3, 7] });
});

it("makes no bed of a film of another facies", () => {
  const laid = [
    [0, 1, 0, 1],
    [0, 0, 0.01, 0],
  ];
  expect(log({ thickness: [0, 1, 1.01, 2.01], laid }).beds.facies).toEqual(["reef", "mud", "reef"]);
  expect(log({ thickness: [0, 1, 1.01, 2.01], laid }, 0.02, 2).beds.facies).toEqual(["reef"]);
});

it("keeps the initial sediment apart, with no time and no depth", () => {
  const laid = [
    [2, 1],
    [0, 0],
  ];
  expect(log({ thickness: [2, 3], laid }).beds).toMatchObject({
    top: [2, 3],
    start_time: [Number.NaN, 0],
    water_depth: [Number.NaN, 97.5],
  });
});

it("gives every metre and every moment to one bed or surface, as the age-depth model does", () => {
  const changes = fc.array(fc.integer({ min: -3, max: 4 }), { minLength: 1, maxLength: 30 });
  const property = fc.property(changes, fc.nat(3), fc.nat(4), (steps, thin, short) => {
    const history = pile(steps);
    const { beds, surfaces, h } = log(history, thin, short);
    const spans = [beds, surfaces].flatMap((part) => part.start_time.map((start, n) => [start, part.end_time[n]]));
    spans.sort((a, b) => a[0] - b[0]);
    expect([...spans.map(([start]) => start), steps.length]).toEqual([0, ...spans.map(([, end]) => end)]);
    if (beds.top.length === 0) expect(history.thickness.at(-1)).toBeLessThanOrEqual(thin);
    else expect([...beds.base, history.thickness.at(-1)]).toEqual([0, ...beds.top]);
    for (let r = 1; r < h.length; r++) {
      const n = surfaces.start_time.findIndex((start, n) => start < r && r <= surfaces.end_time[n]);
      if (n < 0) expect(h[r]).toBeGreaterThan(h[r - 1]);
      else expect([h[r - 1], h[r]]).toEqual([surfaces.height[n], surfaces.height[n]]);
    }
    for (const duration of surfaces.duration) expect(duration).toBeGreaterThanOrEqual(Math.min(short, steps.length));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it.for([
  ["a sea that falls after the step", { sea_level: [0, -20] }, [5, 4]],
  ["a sea that rises after the step", { sea_level: [0, 20], subsidence_rate: 500 }, [5, 4]],
  ["a record that starts and ends dry", { sea_level: [-9, 0, 0, -9, -9] }, [5, 3]],
  ["a record during which the ground sinks", { sea_level: [0, 0, 0], subsidence_rate: 500 }, [5, 3.5]],
  [
    "a record during which the ground sinks and then rests",
    { sea_level: [0, 0, 0, 0], subsidence_rate: [500, 0, 0] },
    [5, 2.5],
  ],
  ["facies that each fill the water", { sea_level: [0, 0], facies: Array(2).fill({ production: 9000 }) }, [5, 0]],
])("gives rock the depth at which the model made it, with %s", ([, input, depths]) => {
  const run = reef(input);
  const { water_depth_in_height, adm } = columnFunctions(run)[1];
  expect(evaluate(water_depth_in_height, [0, adm.h[1]])).toEqual(depths);
  const { beds } = extractBeds(run)[1];
  expect([...beds.max_water_depth, ...beds.min_water_depth]).toEqual(depths);
});

it("makes no reef in the air under any sea, however many steps a record has", () => {
  const levels = fc.array(fc.integer({ min: -9, max: 6 }), { minLength: 13, maxLength: 13 });
  const property = fc.property(levels, fc.constantFrom(1, 2, 3, 6), (sea_level, write_interval) => {
    const run = reef({ sea_level, subsidence_rate: 130, output: { well: { slice: [1, 1], write_interval } } });
    expect(columnFunctions(run)[1].water_depth_in_height.y.filter((depth) => depth < 0)).toHaveLength(0);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

it("takes tolerances with units, and refuses negative ones", () => {
  const run = reef({ sea_level: [0, -20, 0, 0], output: { well: { slice: [1, 1] } } });
  expect(extractBeds(run, { time_tolerance: "1 kyr" })[1].surfaces.kind).toEqual(["exposure"]);
  expect(extractBeds(run, { time_tolerance: "2 kyr" })[1].surfaces.kind).toEqual([]);
  expect(() => columnFunctions(run, { thickness_tolerance: -1 })).toThrow("thickness_tolerance");
});
