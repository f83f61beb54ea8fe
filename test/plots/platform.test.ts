import { expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";
import { faciesAt } from "../../src/plots/platform/beds.ts";
import { shoreline } from "../../src/plots/platform/map-view.ts";
import { boxMean } from "../../src/plots/platform/wheeler.ts";

const path = "examples/data/platform.h5";

it("smooths without mixing the end of a run into its start", () => {
  expect([...boxMean(Float64Array.of(0, 0, 0, 9), 4, [0, 1])]).toEqual([0, 0, 3, 6]);
  expect([...boxMean(Float64Array.of(3, 6, 0, 0), 2, [1, 0])]).toEqual([2, 4, 1, 2]);
});

it("gives a bed its own record's facies, between surfaces that slope from cell to cell", () => {
  const beds = { cells: 2, heights: Float64Array.of(0, 1, 2, -4, -3, -2), facies: Float64Array.of(1, 2, 3, NaN) };
  expect([-1, 0.5, 1.5, 3].map((height) => faciesAt(beds, 0, height))).toEqual([0, 1, 2, NaN]);
  expect([-2.5, -1.5].map((height) => faciesAt(beds, 0.75, height))).toEqual([3, 2]);
});

it("puts the shoreline between an exposed and a flooded cell", () => {
  expect(shoreline(Float64Array.of(-1, 2), 1, [0, 4], [0, 1])).toEqual({ x1: [2], y1: [0], x2: [2], y2: [1] });
});

it.each([
  ["summary", "Sea level [m]"],
  ["sediment_profile", "Elevation [m]"],
  ["wheeler_diagram", "Net rate [m/Myr]"],
  ["production_curve", "Water depth [m]"],
  ["topography", "y [km]"],
  ["stratigraphic_column", "Height [m]"],
  ["map_view", "x [km]"],
  ["fence_diagram", "Elevation [m]"],
])("draws the %s with units and no missing coordinate", async (name, label) => {
  const { svg } = await call(`platform.plot_${name}`, { path });
  expect(svg).toContain(label);
  expect(svg.replace(/base64,[^"]*/g, "")).not.toMatch(/NaN|Infinity|undefined/);
});

it("refuses the share of a facies that the run lacks", async () => {
  await expect(call("platform.plot_map_view", { path, share_of: 9 })).rejects.toThrow(/facies are 1 to/);
});
