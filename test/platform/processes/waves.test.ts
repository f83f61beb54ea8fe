import { expect, it } from "vitest";
import { defaultMonitor } from "../../../src/base/index.ts";
import { waveVelocity } from "../../../src/platform/processes/transport/waves.ts";

const TABLE = {
  kind: "velocity_and_shear",
  depth: [0, 10],
  vx: [0, "1 m/kyr"],
  vy: [4, 2],
  sx: [1, 1],
  sy: [0, "8 1/kyr"],
};
const read = (table) => waveVelocity.read(table, "waves", { monitor: defaultMonitor });

it("takes velocity and shear from a table each on its own", () => {
  const at = (depth) => {
    const out = new Float64Array(4);
    read(TABLE).at(depth, out);
    return [...out];
  };
  expect([-1, 2.5, 10, 11].map(at)).toEqual([
    [0, 4, 1, 0],
    [250, 3.5, 1, 2000],
    [1000, 2, 1, 8000],
    [1000, 2, 1, 8000],
  ]);
});

it("refuses such a table if its depths repeat or a column is short", () => {
  expect(() => read({ ...TABLE, depth: [1, 1] })).toThrow(/waves.depth.*increase/);
  expect(() => read({ ...TABLE, sy: [0] })).toThrow(/waves.sy.*1 entries, but depth has 2/);
});
