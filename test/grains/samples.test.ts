import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expandConstants, prepareAliquot, prepareSieving, prepareSubsample } from "../../src/grains/index.ts";
import { SAND } from "../../src/operations/grains/examples.ts";
import { call } from "../../src/operations/runtime/call.ts";

const cube = { depth: 5, height: 0.002, width: 0.002, length: 0.002, seed: 1 };
const make = (rules = {}, options = {}, osl?: string) =>
  call("grains.make_sample", { book: { osl, rules: { ...SAND.rules, ...rules } }, ...cube, ...options });
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const bulk = (phi, packing) => ((Math.PI / 6) * (1e-3 * 2 ** -phi) ** 3) / packing;

describe("a sample", () => {
  it("of equal grains holds as many as fit", async () => {
    // A grain of 0.25 mm at a packing of 0.5 takes 0.016362 mm³, and 8 mm³ hold 488.9 of them.
    expect((await make({ grainsize: 2, packing: 0.5 })).n).toBe(488);
  });

  it("fills its volume even where sizes vary widely", async () => {
    const { columns } = await make({ grainsize: { mean: 4, sd: 1 } }, { length: 0.02 });
    const filled = columns.grainsize.reduce((sum, phi, i) => sum + bulk(phi, columns.packing[i]), 0) / 8e-8;
    expect(filled).toBeGreaterThan(0.98);
    expect(filled).toBeLessThanOrEqual(1);
  });

  it("gives each population its share and its own type of distribution", async () => {
    const { columns } = await make(
      { population: [1, 0, 3], density: [2000, 1, { min: 2900, max: 3100 }] },
      { length: 0.02 },
    );
    expect(mean(columns.population)).toBeCloseTo(2.5, 1);
    expect(
      columns.density.every((rho, i) => (columns.population[i] === 1 ? rho === 2000 : Math.abs(rho - 3000) < 100)),
    ).toBe(true);
  });

  it("in a cylinder has depths with a variance of r²/4", async () => {
    const { columns } = await make({}, { geometry: "cylinder", radius: 0.004 });
    expect(mean(columns.d_sample.map((z) => ((z - 5) / 0.004) ** 2))).toBeCloseTo(0.25, 2);
  });

  it("takes a negative sd for 0 in a general rule, and for its size in a population's, as sandbox does", async () => {
    const sd = { kind: "table", x: [0, 10], y: [0, -0.6] };
    const { columns } = await make({ age: { mean: 100, sd }, grainsize: [{ mean: 3, sd }] });
    expect(new Set(columns.age)).toEqual(new Set([100]));
    expect(Math.sqrt(mean(columns.grainsize.map((phi) => (phi - 3) ** 2)))).toBeCloseTo(0.3, 1);
  });

  it("is fixed by its seed, whatever other rules the book has", async () => {
    expect((await make({ water: { shape: 2, scale: 3, offset: 0 } })).columns).toMatchObject((await make()).columns);
    expect((await make({}, { seed: 2 })).columns.age[0]).not.toBe((await make()).columns.age[0]);
  });

  it("holds shared kinetic parameters once, unless it is small", async () => {
    const large = await make({}, { length: 0.08 }, "Bailey2001");
    expect([Object.keys(large.columns).length, large.constants.osl_n1]).toEqual([8, 1.5e7]);
    const small = await make({}, {}, "Bailey2001");
    expect(small).toEqual({ ...expandConstants(await make({}, { compact: true }, "Bailey2001")), seed: 1 });
    expect(small.columns.osl_n1).toHaveLength(small.n);
  });

  it.each([
    [{ population: [0, -1] }, {}, 'rule "population": at depth'],
    [{ population: { mean: 1, sd: 0 } }, {}, "must be exact"],
    [{ population: [1, 1], density: [2650] }, {}, 'rule "density": has 1 entries'],
    [{ packing: -1 }, {}, "1000 draws gave no positive value"],
    [{ water: { min: 2, max: 1 } }, {}, "min (2) lies above max (1)"],
    [{ water: { shape: -1, scale: 1, offset: 0 } }, {}, "not negative"],
    [{ water: { mean: 1, ds: 1 } }, {}, "water.entries[1].ds: unknown name"],
    [{ grains: 1 }, {}, "rename it"],
    [{ grainsize: -9 }, {}, "too small for one grain"],
    [{}, { length: 20 }, "set force"],
    [{ grainsize: 2000 }, { force: true }, "too many for memory"],
    [{}, { width: null }, "width: is required for a cuboid"],
  ])("is refused for %j %j", async (rules, options, message) => {
    await expect(make(rules, options)).rejects.toThrow(message);
  });
});

