import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, it } from "vitest";
import { describeGrid, type Grid, type GridOptions, gridsIn, readGrid } from "../../src/formats/grid/index.ts";
import { call } from "../../src/operations/runtime/call.ts";
import { fillFromNearest } from "../../src/platform/index.ts";

const fixture = (name: string): string => path.join(import.meta.dirname, "../fixtures/grids", name);
const gdal = JSON.parse(fs.readFileSync(fixture("gdal.json"), "utf8"));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "grid-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function saved(content: string | Buffer, name = "grid.txt"): string {
  fs.writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

const METRES = { xy_unit: "m", z_unit: "m", z_is: "height" } as const;
const boxOf = (nx: number, ny: number, dx: number) =>
  ({ boundary: "coast", grid_size: [nx, ny], phys_scale: dx }) as const;
const esri = (body: string, header = "xllcorner 0\nyllcorner 0\ncellsize 100\nNODATA_value -9999"): string =>
  saved(`ncols 3\nnrows 2\n${header}\n${body}\n`);

function rowsOf({ z: { shape, data } }: Grid): (number | null)[][] {
  const entries = Array.from(data, (value) => (Number.isNaN(value) ? null : value));
  return Array.from({ length: shape[0] }, (_, i) => entries.slice(i * shape[1], (i + 1) * shape[1]));
}
const read = async (file: string, options?: GridOptions) => rowsOf(await readGrid(file, options));

describe("a whole grid", () => {
  it.each(Object.keys(gdal.whole))("has the positions, values and holes that GDAL finds in %s", async (name) => {
    const grid = await readGrid(fixture(name), { z_unit: "m" });
    const rows = rowsOf(grid);
    const ends = (axis: Float64Array) => [axis[0], axis.at(-1)];
    expect({ x: ends(grid.x), y: ends(grid.y), z: [rows[0], rows[1], rows[19]] }).toEqual(gdal.whole[name]);
  });

  it("unpacks long LZW", async () => {
    const rows = await read(fixture("noise.tif"), METRES);
    expect(rows).toEqual(rows.map((row, i) => row.map((_, j) => ((100 * (59 - j) + i) ** 2 % 65521) % 251)));
  });

  it("follows netCDF's dimensions, packing, sign, units and three kinds of missing value", async () => {
    await expect(readGrid(fixture("x-first.nc"))).rejects.toThrow(/"depth", "error". Name one in variable/);
    const grid = await readGrid(fixture("x-first.nc"), { variable: "depth" });
    const inMetres = gdal.whole["gdal.nc"].z[0].map((feet: number, j: number) => (j < 16 ? feet * 0.3048 : null));
    expect(rowsOf(grid)[0]).toEqual(inMetres);
    expect(grid.read_as).toMatchObject({ axes: ["easting", "northing"], left_out: ["error"], z_is: "depth" });
  });

  it("reads ESRI's centres, decimal commas, wrapped rows and rounded marks", async () => {
    const header = "XLLCENTER 10,5\r\nYLLCENTER 20\r\ndx 2\r\ndy 4\r\nnodata_value -3.40282e+38";
    const grid = await readGrid(esri("-1,5 -2\r\n-3 -4 -3.4028234663852886e+38\r\n-6", header), METRES);
    expect([[...grid.x], [...grid.y]].join(" ")).toBe("10.5,12.5,14.5 20,24");
    expect(rowsOf(grid).join(" ")).toBe("-4,-1.5 ,-2 -6,-3");
  });

  it("finds a table's axes by name, and takes absent rows and lines for holes", async () => {
    const lines = [0, 1, 2, 4].flatMap((x) => [0, 1].map((y) => `${y},${x},${10 * x + y},a`));
    const grid = await readGrid(saved(`Lat,Lon,Depth [m],ship\n${lines.slice(1).join("\n")}\n`));
    expect(rowsOf(grid).join(" ")).toBe(",-1 -10,-11 -20,-21 , -40,-41");
    expect(grid.read_as).toMatchObject({ axes: ["Lon", "Lat"], xy_unit: "degree", left_out: ["ship"] });
  });

  it("gives rates in m/Myr", async () => {
    const grid = await readGrid(esri("1 2 3\n4 5 6"), { z_unit: "mm/yr" });
    expect([grid.z_unit, rowsOf(grid)[0]]).toEqual(["m/Myr", [4000, 1000]]);
  });
});

