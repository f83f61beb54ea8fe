import { afterAll, beforeAll, expect, it } from "vitest";
import { decodeFrame, encodeFrame, transferListOf } from "../../src/formats/wire/index.ts";
import { operations } from "../../src/operations/runtime/registry.ts";
import { connect, LONG_JOB, serve } from "./client.ts";

const x = { kind: "adm", t: [0, 1], h: [0, 2] };
let hub: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  hub = await serve("--threads", "1");
});
afterAll(() => hub.stop());

it("answers small bounded calls while the only worker is busy, and queues a large one", async () => {
  const client = await connect(hub.url);
  const long = client.request(...LONG_JOB, { id: 1000 });
  await client.next("$/progress");
  let isLargeAnswered = false;
  const large = client.request("adm.get_height", { x, t: new Float64Array(40_000).fill(0.5) }).finally(() => {
    isLargeAnswered = true;
  });
  for (const { name, example } of [...operations.values()].filter(({ bounded }) => bounded)) {
    expect((await client.request(name, example)).error).toBeUndefined();
  }
  expect((await client.request("adm.get_height", { x })).error.code).toBe(-32602);
  expect(isLargeAnswered).toBe(false);
  client.send({ method: "$/cancel", params: { id: 1000 } });
  expect((await long).error.code).toBe(-32800);
  expect((await large).result).toEqual(new Float64Array(40_000).fill(1));
});

it("keeps large messages apart when several are under way", async () => {
  const client = await connect(hub.url);
  const times = [0.125, 0.25, 0.5];
  const replies = await Promise.all(
    times.map((time) => client.request("adm.get_height", { x, t: new Float64Array(1e5).fill(time) })),
  );
  expect(replies.map(({ result }) => [result.length, ...new Set(result)])).toEqual(
    times.map((time) => [1e5, 2 * time]),
  );
});

it("takes a message in fragments, and in order with the next", async () => {
  const client = await connect(hub.url);
  const params = { x, t: Array(1e6).fill(0.5) };
  const { bytes } = encodeFrame({ jsonrpc: "2.0", method: "adm.get_height", params, id: "first" }, "msgpack");
  for (const [from, to] of [[0, 9], [9, 2e6], [2e6]])
    client.socket.send(bytes.subarray(from, to), { fin: to === undefined });
  client.send({ id: "first", method: "rpc.discover" });
  expect((await client.next("reply first")).error.message).toContain("still running");
  const { result } = await client.next("reply first");
  expect([result.length, ...new Set(result)]).toEqual([1e6, 1]);
});

it("leaves a large frame alone when the next is encoded, and moves it only with leave", () => {
  const [first] = [1, 2].map((value) => encodeFrame({ t: new Float64Array(1e5).fill(value) }, "msgpack"));
  expect(new Set(decodeFrame(first)("t"))).toEqual(new Set([1]));
  expect(transferListOf(first)).toHaveLength(0);
  expect(transferListOf({ ...first, movable: true })[0]).toBe(first.bytes.buffer);
});