describe("preparation", () => {
  const sampleOf = (phi) => ({
    kind: "sample",
    n: phi.length,
    columns: { grains: Float64Array.from(phi, (_, i) => i + 1), grainsize: Float64Array.from(phi) },
  });
  const numbers = (samples) => samples.map(({ columns }) => [...columns.grains]);

  it("sieves with the finer limit included", () => {
    expect(numbers([prepareSieving(sampleOf([2, 2.5, 3, 3.5]), { interval: [3, 2] })])).toEqual([[2, 3]]);
  });

  it("gives exactly the number of subsamples asked for", () => {
    expect(numbers(prepareSubsample(sampleOf([1, 1, 1, 1, 1]), { number: 2 }))).toEqual([
      [1, 2],
      [3, 4],
    ]);
  });

  it("cuts discs where the covered area is nearest to whole discs", () => {
    fc.assert(
      fc.property(
        fc.array(fc.double({ min: 0, max: 4, noNaN: true }), { minLength: 2 }),
        fc.double({ min: 0.021, max: 1, noNaN: true }),
        (phi, diameter) => {
          let sum = 0;
          const discs = phi.map((size) => {
            sum += (2 ** -size / diameter) ** 2 / 0.65;
            return sum;
          });
          fc.pre(sum > 1.01);
          const ends = new Set<number>();
          for (let k = 1; k <= sum; k++) {
            const gaps = discs.map((covered) => Math.abs(covered - k));
            ends.add(gaps.indexOf(Math.min(...gaps)) + 1);
          }
          const aliquots = numbers(prepareAliquot(sampleOf(phi), { diameter }));
          expect(aliquots.map((grains) => grains.at(-1))).toEqual([...ends]);
          expect(aliquots.flat()).toEqual(aliquots.flat().map((_, i) => i + 1));
        },
      ),
    );
  });
});

describe("set_rule", () => {
  const at = async (book, parameter, depth) => (await call("grains.evaluate_rule", { book, parameter, depth })).entries;
  const set = (options, book = SAND) => call("grains.set_rule", { book, depth: [0, 10], ...options });

  it("keeps the arguments that are left out, and holds a table's ends", async () => {
    const book = await set({ parameter: "grainsize", value: { mean: [2, 4] }, type: "linear" });
    expect(await at(book, "grainsize", [5, 20])).toEqual([
      { type: "normal", mean: Float64Array.of(3, 4), sd: Float64Array.of(0.3, 0.3) },
    ]);
  });

  it("rebuilds a specific rule for the number of populations given", async () => {
    const book = await set({ parameter: "population", value: [[1], [Float64Array.of(0, 10)]] });
    expect((await at(book, "population", 4)).map(({ value }) => value[0])).toEqual([1, 4]);
  });

  it("drops the levels that a new quartz model lacks", async () => {
    const { rules } = await set(
      { parameter: "Bailey2001" },
      await call("grains.get_rule_book", { osl: "Pagonis2008" }),
    );
    expect(["osl_n9", "osl_n10", "osl_th6", "osl_p", "osl_doserate"].map((name) => name in rules)).toEqual([
      true,
      false,
      false,
      true,
      true,
    ]);
  });

  it.each([
    [{ parameter: "age", value: [0, 9000] }, 'has 2 arguments, but the exact rule "age" takes value'],
    [{ parameter: "age", value: [[0, 1, 2]] }, "has 2 depths, but 3 values"],
    [{ parameter: "aeg", value: [1] }, 'no rule "aeg"'],
    [{ parameter: "Bailey2001", value: [1] }, "brings its own numbers"],
  ])("refuses %j", async (options, message) => {
    await expect(set(options)).rejects.toThrow(message);
  });
});

describe.each([0, 1, 2, 3, 4.5, 7])("equal grains of φ %d", (phi) => {
  const columns = { grainsize: Array(30).fill(phi), packing: Array(30).fill(0.5), density: Array(30).fill(2650) };
  const sizes = (parts) => parts.map(({ n }) => n);

  it("fill a portion that holds exactly three", async () => {
    for (const portion of [{ volume: 3 * bulk(phi, 0.5) }, { weight: 3 * 2650 * bulk(phi, 1) }]) {
      const { subsamples } = await call("grains.prepare_subsample", { sample: { columns }, ...portion });
      expect(sizes(subsamples)).toEqual(Array(10).fill(3));
    }
  });

  it("go to the next disc on a tie, and are too few if they fill exactly one", async () => {
    // A disc twice as wide as a grain holds 4 × 0.625 = 2.5 of them.
    const options = { sample: { columns }, diameter: 2 * 2 ** -phi, density: 0.625 };
    expect(sizes((await call("grains.prepare_aliquot", options)).aliquots)).toEqual(Array(6).fill([2, 3]).flat());
    const whole = { ...options, diameter: 10 * 2 ** -phi, density: 0.3 };
    await expect(call("grains.prepare_aliquot", whole)).rejects.toThrow("of one disc");
  });
});