describe("a grid on a box", () => {
  it.each([
    ["utm", "deflate.tif", 70, { origin: [500333, 2700471] }, 1e-6],
    ["utm", "gdal.nc", 70, { origin: [500333, 2700471], z_unit: "m" }, 1e-6],
    ["utm", "gdal.asc", 70, { origin: [500333, 2700471], ...METRES }, 1e-6],
    ["mean", "south-up.tif", 300, { origin: [500350, 2700250], method: "mean" }, 1e-6],
    ["turned", "turned.tif", 70, { origin: [501200, 2700600] }, 1e-6],
    // A millimetre of height is about 10 cm on the ground here.
    ["degrees", "degrees.tif", 2000, { origin: [-78.18, 60.03] }, 1e-3],
    ["degrees", "degrees.tif", 2000, { origin: [281.82, 60.03] }, 1e-3],
  ] as const)("agrees with gdalwarp: %s, %s", async (key, name, dx, options, tolerance) => {
    const { z } = await readGrid(fixture(name), { box: boxOf(5, 4, dx), ...options });
    const errors = gdal[key].flat().map((value: number, at: number) => Math.abs(value - z.data[at]));
    expect(Math.max(...errors)).toBeLessThan(tolerance);
  });

  it("takes the positions of a grid in feet as feet", async () => {
    const rows = await read(fixture("feet.tif"), { box: boxOf(20, 20, (100 * 1200) / 3937) });
    expect(rows[19]).toEqual(gdal.whole["gdal.nc"].z[2]);
  });

  it("gives a plane back at any place and angle, by either method", async () => {
    const nodes = Array.from({ length: 121 }, (_, at) => [100 * (at % 11), 100 * Math.floor(at / 11)]);
    const file = saved(nodes.map(([x, y]) => `${x} ${y} ${-x / 10 - y / 50}\n`).join(""));
    const near = fc.integer({ min: 480, max: 520 });
    const methods = fc.constantFrom("bilinear", "mean" as const);
    const property = fc.asyncProperty(near, near, fc.nat(360), methods, async (x, y, rotation, method) => {
      const rows = await read(file, { ...METRES, box: boxOf(3, 2, 150), origin: [x, y], rotation, method });
      const [cos, sin] = [Math.cos, Math.sin].map((part) => 150 * part((rotation * Math.PI) / 180));
      expect(rows[2][1]).toBeCloseTo(-(x + 2 * cos - sin) / 10 - (y + 2 * sin + cos) / 50, 4);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it("averages across the seam of a map of the globe", async () => {
    const line = Array.from({ length: 360 }, (_, i) => (i < 180 ? -10 : -30)).join(" ");
    const file = saved(`ncols 360\nnrows 8\nxllcorner -180\nyllcorner -4\ncellsize 1\n${`${line}\n`.repeat(8)}`);
    const options = {
      ...METRES,
      xy_unit: "degree",
      box: boxOf(1, 1, 440e3),
      origin: [180, 0],
      method: "mean",
    } as const;
    expect(await read(file, options)).toEqual([[-20]]);
  });

  it("reaches to the edge of a cell, but not beyond a node", async () => {
    const options = { box: boxOf(1, 1, 1), origin: [500010, 2700050] };
    expect(await read(fixture("deflate.tif"), options)).toEqual([[gdal.whole["gdal.nc"].z[0][0]]]);
    await expect(readGrid(fixture("points.tif"), options)).rejects.toThrow(/cell \[1, 1\] of the box lies outside/);
  });

  it("fills each hole from a nearest cell", () => {
    const property = fc.property(fc.array(fc.nat(34), { minLength: 1, maxLength: 5 }), (known) => {
      const field = Float64Array.from({ length: 35 }, (_, cell) => (known.includes(cell) ? cell : Number.NaN));
      const apart = (a: number, b: number) => ((a % 7) - (b % 7)) ** 2 + (Math.floor(a / 7) - Math.floor(b / 7)) ** 2;
      return fillFromNearest(field, { nx: 7, ny: 5 }).every(
        (from, cell) => apart(from, cell) === Math.min(...known.map((other) => apart(other, cell))),
      );
    });
    fc.assert(property, { seed: 1 });
  });

  it("is a run's topography", async () => {
    const box = boxOf(3, 2, 100);
    const { z } = await call("platform.read_grid", { path: esri("1 2 3\n4 5 6"), box, ...METRES, z_is: "depth" });
    const input = { box, time: { dt: 0.001, steps: 1 }, insolation: 400, facies: [{}], initial_topography: z };
    const { header } = await call("platform.run_model", { model: "bs92", input });
    expect([...header.initial_topography.data]).toEqual([-4, -1, -5, -2, -6, -3]);
  });
});

describe("advice", () => {
  const box = boxOf(3, 2, 100);
  const table = (head: string) => () => saved(`${head}\n0,0,-1,7\n0,100,-2,7\n100,0,-3,7\n100,100,-4,7\n`);
  const small = () => esri("-1 -2 -3\n-4 -5 -6", "xllcorner 10\nyllcorner 20\ncellsize 0.01");
  const one = boxOf(1, 1, 100);

  it.each<[RegExp, () => string, GridOptions, GridOptions, string]>([
    [/set xy_unit.*set z_unit.*set z_is/, () => esri("1 2 3\n4 5 6"), { box }, METRES, "4,1 5,2 6,3"],
    [
      /runs from -1 to 6: set z_is/,
      () => esri("-1 2 3\n4 5 6"),
      { z_unit: "m" },
      { z_is: "depth" },
      "-4,1 -5,-2 -6,-3",
    ],
    [/may be degrees/, small, { box: one, z_unit: "m", origin: [10.015, 20.005] }, { xy_unit: "degree" }, "-5"],
    [/origin: is needed/, small, { ...METRES, box: one, xy_unit: "degree" }, { origin: [10.025, 20.015] }, "-3"],
    [
      /holes at 1 of.*\(250, 150\).*fill/,
      () => esri("1 2 -9999\n4 5 6"),
      { ...METRES, box },
      { fill: 0 },
      "4,1 5,2 6,0",
    ],
    [/set missing = \[9999\]/, () => esri("1 2 9999\n4 5 6"), METRES, { missing: [9999] }, "4,1 5,2 6,"],
    [/missing = \[\]/, () => esri("1 2 -999\n4 5 6"), METRES, { missing: [] }, "4,1 5,2 6,-999"],
    [
      /in missing/,
      () => saved("x,y,z\n0,0,-1\n0,1,land\n1,0,-3\n1,1,-4\n"),
      METRES,
      { missing: ["land"] },
      "-1, -3,-4",
    ],
    [/in axes/, table("a,b,z,n"), METRES, { axes: ["b", "a"] }, "-1,-3 -2,-4"],
    [/in variable/, table("x,y,a,b"), METRES, { variable: "b" }, "7,7 7,7"],
    [/"depth" runs from -4 to -1/, table("x,y,depth,n"), { z_unit: "m" }, { z_is: "height" }, "-1,-2 -3,-4"],
    [/Mercator/, () => fixture("mercator.tif"), { box: one, origin: [500050, 2701950] }, { xy_unit: "m" }, "-5"],
  ])("%s works when followed", async (advice, file, before, way, rows) => {
    await expect(readGrid(file(), before)).rejects.toThrow(advice);
    expect((await read(file(), { ...before, ...way })).join(" ")).toBe(rows);
  });

  it.each<[RegExp, () => string, GridOptions?]>([
    [/is in degrees/, () => fixture("degrees.tif"), { xy_unit: "m" }],
    [/not longitudes and latitudes/, () => fixture("gdal.asc"), { xy_unit: "degree" }],
    [/gdal_translate/, () => fixture("lerc.tif")],
    [/cut short/, () => saved(fs.readFileSync(fixture("deflate.tif")).subarray(0, -20))],
    [/has 5 values, but its header says 3 × 2/, () => esri("1 2 3\n4 5")],
    [/row 2 of the grid, value 2: "x"/, () => esri("1 2 3\n4 x 6")],
    [/nccopy/, () => saved("CDF\x01\0\0\0\0")],
    [/form no grid/, () => saved("0 0 1\n1.3 5 2\n2.9 1 3\n7 2 4\n")],
    [/has the value 5 here, and 1 above/, () => saved("0 0 1\n0 1 2\n1 0 3\n1 1 4\n0 0 5\n")],
  ])("refuses with %s", async (message, file, options) => {
    await expect(readGrid(file(), { ...METRES, xy_unit: null, ...options })).rejects.toThrow(message);
  });

  it("takes -999 for a depth where its neighbours bear it out", async () => {
    expect((await read(esri("-999 -950 -900\n-980 -940 -800"), METRES))[0]).toEqual([-980, -999]);
  });
});

describe("a grid that is read as a table", () => {
  it.each(["gdal.asc", "gdal.nc"])("comes with the way on: %s", async (name) => {
    const warnings: string[] = [];
    await call("table.read", { path: fixture(name) }, { warn: (message) => warnings.push(message) });
    expect(warnings.join()).toContain("use platform.read_grid");
  });

  it.each([() => fixture("x-first.nc"), () => esri("1 2\n3 4\n5 6")])("or is refused with it", async (file) => {
    await expect(call("table.read", { path: file() }, { warn() {} })).rejects.toThrow("use platform.read_grid");
  });
});

it("says what a grid holds", async () => {
  expect(await gridsIn(fixture("x-first.nc"))).toEqual(["depth", "error"]);
  const { title, rows } = await describeGrid(fixture("packed.tif"), {});
  expect(title).toBe('GeoTIFF grid "band 1" of 20 × 20 cells');
  expect(Object.fromEntries(rows)).toMatchObject({ spacing: "100 × 100", values: "-134.25 to -5", holes: "1" });
});
