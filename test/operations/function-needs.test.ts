import { describe, expect, it } from "vitest";
import { prepare } from "../../src/operations/runtime/execute.ts";
import { openRpcDocument } from "../../src/operations/runtime/openrpc.ts";
import { operations } from "../../src/operations/runtime/registry.ts";

const f = (id, arity = 1) => ({ kind: "client_function", id, arity });

function run(name, given) {
  const { operation, params } = prepare(name, given);
  return operation.run(params, { operations, progress() {}, warn() {} });
}
const needs = (operation, params) => run("client.function_needs", { operation, params }).needs;
const ends = ({ x }) => [x[0], x.at(-1)];

const input = { box: { boundary: "coast", grid_size: [3, 2], phys_scale: "1 km" }, time: { dt: "500 kyr", steps: 2 } };

describe("client.function_needs", () => {
  it("asks for a gradient at the events, and then for the niche at its values", () => {
    const x = [2, 1, null, 2];
    expect(needs("paleo.apply_niche", { x, niche_def: f(1), gc: f(2) })).toEqual([
      { id: 2, name: "gc", form: "exact", kind: "lookup", x: Float64Array.of(2, 1) },
    ]);
    const gc = { kind: "lookup", x: [2, 1], y: ["reef", "lagoon"] };
    expect(needs("paleo.apply_niche", { x, niche_def: f(1), gc })[0].x).toEqual(["reef", "lagoon"]);
  });

  it("spans the heights and every drawn tie point", () => {
    const params = { h_tp: f(1, 0), sed_rate_gen: { kind: "draws", draws: [f(2)] }, h: [2, 5], no_of_rep: 2 };
    expect(needs("adm.sedrate_to_multiadm", params)).toEqual([{ id: 1, name: "h_tp", form: "draws", count: 2 }]);
    const h_tp = { kind: "draws", draws: [[3], [7]] };
    expect(ends(needs("adm.sedrate_to_multiadm", { ...params, h_tp })[0])).toEqual([2, 7]);
  });

  it("gives the platform's times in Myr and its cells in m", () => {
    const [sea, ground] = needs("platform.run_model", {
      input: { ...input, sea_level: f(1), initial_topography: f(2, 2) },
    });
    expect([...sea.x]).toEqual([0, 0.5, 1]);
    expect([...ground.x, ...ground.y]).toEqual([0, 1000, 2000, 0, 1000]);
  });

  it("covers the depths that subsidence brings, and refuses light that varies", () => {
    const given = { ...input, subsidence_rate: 50, initial_topography: -40, facies: [{ production: f(1, 2) }] };
    const [need] = needs("platform.run_model", { input: { ...given, insolation: 400 } });
    expect(need.first).toBe(400);
    expect(ends(need)).toEqual([-19, 109]);
    expect(() => needs("platform.run_model", { input: { ...given, insolation: [1, 2] } })).toThrow(/constant/);
  });

  it("names a place that takes no function", () => {
    expect(() => needs("paleo.thin", { x: f(1), thin: 1 })).toThrow(/^x.*cannot be a function/);
  });

  it("has a rule for every parameter that takes a function as data, and none for an unknown one", () => {
    const parameters = openRpcDocument().methods.flatMap(({ name, params }) =>
      params.map((parameter) => ({ ...parameter, name: `${name} ${parameter.name}` })),
    );
    const takers = parameters.filter(({ schema }) =>
      /\/(Function|CurveGenerator|TiePointSampler|Production|WaveVelocity)"/.test(JSON.stringify(schema)),
    );
    expect(takers.filter((parameter) => !parameter["x-evaluated"]).map(({ name }) => name)).toEqual([]);
    expect(parameters.flatMap((parameter) => parameter["x-evaluated"] ?? [])).toHaveLength(
      [...operations.values()].flatMap(({ needs = {} }) => Object.keys(needs)).length,
    );
  });
});

it("looks up the value of the point at or below a number", () => {
  const lookup = { kind: "lookup", x: [1, 3, "reef"], y: ["a", 7, 2] };
  const x = [0, 1, 2, 4, "reef", "bay"];
  expect(run("paleo.evaluate", { f: lookup, x })).toEqual([Number.NaN, "a", "a", 7, 2, Number.NaN]);
});
