import { expect, it } from "vitest";
import { isRecord } from "../../src/base/index.ts";
import { decodeFrame } from "../../src/formats/wire/index.ts";
import { call, operations, prepare } from "../../src/operations/index.ts";
import { answerAtOnce } from "../../src/workers/index.ts";

function atOnce(name, params, warn = () => {}) {
  const reply = answerAtOnce(prepare(name, params), 1, { encoding: "msgpack", mostBytes: Infinity }, warn);
  return reply && decodeFrame(reply)("result");
}

it("gives for each bounded operation what a worker would", async () => {
  for (const { name, example } of [...operations.values()].filter(({ bounded }) => bounded)) {
    expect(atOnce(name, example), name).toEqual(await call(name, example, { warn() {} }));
  }
});

it("changes no vector of a request, since the hub may have kept it for the next", () => {
  const packed = (value) => {
    if (!Array.isArray(value)) {
      return isRecord(value) ? Object.fromEntries(Object.entries(value).map(([k, part]) => [k, packed(part)])) : value;
    }
    return value.every((entry) => typeof entry === "number") ? Float64Array.from(value) : value.map(packed);
  };
  for (const { name, example } of [...operations.values()].filter(({ bounded }) => bounded)) {
    const params = packed(example);
    atOnce(name, params);
    expect(params, name).toEqual(packed(example));
  }
});

const member = { t: [0, 1], h: [0, 1] };
const [adm, ensemble] = [
  { kind: "adm", ...member },
  { kind: "multiadm", members: Array(100).fill(member) },
];
const many = new Float64Array(1000);

it.each([
  ["paleo.p3", { rate: 1e7, from: 0, to: 1 }],
  ["paleo.p3", { rate: 1, from: 0, to: 1, n: 1e7 }],
  ["paleo.p3_var_rate", { x: 1e7 }],
  ["paleo.rej_samp", { f: 1, x_min: 0, x_max: 1, n: 1e7 }],
  ["paleo.stasis_sl", { t: [0, 1], n_per_sample: 1e7 }],
  ["paleo.last_occ", { t_ext: 1, rate: 1e7, adm, niche: 0 }],
  ["adm.get_height", { x: ensemble, t: many }],
  ["adm.sed_rate_l", { x: ensemble, h: many }],
  ["adm.time_to_strat", { x: ensemble, obj: many }],
  ["client.function_needs", { operation: "platform.run_model", params: {} }],
  ["client.function_needs", { operation: "paleo.simulate_occurrences", params: { adm, gc: Array(1000).fill(1) } }],
  ["paleo.evaluate", { f: { kind: "discrete_gradient", vals: ["x".repeat(1e4)], bounds: [0, 1] }, x: many }],
])("leaves to a worker a short request for much work: %s", (name, params) => {
  expect(atOnce(name, params)).toBeUndefined();
});

it("warns only of a call that it answers", () => {
  const warnings = [];
  for (const top of [10, 1e7]) atOnce("paleo.p3_var_rate", { x: [0, 1], y: [-1, top] }, (text) => warnings.push(text));
  expect(warnings).toEqual(["x is -1 at 0. Where it is negative, it counts as 0."]);
});
